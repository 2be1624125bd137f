// Matches of any length between suffixes. These scans are all of the kernel's work that is not plainly
// linear, so they are remembered by distance, and counted against a budget.
import { farMatchEnd, matchStart, textEnd, textStart } from "./text";

@unmanaged
class Match {
  distance: u32;
  end: u32;
}

const REMEMBERED: u32 = 256;
const MATCHES = <u32>memory.data(<i32>(REMEMBERED * offsetof<Match>()), 64);

/** Bytes compared. Once it passes the budget, scans stop at once and the results are void. */
export let work: f64 = 0;
let budget: f64 = 0;

export function setBudget(bytes: f64): void {
  work = 0;
  budget = bytes;
}

export function overBudget(): bool {
  return work > budget;
}

export function forgetMatches(): void {
  memory.fill(MATCHES, 0, REMEMBERED * offsetof<Match>());
}

/**
 * Where the match that holds from `position` up to `known` ends. Positions never decrease, so a
 * remembered match that ends past `position` covers it.
 */
export function countedMatchEnd(position: u32, known: u32, distance: u32): u32 {
  const match = changetype<Match>(MATCHES + (distance % REMEMBERED) * offsetof<Match>());
  if (match.distance === distance && match.end >= position) return match.end;
  if (known >= textEnd || overBudget()) return min(known, textEnd);
  match.distance = distance;
  match.end = farMatchEnd(known, distance, textEnd);
  work += <f64>(match.end - known);
  return match.end;
}

export function countedMatchStart(at: u32, distance: u32): u32 {
  if (overBudget()) return at;
  const start = matchStart(at, distance, textStart);
  work += <f64>(at - start);
  return start;
}
