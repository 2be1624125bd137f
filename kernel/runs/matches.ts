// Matches of any length between suffixes. These scans are all of the kernel's work that is not plainly
// linear, so they are counted against a budget. A match is remembered until the chain has passed its
// end, so no byte is scanned twice at one distance.

import { VECTOR } from "../limits";
import { allocate } from "./arena";
import { farMatchEnd, matchStart, textEnd, textStart } from "./text";

@unmanaged
class Match {
  distance: u32;
  end: u32;
  next: Match | null;
}

const LIST_BITS: u32 = 9;
const LIST_BYTES: u32 = 4 << LIST_BITS;
/** One list of matches per hash of the distance. */
const LISTS = <u32>memory.data(<i32>LIST_BYTES, 64);
const GOLDEN_RATIO: u32 = 0x9e3779b1;

/** Matches that have been passed, to be used again. */
let spare: Match | null = null;

/** Bytes compared, and a vector for each step along a list. Past the budget, scans stop at once and the results are void. */
export let work: f64 = 0;
let budget: f64 = 0;

export function setBudget(bytes: f64): void {
  work = 0;
  budget = bytes;
}

// @inline
export function overBudget(): bool {
  return work > budget;
}

export function forgetMatches(): void {
  memory.fill(LISTS, 0, LIST_BYTES);
  spare = null;
}

/**
 * Where the match that holds from `position` up to `known` ends. Positions never decrease, so a
 * remembered match that ends past `position` covers it.
 */
export function countedMatchEnd(position: u32, known: u32, distance: u32): u32 {
  if (known >= textEnd || overBudget()) return min(known, textEnd);
  let link = LISTS + (((distance * GOLDEN_RATIO) >> (32 - LIST_BITS)) << 2);
  for (let match = load<Match | null>(link); match; match = load<Match | null>(link)) {
    if (match.end < position) {
      store<Match | null>(link, match.next);
      match.next = spare;
      spare = match;
    } else {
      if (match.distance === distance) return match.end;
      link = changetype<u32>(match) + offsetof<Match>("next");
      work += VECTOR;
    }
  }
  const end = farMatchEnd(known, distance, textEnd);
  work += <f64>(end - known);
  store<Match>(link, newMatch(distance, end));
  return end;
}

// @inline
function newMatch(distance: u32, end: u32): Match {
  const reused = spare;
  if (reused) spare = reused.next;
  const match = reused ? reused : changetype<Match>(allocate(offsetof<Match>()));
  match.distance = distance;
  match.end = end;
  match.next = null;
  return match;
}

// @inline
export function countedMatchStart(at: u32, distance: u32): u32 {
  if (overBudget()) return at;
  const start = matchStart(at, distance, textStart);
  work += <f64>(at - start);
  return start;
}
