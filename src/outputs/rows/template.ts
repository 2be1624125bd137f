// A line as steps: a literal, and then a column.

import type { Field } from "../../../kernel/rows/field.js";
import { utf8 } from "../../bytes/encoding.js";
import type { Subject } from "../../core/subject.js";
import { COLUMNS, type Column } from "../columns.js";
import type { Format } from "./format.js";
import type { RowWriter } from "./row-writer.js";

export interface Template {
  steps: { literal: Uint8Array; column: Column }[];
  /** The literal after the last column. */
  tail: Uint8Array;
}

/** For the subjects of one file, which are all of one kind. */
export function templateOf(format: Format, columns: readonly string[], { file, kind }: Subject): Template {
  const steps: Template["steps"] = [];
  let text = "";
  for (const part of format.line(columns)) {
    if (typeof part === "string") text += part;
    else if (part === COLUMNS.file) text += format.escapeText.apply(file);
    else if (part.needs === "dna" && kind !== "dna") text += ".";
    else {
      steps.push({ literal: utf8(text), column: part });
      text = "";
    }
  }
  return { steps, tail: utf8(text) };
}

export function writeLine({ steps, tail }: Template, row: RowWriter): void {
  for (const { literal, column } of steps) {
    row.out.copy(literal);
    column.write(row);
  }
  row.out.copy(tail);
}

export const uses = ({ steps }: Template, ...fields: Field[]): boolean =>
  steps.some(({ column }) => column.field !== undefined && fields.includes(column.field));
