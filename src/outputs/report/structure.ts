// The structure of a row, where it is short enough to be read.
import type { Frames } from "../../alignment/frames.js";
import { pureOf, visitStructure } from "../../alignment/structure.js";
import { type Subject, spelled } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";
import type { Structure } from "./data.js";

const MAX_ROW_LENGTH = 2000;
const MAX_CHARACTERS = 500;

export function structureOf(subject: Subject, table: Table, row: number, frames: Frames): Structure | undefined {
  if (subject.kind === "text" || table.ends[row] - table.starts[row] > MAX_ROW_LENGTH) return undefined;
  const groups: string[] = [];
  let characters = 0;
  visitStructure(subject, table, row, frames, (start, end, count) => {
    if (characters > MAX_CHARACTERS) return;
    const group = `${spelled(subject, start, end)}[${count}]`;
    groups.push(group);
    characters += group.length;
  });
  return characters > MAX_CHARACTERS ? undefined : { text: groups.join(""), pure: pureOf(subject, table, row, frames) };
}
