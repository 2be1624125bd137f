// What the command hands to the page.

import type { Scores } from "../../alignment/cigar.js";
import { SENSITIVE } from "../../approximate/presets.js";
import type { Settings } from "../../approximate/settings.js";
import type { Hit } from "../../repeats/hit.js";
import type { Described } from "../summary/longest.js";
import type { SinglePeriod } from "../summary/single-periods.js";
import type { Statistics } from "../summary/summary.js";
import type { ListedFamilies } from "./families.js";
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
  isSensitive: boolean;
  minBits: number;
  maxUnknown: number;
}

export const searchOf = ({ preset, scores, minScore, minBits, maxUnknown, filter }: Settings): Search => ({
  scores,
  minScore,
  maxPeriod: filter.maxPeriod,
  isSensitive: preset === SENSITIVE,
  minBits,
  maxUnknown,
});

export interface AlignedCopy {
  start: number;
  /** How many such copies stand in a row. */
  times: number;
  /** As edits.ts writes them. */
  edits: string;
}

/** The numbers that an approximate repeat has beyond a run. */
export type Scored = Pick<Hit, "span" | "score" | "identity" | "bits">;

export interface Alignment {
  /** As much of the unit as the copies are shown under. */
  consensus: string;
  /** The first ones, which end at `alignedTo`. */
  copies: AlignedCopy[];
  alignedTo: number;
}

export interface Structure {
  /** As in CAG[19]CAA[1]CAG[6]. */
  text: string;
  /** The most perfect copies in a row. */
  pure: number;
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
  /** The symbols on either side. A brief row has none. */
  before?: string;
  after?: string;
  approximate?: Scored;
  /** A brief row has none. */
  alignment?: Alignment;
  /** Only of a short row of a sequence. */
  structure?: Structure;
  /** The name as BED has it, where that is not `name`. */
  bedName?: string;
}

/** What the report and the playground both show. */
export interface Findings extends Statistics<ListedRun> {
  symbolName: SymbolName;
  /** What shares are of: see `RecordRow`. */
  known: number;
  hasRegions: boolean;
  commonestPeriods: (SinglePeriod & { example?: ListedRun })[];
  recordRows: RecordRow[];
  /** So many of the records with the most of each number are in `recordRows`. */
  leadingRecords: number;
  /** Every run of at least this length is in `longest`. */
  listedFrom: number;
  /** The first few of `fileCount`. */
  files: string[];
  fileCount: number;
  /** The arguments with which `find` lists the same rows. */
  findArguments: string[];
  /** Only for approximate repeats. */
  search?: Search;
  families?: ListedFamilies;
  /** What stands between two symbols of a unit. */
  separator: string;
  maxClassPeriod: number;
  maps: Maps;
}

/** Findings as the report carries them. Bytes are in base 64. */
export interface ReportData extends Omit<Findings, "maps"> {
  /** The rows that are not in `longest`, as brief-columns.ts has them, deflated. */
  briefRows: string;
  maps: Maps<string>;
  version: string;
  /** As they would be typed. */
  options: string;
  isDefaultFilter: boolean;
}
