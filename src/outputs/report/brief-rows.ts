// As many of the longest rows as a page might hold, in bounded memory.

import type { Subject } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";
import type { ListedRun } from "./data.js";
import { longestFirst } from "./order.js";

/** In characters of units. Deflated, so many about fill a page. */
const CAPACITY = 7_000_000;
/** What a row's numbers count as. */
const ROW_WEIGHT = 30;

const weightOf = ({ unit }: ListedRun): number => ROW_WEIGHT + unit.length;

export class BriefRows<Row extends ListedRun> {
  /** Every longer row is kept. */
  longestDropped = 0;
  readonly #kept: Row[] = [];
  #weight = 0;

  constructor(
    readonly describe: (subject: Subject, table: Table, row: number) => Row,
    readonly capacity = CAPACITY,
  ) {}

  add(subject: Subject, table: Table): void {
    const { length, starts, ends } = table;
    for (let row = 0; row < length; row++) {
      if (ends[row] - starts[row] <= this.longestDropped) continue;
      const described = this.describe(subject, table, row);
      this.#kept.push(described);
      this.#weight += weightOf(described);
      if (this.#weight > 1.5 * this.capacity) this.#dropShortest();
    }
  }

  finish(): Row[] {
    this.#dropShortest();
    return this.#kept;
  }

  #dropShortest(): void {
    this.#kept.sort(longestFirst);
    while (this.#weight > this.capacity) {
      const dropped = this.#kept.pop() as Row;
      this.#weight -= weightOf(dropped);
      this.longestDropped = Math.max(this.longestDropped, dropped.length);
    }
  }
}
