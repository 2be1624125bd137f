// The counts of the records that lead in any of them, and the number of symbols that shares are of.
import type { Subject } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";
import { type CountCovered, countUnknown, coveredCounter, shareOfKnown } from "../summary/unknown.js";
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

export const LEADING_RECORDS = 200;

export const shareOf = ({ covered, known }: RecordRow): number => shareOfKnown(covered, known);

/** What the table can be sorted by. */
const MEASURES: ((row: RecordRow) => number)[] = [
  (row) => row.length,
  (row) => row.unknown,
  (row) => row.runs,
  (row) => row.covered,
  shareOf,
];

const mostBy = (measure: (typeof MEASURES)[number], rows: RecordRow[], count: number): RecordRow[] =>
  [...rows].sort((a, b) => measure(b) - measure(a)).slice(0, count);

/** Those among the first `count` by any measure, in the order that they had. */
export function leadersOf(rows: RecordRow[], count: number): RecordRow[] {
  const leaders = new Set(MEASURES.flatMap((measure) => mostBy(measure, rows, count)));
  return rows.filter((row) => leaders.has(row));
}

const MAX_ROWS = MEASURES.length * LEADING_RECORDS;

export class RecordTable {
  /** Of all records. */
  known = 0;
  #rows: RecordRow[] = [];
  /** A record must pass one of these, by its measure, to be listed. */
  #thresholds = MEASURES.map(() => -1);
  #record = 0;
  #runs = 0;
  #covered = 0;
  #coveredTo = 0;
  #coveredInRegions = 0;
  #bounds: ArrayLike<number> | undefined;
  /** The first region that ends past the start of the last covered stretch. */
  #next = 0;

  constructor(readonly regions?: RegionBounds) {}

  add(subject: Subject, table: Table): void {
    const { length, starts, ends } = table;
    const count = coveredCounter(subject, table);
    if (this.regions) this.#bounds ??= boundsIn(subject, this.regions);
    this.#runs += length;
    for (let run = 0; run < length; run++) {
      if (ends[run] <= this.#coveredTo) continue;
      const from = Math.max(starts[run], this.#coveredTo);
      this.#coveredTo = ends[run];
      this.#covered += count(from, ends[run]);
      if (this.#bounds) this.#countInRegions(this.#bounds, from, ends[run], count);
    }
  }

  /** The name is only asked of a record that may be listed. */
  closeRecord(subject: Subject, name: () => string): void {
    const [{ length }, unknown] = [subject, countUnknown(subject)];
    const known = this.regions ? this.#knownOfRegions(subject) : length - unknown;
    this.known += known;
    const row = { name: "", record: this.#record, length, unknown, runs: this.#runs, covered: this.#covered, known };
    if (MEASURES.some((measure, at) => measure(row) > this.#thresholds[at])) this.#rows.push({ ...row, name: name() });
    if (this.#rows.length === 2 * MAX_ROWS) {
      this.#rows = leadersOf(this.#rows, LEADING_RECORDS);
      this.#thresholds = MEASURES.map((measure) =>
        measure(mostBy(measure, this.#rows, LEADING_RECORDS)[LEADING_RECORDS - 1]),
      );
    }
    this.#record++;
    this.#runs = this.#covered = this.#coveredTo = this.#coveredInRegions = this.#next = 0;
    this.#bounds = undefined;
  }

  /** In the order of the input. */
  finish(): RecordRow[] {
    return this.#record <= MAX_ROWS ? this.#rows : leadersOf(this.#rows, LEADING_RECORDS);
  }

  #countInRegions(bounds: ArrayLike<number>, from: number, to: number, count: CountCovered): void {
    while (this.#next < bounds.length && bounds[this.#next + 1] <= from) this.#next += 2;
    for (let at = this.#next; at < bounds.length && bounds[at] < to; at += 2)
      this.#coveredInRegions += count(Math.max(from, bounds[at]), Math.min(to, bounds[at + 1]));
  }

  #knownOfRegions(subject: Subject): number {
    const bounds = this.#bounds ?? boundsIn(subject, this.regions);
    let known = this.#covered - this.#coveredInRegions;
    for (let at = 0; at < bounds.length; at += 2)
      known += bounds[at + 1] - bounds[at] - countUnknown(subject, bounds[at], bounds[at + 1]);
    return known;
  }
}
