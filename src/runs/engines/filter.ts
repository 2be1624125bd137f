export interface Filter {
  readonly minPeriod: number;
  readonly maxPeriod: number;
  readonly minLength: number;
  /** One threshold, or one per period, where a period that is not listed is dropped. */
  readonly minCopies: number | ReadonlyMap<number, number>;
}

export const KEEP_ALL: Filter = { minPeriod: 1, maxPeriod: Infinity, minLength: 0, minCopies: 2 };

export const leastCopiesOf = ({ minCopies }: Filter, period: number): number =>
  typeof minCopies === "number" ? minCopies : (minCopies.get(period) ?? Infinity);

/** The length from which a run of this period is kept: at least two periods, and Infinity for none. */
export function shortestKept(filter: Filter, period: number): number {
  const { minPeriod, maxPeriod, minLength } = filter;
  const copies = leastCopiesOf(filter, period);
  if (period < minPeriod || period > maxPeriod || copies === Infinity) return Infinity;
  // The threshold is on length ÷ period: 11 ÷ 5 is 2.2, though 2.2 × 5 rounds to more than 11.
  let length = Math.floor(copies * period);
  if (length / period < copies) length++;
  return Math.max(2 * period, minLength, length);
}

export function longestPeriodKept({ maxPeriod, minCopies }: Filter): number {
  return typeof minCopies === "number" ? maxPeriod : Math.min(maxPeriod, Math.max(...minCopies.keys()));
}

export function sameFilter(a: Filter, b: Filter): boolean {
  return (
    a.minPeriod === b.minPeriod &&
    a.maxPeriod === b.maxPeriod &&
    a.minLength === b.minLength &&
    a.minCopies === b.minCopies
  );
}

/** `shortestKept` for one filter. */
export type Threshold = (period: number) => number;

/** Nothing for the filter that keeps all, so that a loop over runs need make no call. */
export function thresholdOf(filter: Filter): Threshold | undefined {
  return sameFilter(filter, KEEP_ALL) ? undefined : (period) => shortestKept(filter, period);
}
