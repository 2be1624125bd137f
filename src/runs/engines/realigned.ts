// Runs of parts (bytes, code units) as runs of whole symbols. Moving a start to the next symbol's
// boundary disturbs the order only among runs that start within one symbol.

import { allocateColumns, type RunColumns, withRoom } from "./columns.js";
import { type Filter, type Threshold, thresholdOf } from "./filter.js";
import type { RunSource } from "./source.js";

export interface Realignment {
  /** Rewrites the runs in place. Some may be left with less than two periods. */
  realign(runs: RunColumns): void;
  /** The least start that a run from this part on can get. */
  earliestStart(part: number): number;
}

export class RealignedSource implements RunSource {
  readonly #parts: RunSource;
  readonly #realignment: Realignment;
  readonly #shortest: Threshold | undefined;
  /** The last batch, followed up to `#held` by the runs that a later one may still come before. */
  #runs = allocateColumns(0);
  #held = 0;

  constructor(parts: RunSource, realignment: Realignment, filter: Filter) {
    this.#parts = parts;
    this.#realignment = realignment;
    this.#shortest = thresholdOf(filter);
  }

  next(): RunColumns | undefined {
    this.#dropDelivered();
    for (let batch = this.#parts.next(); batch; batch = this.#parts.next()) {
      const unsettled = this.#realignment.earliestStart(batch.starts[batch.length - 1]);
      this.#realignment.realign(batch);
      this.#insert(batch);
      let settled = this.#held;
      while (settled > 0 && this.#runs.starts[settled - 1] >= unsettled) settled--;
      if (settled > 0) return this.#deliver(settled);
    }
    const rest = this.#deliver(this.#held);
    return rest.length > 0 ? rest : undefined;
  }

  rewind(): void {
    this.#parts.rewind();
    this.#runs.length = 0;
    this.#held = 0;
  }

  close(): void {
    this.#parts.close();
  }

  #deliver(length: number): RunColumns {
    this.#runs.length = length;
    return this.#runs;
  }

  #dropDelivered(): void {
    const { length, starts, ends, periods } = this.#runs;
    for (const column of [starts, ends, periods]) column.copyWithin(0, length, this.#held);
    this.#held -= length;
    this.#runs.length = 0;
  }

  #insert(batch: RunColumns): void {
    let held = this.#held;
    this.#runs = withRoom({ ...this.#runs, length: held }, held + batch.length);
    const { starts, ends, periods } = this.#runs;
    const shortest = this.#shortest;
    for (let run = 0; run < batch.length; run++) {
      const start = batch.starts[run];
      const end = batch.ends[run];
      const period = batch.periods[run];
      if (end - start < (shortest ? shortest(period) : 2 * period)) continue;
      let place = held++;
      for (; place > 0 && (starts[place - 1] - start || periods[place - 1] - period) > 0; place--) {
        starts[place] = starts[place - 1];
        ends[place] = ends[place - 1];
        periods[place] = periods[place - 1];
      }
      starts[place] = start;
      ends[place] = end;
      periods[place] = period;
    }
    this.#held = held;
  }
}
