import type { RunColumns } from "./engines/columns.js";
import type { Run, Runs } from "./types.js";

export class RunList implements Runs {
  readonly length: number;

  constructor(
    readonly starts: Uint32Array,
    readonly ends: Uint32Array,
    readonly periods: Uint32Array,
  ) {
    this.length = starts.length;
  }

  static viewOf({ length, starts, ends, periods }: RunColumns): RunList {
    return new RunList(starts.subarray(0, length), ends.subarray(0, length), periods.subarray(0, length));
  }

  static copyOf({ length, starts, ends, periods }: RunColumns): RunList {
    return new RunList(starts.slice(0, length), ends.slice(0, length), periods.slice(0, length));
  }

  at(index: number): Run | undefined {
    const start = this.starts.at(index);
    if (start === undefined) return undefined;
    return { start, end: this.ends.at(index) as number, period: this.periods.at(index) as number };
  }

  *[Symbol.iterator](): Iterator<Run> {
    const { length, starts, ends, periods } = this;
    for (let run = 0; run < length; run++) yield { start: starts[run], end: ends[run], period: periods[run] };
  }
}
