// Medium periods in a block that mostly repeats a short period d, such as zeros with a byte here and there. All
// fingerprints are alike there, so the anchors are the breaks instead: the positions c with S[c] ≠ S[c − d].
// Each medium run has a break, or it would have the period d, and is found from its first.

import { MAX_BLOCK, MAX_SHORT_PERIOD, MEDIUM_PERIOD_LIMIT, minLongPeriod, VECTOR } from "../limits";
import { fileIfRun } from "./medium-runs";
import { tally } from "./tally";
import { firstBits, matchStart, mismatches, textEnd, textStart } from "./text";

const LEAST_PERIOD = MAX_SHORT_PERIOD + 1;
/** One load gives this many bits from any bit on. */
const BITS: u32 = 56;
/** A first break lies within a period of its run's start, and is compared with those up to two periods on. */
const REACH = 3 * MEDIUM_PERIOD_LIMIT + 2 * VECTOR;
/** Larger than any offset, and small enough to add to. */
const NONE: u32 = 1 << 20;

/** A bit per position from the block on. Past the text they are stale, which only lets more be verified. */
const IS_BREAK = <u32>memory.data(<i32>((MAX_BLOCK + REACH) / 8 + 4 * VECTOR), 64);
/** Their offsets, and then NONE. */
const BREAKS = <u32>memory.data(<i32>(MAX_BLOCK + REACH + 8) * 4, 64);

/** In the block. A break itself counts as two. */
let candidates: u32 = 0;

/** How many of the `count` positions at `block` are breaks, from every fourth vector. */
export function estimateBreaks(block: u32, count: u32, d: u32): u32 {
  let breaks: u32 = 0;
  for (let at = block; at < block + count; at += 4 * VECTOR) breaks += popcnt(mismatches(at, at + d));
  return 4 * breaks;
}

/** Files the medium runs that start in the `count` positions at `block`, for any short period `d`. */
export function findRunsAtBreaks(block: u32, count: u32, d: u32): void {
  listBreaks(block, min(count + REACH, textEnd - block), d);
  tally().bytesByBreaks += count;
  // A run that starts before this has an earlier break, or belongs to an earlier block.
  let leastStart: u32 = 0;
  candidates = 0;
  for (let next = BREAKS; leastStart < count; next += 4) {
    const at = load<u32>(next);
    if (at >= count + minLongPeriod + d) break;
    findForwards(block, count, d, leastStart, next);
    if (d > 1) findBackwards(block, count, d, leastStart, next);
    leastStart = at - d + 1;
    candidates += 2;
  }
  tally().mediumCandidates += candidates;
}

function listBreaks(block: u32, length: u32, d: u32): void {
  let out = BREAKS;
  for (let x: u32 = 0; x < length; x += 4 * VECTOR) {
    const at = block + x;
    const low = mismatches(at - d, at) | (mismatches(at + VECTOR - d, at + VECTOR) << 16);
    const high =
      mismatches(at + 2 * VECTOR - d, at + 2 * VECTOR) | (mismatches(at + 3 * VECTOR - d, at + 3 * VECTOR) << 16);
    let breaks = (<u64>low | ((<u64>high) << 32)) & firstBits(length - x);
    if (x === 0) breaks &= ~firstBits(d);
    store<u64>(x >> 3, breaks, IS_BREAK);
    for (; breaks; breaks &= breaks - 1, out += 4) store<u32>(out, x + <u32>ctz(breaks));
  }
  v128.store(out, i32x4.splat(NONE));
  v128.store(out, i32x4.splat(NONE), VECTOR);
}

// @inline
function breaksFrom(x: u32): u64 {
  return load<u64>(x >> 3, IS_BREAK) >> (x & 7);
}

/**
 * Bit k: whether a break at offset `x` allows the period `first + k`. It must recur a period later if it lies in the
 * run's first period, which it does for all periods above `x - leastStart`.
 */
// @inline
function allowedBy(x: u32, first: u32, leastStart: u32): u64 {
  const exempt = min(max(<i32>(x - leastStart + 1 - first), 0), BITS);
  return breaksFrom(min(x, leastStart + MEDIUM_PERIOD_LIMIT + BITS) + first) | (((<u64>1) << exempt) - 1);
}

/** The runs whose first break lies in their first period. */
// @inline
function findForwards(block: u32, count: u32, d: u32, leastStart: u32, next: u32): void {
  const at = load<u32>(next);
  const limit = min(minLongPeriod, textEnd - block - at);
  for (let first = LEAST_PERIOD; first < limit; first += BITS) {
    let periods = breaksFrom(at + first) & firstBits(min(BITS, limit - first));
    periods &= allowedBy(load<u32>(next, 4), first, leastStart) & allowedBy(load<u32>(next, 8), first, leastStart);
    periods &= allowedBy(load<u32>(next, 12), first, leastStart) & allowedBy(load<u32>(next, 16), first, leastStart);
    candidates += <u32>popcnt(periods);
    for (; periods; periods &= periods - 1) {
      const period = first + <u32>ctz(periods);
      const from = max(<i32>leastStart, <i32>(at + 1 - period));
      verify(block, count, block + from, block + at - d, block + at, period);
    }
  }
}

/**
 * The runs whose first period has no break, as `aba` in `abaaba` for d = 2. It is then among the first d positions of
 * the second period, and the rest of that has none.
 */
// @inline
function findBackwards(block: u32, count: u32, d: u32, leastStart: u32, next: u32): void {
  const at = load<u32>(next);
  let later = next + 4;
  while (load<u32>(later) < at + d) later += 4;
  const longest = min(min(at - leastStart, load<u32>(later) - at + d), minLongPeriod - 1);
  for (let period = LEAST_PERIOD; period <= longest; period++) {
    const anchor = block + at - period;
    if (load<u8>(anchor) !== load<u8>(block + at)) continue;
    verify(block, count, block + max(<i32>leastStart, <i32>(at + 1 - period - d)), anchor, anchor, period);
  }
}

/** Files the run through `anchor`, if there is one that starts in the block, from `least` to `most`. */
// @inline
function verify(block: u32, count: u32, least: u32, most: u32, anchor: u32, period: u32): void {
  const before = mismatches(anchor - VECTOR, anchor - VECTOR + period);
  const after = mismatches(anchor, anchor + period);
  if (before && after && clz(before << 16) + ctz(after) < period) return;
  const start = matchStart(anchor, period, max(least - 1, textStart));
  if (start >= least && start <= most && start < block + count) fileIfRun(block, start, anchor, period);
}
