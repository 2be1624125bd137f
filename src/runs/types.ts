/** A maximal stretch whose smallest period fits in it at least twice. `end` is exclusive, as in `slice`. */
export interface Run {
  start: number;
  end: number;
  period: number;
}

/** Runs as columns, sorted by start and then period. Iterating makes an object for each. */
export interface Runs extends Iterable<Run> {
  length: number;
  starts: Uint32Array;
  ends: Uint32Array;
  periods: Uint32Array;
  /** As `Array.prototype.at`: a negative index counts from the end. */
  at(index: number): Run | undefined;
}

/** Two copies, back to back, of a unit that is not itself a repeat. */
export interface Square {
  start: number;
  period: number;
}

/** Symbols with an order of their own: a string, a typed array, or an array of one primitive type. */
export type Sequence = string | ArrayLike<number> | ArrayLike<bigint> | ArrayLike<string>;

/** A total order, as for `Array.prototype.sort`. Symbols for which it gives 0 are the same symbol. */
export interface Ordering<T> {
  compare: (a: T, b: T) => number;
}

/** A filter only ever drops whole runs: a period is always the smallest one. */
export interface RunOptions {
  minPeriod?: number;
  maxPeriod?: number;
  /** The least `end - start`. */
  minLength?: number;
  /** The least length ÷ period. It may be fractional. */
  minCopies?: number;
  /** `"auto"`, the default, takes the WebAssembly kernel where it can serve. `"simd"` throws where it cannot. */
  engine?: "auto" | "simd" | "portable";
}
