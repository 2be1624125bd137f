// What the command hands to the page.

import type { Scores } from "../../alignment/cigar.js";
import type { Settings } from "../../approximate/settings.js";
import type { Described } from "../summary/longest.js";
import type { SinglePeriod } from "../summary/single-periods.js";
import type { Statistics } from "../summary/summary.js";
import type { RecordRow } from "./records.js";
import type { Maps } from "./tracks.js";

export type SymbolName = "base" | "residue" | "character" | "byte" | "word" | "line" | "symbol";

/** What the page calls a row. */
export type Noun = "run" | "repeat";

/** What a search for approximate repeats went by, defaults included. */
export interface Search {
  scores: Scores;
  minScore: number;
  maxPeriod: number;
}

export const searchOf = ({ scores, minScore, filter }: Settings): Search => ({
  scores,
  minScore,
  maxPeriod: filter.maxPeriod,
});

export interface AlignedCopy {
  start: number;
  /** How many such copies stand in a row. */
  times: number;
  /** As edits.ts writes them. */
  edits: string;
}

/** What an approximate repeat has beyond a run. */
export interface Approximate {
  /** Its copies times its period. */
  span: number;
  score: number;
  /** In thousandths. */
  identity: number;
  /** As much of the unit as the copies are shown under. */
  consensus: string;
  /** The first ones, which end at `alignedTo`. */
  copies: AlignedCopy[];
  alignedTo: number;
}

export interface ListedRun extends Omit<Described, "file"> {
  /** The number of its record. */
  record: number;
  /** Turns its positions into those of all records end to end. */
  offset: number;
  /** Of a merged row: its best member, which the unit, the flanks and the copies are from. */
  member?: { start: number; length: number };
  /** The number of whole symbols in `unit`. With fewer than a period, "..." follows them. */
  spelled: number;
  /** The symbols on either side. */
  before: string;
  after: string;
  approximate?: Approximate;
}

/** What the parts that the playground shares need besides the numbers of a summary. */
export interface Shared {
  symbolName: SymbolName;
  /** What shares are of: see `RecordRow`. */
  known: number;
  hasRegions?: boolean;
}

export interface ReportData extends Statistics<ListedRun & { bed: string }>, Shared {
  commonestPeriods: (SinglePeriod & { example?: ListedRun })[];
  recordRows: RecordRow[];
  /** Every run of at least this length is in `longest`. */
  listedFrom: number;
  /** Of the shorter ones, it has the longest in each window. */
  windowWidth: number;
  version: string;
  /** The first few of `fileCount`. */
  files: string[];
  fileCount: number;
  /** As they would be typed. */
  options: string;
  isDefaultFilter: boolean;
  /** Only for approximate repeats. */
  search?: Search;
  /** What stands between two symbols of a unit. */
  separator: string;
  maxClassPeriod: number;
  /** Cells are in base 64. */
  maps: Maps<string>;
}
