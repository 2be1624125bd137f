// How two hits stand to one another.
import type { Hit } from "../repeats/hit.js";

/** One hit stands for another if it covers this share of it. */
export const COVERED = 0.9;
/** A multiple of a period earns a hit of its own by scoring this many times as much. */
export const CLEARLY_BETTER = 1.2;
/** Periods that differ by this share are about the same. */
const PERIOD_SLACK = 0.05;

export const inOrder = (a: Hit, b: Hit): number =>
  a.start - b.start || a.period - b.period || a.end - b.end || b.score - a.score;

export const density = ({ score, start, end }: Hit): number => score / (end - start);

export const covers = (outer: Hit, { start, end }: Hit): boolean =>
  Math.min(outer.end, end) - Math.max(outer.start, start) >= COVERED * (end - start);

/** How many times `divisor` goes into about `period`, or 0 if not evenly. */
export function timesIn(divisor: number, period: number): number {
  const times = Math.round(period / divisor);
  return Math.abs(period - times * divisor) <= PERIOD_SLACK * period ? times : 0;
}
