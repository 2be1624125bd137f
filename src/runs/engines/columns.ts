// Runs as three columns of numbers.

/** The first `length` entries of each column are runs. The columns may be longer. */
export interface RunColumns {
  length: number;
  starts: Uint32Array;
  ends: Uint32Array;
  periods: Uint32Array;
}

export function allocateColumns(capacity: number): RunColumns {
  return {
    length: 0,
    starts: new Uint32Array(capacity),
    ends: new Uint32Array(capacity),
    periods: new Uint32Array(capacity),
  };
}

export function appendColumns(target: RunColumns, { length, starts, ends, periods }: RunColumns): void {
  target.starts.set(starts.subarray(0, length), target.length);
  target.ends.set(ends.subarray(0, length), target.length);
  target.periods.set(periods.subarray(0, length), target.length);
  target.length += length;
}

/** Returns `target`, or a larger copy of it if the runs did not fit. */
export function appendGrowing(target: RunColumns, runs: RunColumns): RunColumns {
  const roomy = withRoom(target, target.length + runs.length);
  appendColumns(roomy, runs);
  return roomy;
}

/** Returns `columns`, or a larger copy if they cannot hold this many runs. */
export function withRoom(columns: RunColumns, capacity: number): RunColumns {
  if (capacity <= columns.starts.length) return columns;
  const larger = allocateColumns(Math.max(capacity, 2 * columns.starts.length));
  appendColumns(larger, columns);
  return larger;
}

/** A copy of those that start from `from` up to `to`. */
export function runsStartingIn({ length, starts, ends, periods }: RunColumns, from: number, to: number): RunColumns {
  const [first, last] = [from, to].map((position) => firstAtLeast(starts, length, position));
  const [someStarts, someEnds, somePeriods] = [starts, ends, periods].map((column) => column.slice(first, last));
  return { length: last - first, starts: someStarts, ends: someEnds, periods: somePeriods };
}

/** Among the first `length` of some sorted numbers. */
export function firstAtLeast(sorted: ArrayLike<number>, length: number, least: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
