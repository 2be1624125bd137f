// The counts of the longest records, and the number of symbols that shares are of.
import type { Subject } from "../../core/subject.js";
import type { RunColumns } from "../../runs/engines/columns.js";
import { longestOf } from "../summary/longest.js";
import { countUnknown } from "../summary/unknown.js";
import { boundsIn, type RegionBounds } from "./regions.js";

export interface RecordRow {
  name: string;
  /** Its number among all records. */
  record: number;
  length: number;
  unknown: number;
  runs: number;
  covered: number;
  /** The symbols that can match. With regions, those in them and in the runs that stand out of them. */
  known: number;
}

const LISTED_RECORDS = 200;

export class RecordTable {
  /** Of all records. */
  known = 0;
  #rows: RecordRow[] = [];
  /** A record must be longer than this to be listed. */
  #threshold = -1;
  #record = 0;
  #runs = 0;
  #covered = 0;
  #coveredTo = 0;
  #coveredInRegions = 0;
  #bounds: ArrayLike<number> | undefined;
  /** The first region that ends past the start of the last covered stretch. */
  #next = 0;

  constructor(readonly regions?: RegionBounds) {}

  add(subject: Subject, { length, starts, ends }: RunColumns): void {
    if (this.regions) this.#bounds ??= boundsIn(subject, this.regions);
    this.#runs += length;
    for (let run = 0; run < length; run++) {
      if (ends[run] <= this.#coveredTo) continue;
      const from = Math.max(starts[run], this.#coveredTo);
      this.#coveredTo = ends[run];
      this.#covered += ends[run] - from;
      if (this.#bounds) this.#countInRegions(this.#bounds, from, ends[run]);
    }
  }

  /** The name is only asked of a record that may be listed. */
  closeRecord(subject: Subject, name: () => string): void {
    const [{ length }, unknown] = [subject, countUnknown(subject)];
    const known = this.regions ? this.#knownOfRegions(subject) : length - unknown;
    this.known += known;
    if (length > this.#threshold) {
      const [record, runs, covered] = [this.#record, this.#runs, this.#covered];
      this.#rows.push({ name: name(), record, length, unknown, runs, covered, known });
    }
    if (this.#rows.length === 2 * LISTED_RECORDS) {
      this.#rows = longestOf(this.#rows, LISTED_RECORDS);
      this.#threshold = this.#rows[LISTED_RECORDS - 1].length;
    }
    this.#record++;
    this.#runs = this.#covered = this.#coveredTo = this.#coveredInRegions = this.#next = 0;
    this.#bounds = undefined;
  }

  /** In the order of the input. */
  finish(): RecordRow[] {
    return longestOf(this.#rows, LISTED_RECORDS).sort((a, b) => a.record - b.record);
  }

  #countInRegions(bounds: ArrayLike<number>, from: number, to: number): void {
    while (this.#next < bounds.length && bounds[this.#next + 1] <= from) this.#next += 2;
    for (let at = this.#next; at < bounds.length && bounds[at] < to; at += 2)
      this.#coveredInRegions += Math.min(to, bounds[at + 1]) - Math.max(from, bounds[at]);
  }

  #knownOfRegions(subject: Subject): number {
    const bounds = this.#bounds ?? boundsIn(subject, this.regions);
    let known = this.#covered - this.#coveredInRegions;
    for (let at = 0; at < bounds.length; at += 2)
      known += bounds[at + 1] - bounds[at] - countUnknown(subject, bounds[at], bounds[at + 1]);
    return known;
  }
}
