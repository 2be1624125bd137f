// The two orders of rows.
import type { ListedRun } from "./data.js";

/** That of `find`, which is what interval tools expect. */
export const byPlace = (a: ListedRun, b: ListedRun): number =>
  a.record - b.record || a.start - b.start || a.period - b.period;

export const longestFirst = (a: ListedRun, b: ListedRun): number => b.length - a.length || byPlace(a, b);
