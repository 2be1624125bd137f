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

export function sliceColumns({ starts, ends, periods }: RunColumns, from: number, to: number): RunColumns {
  return {
    length: to - from,
    starts: starts.slice(from, to),
    ends: ends.slice(from, to),
    periods: periods.slice(from, to),
  };
}
