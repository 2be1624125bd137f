// What the command hands to the page.
import type { LongRun } from "../summary/longest.js";
import type { Statistics } from "../summary/summary.js";
import type { Maps } from "./tracks.js";

export type SymbolName = "base" | "residue" | "character" | "byte" | "word" | "line" | "symbol";

export interface ListedRun extends Omit<LongRun, "file"> {
  /** Where its record starts among all records end to end. */
  offset: number;
  /** The number of whole symbols in `unit`. With fewer than a period, "..." follows them. */
  spelled: number;
  /** The symbols on either side. */
  before: string;
  after: string;
}

export interface ReportData extends Statistics<ListedRun & { bed: string }> {
  version: string;
  /** The first few of `fileCount`. */
  files: string[];
  fileCount: number;
  /** As they would be typed. */
  options: string;
  isDefaultFilter: boolean;
  symbolName: SymbolName;
  /** What stands between two symbols of a unit. */
  separator: string;
  maxClassPeriod: number;
  /** Cells are in base 64. */
  maps: Maps<string>;
}
