// The longest runs so far. Of equally long ones the earliest stay.

import { decodeGuessing } from "../../bytes/encoding.js";
import { decoderOf, nameOf, type Subject } from "../../core/subject.js";
import { bestOf, type Table, unitOf } from "../../repeats/table.js";

export interface Described {
  file: string;
  name: string;
  start: number;
  end: number;
  period: number;
  length: number;
  /** Cut to `maxUnit`, and then followed by "...". */
  unit: string;
}

export function describeRun(subject: Subject, table: Table, row: number, maxUnit: number): Described {
  const [start, end, period] = [table.starts[row], table.ends[row], table.periods[row]];
  const unit = decoderOf(subject)(unitOf(subject, bestOf(table), row, maxUnit)) + (period > maxUnit ? "..." : "");
  return { file: subject.file, name: decodeGuessing(nameOf(subject)), start, end, period, length: end - start, unit };
}

export const longestOf = <T extends { length: number }>(runs: T[], count: number): T[] =>
  runs.sort((a, b) => b.length - a.length).slice(0, count);

/** Runs are only described once their batch is over, so that a text of ever longer runs stays cheap. */
export class Longest<T extends { length: number }> {
  /** A run must be longer than this to be offered. */
  threshold = 0;
  #kept: T[] = [];
  #offered: { row: number; length: number }[] = [];

  constructor(
    readonly count: number,
    readonly describe: (subject: Subject, table: Table, row: number) => T,
  ) {}

  offer(row: number, length: number): void {
    this.#offered.push({ row, length });
  }

  /** Call it with the batch whose rows were offered. */
  settle(subject: Subject, table: Table): void {
    if (this.#offered.length === 0) return;
    const described = longestOf(this.#offered, this.count).map(({ row }) => this.describe(subject, table, row));
    this.#offered = [];
    this.#kept = longestOf([...this.#kept, ...described], this.count);
    if (this.#kept.length === this.count) this.threshold = this.#kept[this.count - 1].length;
  }

  /** Returns the runs so far, and starts again. */
  take(): T[] {
    this.threshold = 0;
    return this.#kept.splice(0);
  }
}
