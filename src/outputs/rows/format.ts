// What an output format is: a row of literals and fields, and how it escapes users' text.

import type { Field } from "../../../kernel/rows/field.js";
import type { RecordSubject } from "../../core/subject.js";
import type { Escape } from "./escapes.js";

export type Line = (string | Field)[];

/** A row from a template literal whose holes are fields, text or other rows. */
export function line(literals: TemplateStringsArray, ...holes: (string | Field | Line)[]): Line {
  return literals.flatMap((literal, index) => [literal, holes[index] ?? ""].flat());
}

export const DEFAULT_FLANK = 50;
export const DEFAULT_MAX_UNIT = 1000;
export const DEFAULT_COLUMNS = ["name", "start", "end", "period", "length", "copies", "unit"] as const;
/** Of approximate repeats alone. A format without columns of the user's choice has them if it is given them. */
export const SCORED_COLUMNS = ["score", "identity"] as const;
export const COLUMNS = [
  ...DEFAULT_COLUMNS,
  "file",
  "class",
  "strand",
  "sequence",
  "recordLength",
  "left",
  "right",
  ...SCORED_COLUMNS,
] as const;
export type Column = (typeof COLUMNS)[number];

/** Plain data, so that a worker can be sent it. Without `format`, runs are only counted. */
export interface RowOptions {
  format: string | undefined;
  columns: readonly Column[];
  maxUnit: number;
  /** Of the columns `left` and `right`. */
  flank?: number;
}

/** Why a consumer would reject this run, if it would. */
export type Reject = (start: number, end: number, period: number) => string | undefined;

export interface Format {
  line(columns: readonly Column[], file: string): Line;
  escapeName: Escape;
  escapeText: Escape;
  header?(columns: readonly Column[]): string;
  footer?: string;
  /** Each row opens with this, and the first goes without. */
  separator?: string;
  /** Of a catalog, which takes DNA alone. */
  rejecter?(subject: RecordSubject): Reject | undefined;
  /** Of a catalog: which loci stay in it although its consumer skips them, and the words for that. */
  caveat?: { applies(start: number): boolean; text: string };
}
