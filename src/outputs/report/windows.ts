// The longest run that starts in each window of the input, so that the list has rows wherever the map is zoomed.

import type { Subject } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";

const MAX_WINDOWS = 2048;

export class LongestByWindow<T extends { length: number }> {
  /** It doubles as the input grows. */
  #width = 16;
  #kept: (T | undefined)[] = Array(MAX_WINDOWS).fill(undefined);

  constructor(readonly describe: (subject: Subject, table: Table, row: number) => T) {}

  /** `offset` turns the subject's positions into those of all records end to end. */
  add(subject: Subject, table: Table, offset: number): void {
    const { length, starts, ends } = table;
    if (length === 0) return;
    while (offset + starts[length - 1] >= MAX_WINDOWS * this.#width) this.#widen();
    for (let row = 0; row < length; ) {
      const window = Math.floor((offset + starts[row]) / this.#width);
      const edge = (window + 1) * this.#width - offset;
      let [best, longest] = [-1, this.#kept[window]?.length ?? 0];
      for (; row < length && starts[row] < edge; row++) {
        if (ends[row] - starts[row] <= longest) continue;
        best = row;
        longest = ends[row] - starts[row];
      }
      if (best >= 0) this.#kept[window] = this.describe(subject, table, best);
    }
  }

  finish(): T[] {
    return this.#kept.filter((run) => run !== undefined);
  }

  #widen(): void {
    this.#kept = this.#kept.map((_, window, kept) => {
      const [left, right] = [kept[2 * window], kept[2 * window + 1]];
      return (right?.length ?? 0) > (left?.length ?? 0) ? right : left;
    });
    this.#width *= 2;
  }
}
