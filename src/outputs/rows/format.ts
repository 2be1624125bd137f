// What an output format is: a line of literals and columns, and how it escapes users' text.

import type { RecordSubject } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";
import type { Column } from "../columns.js";
import type { Escape } from "./escapes.js";
import type { CellOptions, RowWriter } from "./row-writer.js";

export type Line = (string | Column)[];

/** A line from a template literal whose holes are columns, text or other lines. */
export function line(literals: TemplateStringsArray, ...holes: (string | Column | Line)[]): Line {
  return literals.flatMap((literal, index) => [literal, holes[index] ?? ""].flat());
}

export const DEFAULT_FLANK = 50;
export const DEFAULT_MAX_UNIT = 1000;

/** Plain data, so that a worker can be sent it. */
export interface RowOptions extends CellOptions {
  format: string;
  columns: readonly string[];
  isMerged?: boolean;
  /** The rows that would be written are only counted. */
  onlyCounts?: boolean;
}

/** Why a consumer would reject this row, if it would. */
export type Reject = (row: RowWriter) => string | undefined;

export interface Format {
  line(columns: readonly string[]): Line;
  escapeName: Escape;
  escapeText: Escape;
  header?(columns: readonly string[]): string;
  footer?: string;
  /** Each row opens with this, and the first goes without. */
  separator?: string;
  /** Of a catalog, which takes DNA alone. */
  rejecter?(subject: RecordSubject): Reject | undefined;
  /** Of a catalog: loci that stay in it although something is amiss. */
  caveats?: Caveat[];
  /** What is different for merged rows. */
  merged?: Partial<Format>;
  readsMembers?: boolean;
}

export interface Caveat {
  applies(table: Table, row: number): boolean;
  text: string;
}
