// The caller's filter: a table for the periods that are not long, and for the others a call to the host.
import { keepsAllFrom, shortestKept } from "../host";
import { MEDIUM_PERIOD_LIMIT, minLongPeriod } from "../limits";

export const NEVER: u32 = u32.MAX_VALUE;

const SHORTEST = <u32>memory.data(<i32>MEDIUM_PERIOD_LIMIT * 4, 16);

/** The greatest length that a period which is kept at all must reach. */
export let longestThreshold: u32 = 0;

let keepsAllLong = false;

export function tabulateFilter(): void {
  keepsAllLong = keepsAllFrom(minLongPeriod);
  longestThreshold = 0;
  for (let period: u32 = 1; period < minLongPeriod; period++) {
    const shortest = shortestKept(period);
    store<u32>(period << 2, shortest, SHORTEST);
    if (shortest !== NEVER) longestThreshold = max(longestThreshold, shortest);
  }
}

// @inline
export function shortestRun(period: u32): u32 {
  return load<u32>(period << 2, SHORTEST);
}

// @inline
export function keepsLongRun(length: u32, period: u32): bool {
  return keepsAllLong || length >= shortestKept(period);
}

/** How many positions in a row must equal the one `period` later for a run to be kept. */
export function matchesNeeded(period: u32): u32 {
  return shortestRun(period) === NEVER ? NEVER : shortestRun(period) - period;
}
