// The longest run of each period, to give a unit for the periods that turn out commonest.

import type { Subject } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";

/** More periods than an approximate search has by default. */
const MAX_EXAMPLES = 4096;

export class PeriodExamples<T extends { length: number }> {
  readonly #kept = new Map<number, T>();
  /**
   * Thousands of periods cover this much, so one that covers less is not among the commonest. If it ever gets there,
   * the run that takes it there is kept.
   */
  #leastCovered = 0;

  constructor(
    readonly describe: (subject: Subject, table: Table, row: number) => T,
    readonly coveredBy: (period: number) => number,
  ) {}

  /** `coveredBy` must already count these runs. */
  add(subject: Subject, table: Table): void {
    const { length, starts, ends, periods } = table;
    for (let row = 0; row < length; row++) {
      const period = periods[row];
      if (ends[row] - starts[row] <= (this.#kept.get(period)?.length ?? 0)) continue;
      if (this.coveredBy(period) < this.#leastCovered) continue;
      this.#kept.set(period, this.describe(subject, table, row));
      if (this.#kept.size > MAX_EXAMPLES) this.#dropHalf();
    }
  }

  of(period: number): T | undefined {
    return this.#kept.get(period);
  }

  #dropHalf(): void {
    const periods = [...this.#kept.keys()].sort((a, b) => this.coveredBy(b) - this.coveredBy(a) || a - b);
    for (const period of periods.splice(MAX_EXAMPLES / 2)) this.#kept.delete(period);
    this.#leastCovered = this.coveredBy(periods[periods.length - 1]);
  }
}
