// A finder turns a record into tables. A long record is cut into parts, and passes three steps:
// each part is searched alone, the findings are put together into a plan per part, and each part is listed alone.

import type { Alphabet } from "../core/residues.js";
import type { Recipe } from "../core/task.js";
import type { Workspace } from "../core/workspace.js";
import type { Found } from "../repeats/table.js";
import type { RunSource } from "../runs/engines/source.js";

/** A record, or a part of one. Offsets are in the workspace, and those of the record may lie outside it. */
export interface Part {
  workspace: Workspace;
  alphabet: Alphabet;
  /** The record's position 0, and its end. */
  zero: number;
  recordEnd: number;
  from: number;
  to: number;
  /** A repeat that ends past this is out of reach. */
  reach: number;
  /** The workspace holds nothing that is needed from here on. */
  free: number;
}

export type Counts = Record<string, number>;

export function addCounts(sums: Counts, counts: Counts | undefined): void {
  for (const name in counts) sums[name] = (sums[name] ?? 0) + counts[name];
}

/** Findings and plans are plain data, with positions in the record. */
export interface Finder<Finding = unknown, Plan = unknown> {
  recipe: Recipe;
  /** Roughly, in nanoseconds a residue. */
  cost: number;
  partResidues: number;
  /** How many residues on each side of a part it needs. */
  margin: number;
  /** Refuses a kind of input by throwing. */
  checkKind?(kind: Alphabet | "text", file: string): void;
  /** Whether listing a planned part takes next to no time beside searching it. */
  isSearchTheWork?: boolean;
  search?(part: Part): Finding;
  /** Is given the whole record. It pauses now and then, so that other work goes on. */
  plan?(record: Part, findings: Finding[]): Generator<void, Plan[]>;
  /** Gives the repeats that start in the part. A whole record has no plan. */
  find(part: Part, plan: Plan | undefined, emit: (table: Found) => void): Counts | undefined;
  /** On the sums of what `find` returned. */
  notesOn?(counts: Counts): Iterable<string>;
  /** Of a plain text, as numbered symbols. */
  openText?(symbols: Uint8Array | Uint16Array | Int32Array): RunSource;
}

/** For reading records and no more. */
export const NO_FINDER: Finder = {
  recipe: { kind: "none" },
  cost: 0,
  partResidues: Infinity,
  margin: 0,
  find: () => undefined,
};

export const partCount = ({ zero, recordEnd }: Part, partResidues: number): number =>
  Math.ceil((recordEnd - zero) / partResidues);

/** Whether the residue at this offset is in the record, and matches. */
export const matchesAt = ({ workspace, alphabet, zero, recordEnd }: Part, at: number): boolean =>
  at >= zero && at < recordEnd && workspace.skip(at, at + 1, alphabet, true) > at;
