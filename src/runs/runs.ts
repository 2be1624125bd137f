// The public functions on runs.

import { allocateColumns, appendColumns, appendGrowing } from "./engines/columns.js";
import type { RunSource } from "./engines/source.js";
import { openRuns } from "./open.js";
import { type AnyOptions, readOptions } from "./options.js";
import { RunList } from "./run-list.js";
import { splitsPair } from "./surrogates.js";
import { readSymbols } from "./symbols.js";
import type { Ordering, RunOptions, Runs, Sequence, Square } from "./types.js";

function open(input: unknown, options: AnyOptions | undefined): RunSource {
  const settings = readOptions(options);
  return openRuns(readSymbols(input, settings.compare), settings);
}

/**
 * Every run of the input, sorted by start and then period.
 *
 * @example
 * [...findRuns("bananatree")]; // [{ start: 1, end: 6, period: 2 }, { start: 8, end: 10, period: 1 }]
 */
export function findRuns(input: Sequence, options?: RunOptions): Runs;
/**
 * Every run of symbols of any kind, of which nothing but `compare` is asked.
 *
 * @example
 * findRuns(events, { compare: (a, b) => a.code - b.code, minCopies: 3 });
 */
export function findRuns<T>(input: ArrayLike<T>, options: RunOptions & Ordering<T>): Runs;
export function findRuns(input: unknown, options?: AnyOptions): Runs {
  return collectRuns(open(input, options));
}

/** Counts and then fills: listing the runs twice costs less than touching the memory of a growing result. */
export function collectRuns(source: RunSource): Runs {
  const first = RunList.copyOf(source.next() ?? allocateColumns(0));
  const rest = countRest(source);
  if (rest === 0) {
    source.close();
    return first;
  }
  const all = allocateColumns(first.length + rest);
  source.rewind();
  for (let batch = source.next(); batch; batch = source.next()) appendColumns(all, batch);
  source.close();
  return RunList.viewOf(all);
}

/**
 * The runs of `findRuns` in batches, without holding them all. A batch is valid until the next is asked for.
 *
 * @example
 * for (const { length, starts, ends } of runBatches(genome)) {
 *   for (let run = 0; run < length; run++) longest = Math.max(longest, ends[run] - starts[run]);
 * }
 */
export function runBatches(input: Sequence, options?: RunOptions): Iterable<Runs>;
export function runBatches<T>(input: ArrayLike<T>, options: RunOptions & Ordering<T>): Iterable<Runs>;
export function runBatches(input: unknown, options?: AnyOptions): Iterable<Runs> {
  return batchesOf(open(input, options));
}

/** Batches are copies, so that one which outlives its loop is not overwritten by another call. */
function* batchesOf(source: RunSource): Generator<Runs> {
  let copy = allocateColumns(0);
  try {
    for (let batch = source.next(); batch; batch = source.next()) {
      copy.length = 0;
      copy = appendGrowing(copy, batch);
      yield RunList.viewOf(copy);
    }
  } finally {
    source.close();
  }
}

/**
 * The number of runs.
 *
 * @example
 * countRuns("bananatree"); // 2
 */
export function countRuns(input: Sequence, options?: RunOptions): number;
export function countRuns<T>(input: ArrayLike<T>, options: RunOptions & Ordering<T>): number;
export function countRuns(input: unknown, options?: AnyOptions): number {
  const source = open(input, options);
  const count = countRest(source);
  source.close();
  return count;
}

function countRest(source: RunSource): number {
  let count = 0;
  for (let batch = source.next(); batch; batch = source.next()) count += batch.length;
  return count;
}

/**
 * Every square whose unit is not itself a repeat, lazily and run by run. Filters choose the runs.
 *
 * @example
 * [...squares("banana")]; // [{ start: 1, period: 2 }, { start: 2, period: 2 }]
 */
export function squares(input: Sequence, options?: RunOptions): Iterable<Square>;
export function squares<T>(input: ArrayLike<T>, options: RunOptions & Ordering<T>): Iterable<Square>;
export function squares(input: unknown, options?: AnyOptions): Iterable<Square> {
  const batches = batchesOf(open(input, options));
  return squaresOf(batches, typeof input === "string" && !options?.compare ? input : undefined);
}

function* squaresOf(batches: Iterable<Runs>, text: string | undefined): Generator<Square> {
  for (const batch of batches) {
    for (const run of batch) {
      for (let start = run.start; start + 2 * run.period <= run.end; start++) {
        if (text === undefined || !splitsPair(text, start)) yield { start, period: run.period };
      }
    }
  }
}
