// Medium periods in a block that mostly repeats a short period d, such as zeros with a byte here and there. All
// fingerprints are alike there, so the anchors are the breaks instead: the positions c with S[c] ≠ S[c − d].
// Each medium run has a break, or it would have the period d, and is found from its first. That recurs a period later,
// and so do the gaps between the breaks around it:
//
//   d = 1     a a a b a a a a a b b a a a a b a a a a a b b a a
//   breaks          ^ ^         ^   ^       ^ ^         ^   ^
//   gaps             1     5      2     4    1     5      2        the break 4 on is 12 further: try the period 12

import { MAX_BLOCK, MAX_SHORT_PERIOD, MEDIUM_PERIOD_LIMIT, minLongPeriod, VECTOR } from "../limits";
import { fileIfRun } from "./medium-runs";
import { listBits } from "./set-bits";
import { tally } from "./tally";
import { matchEnd, matchStart, mismatches, textEnd, textStart, wideMismatches } from "./text";

const LEAST_PERIOD = MAX_SHORT_PERIOD + 1;
/** A first break lies within a period of its run's start, and is compared with those up to two periods on. */
const PERIODS_REACHED: u32 = 3;
const MAX_REACH = PERIODS_REACHED * MEDIUM_PERIOD_LIMIT + 2 * VECTOR;
/** A period past any offset. */
const NONE: u16 = 0x7000;

// Four lists of 16 bits a break, in which `at` is a byte offset.
const LIST_BYTES = <i32>(2 * (MAX_BLOCK + MAX_REACH) + 8 * VECTOR);
/** Its offset in the block, and after the last NONE. Before the first stands d − 1. */
const BREAKS = <u32>memory.data(LIST_BYTES, 64) + VECTOR;
/** How far it is from the one before. */
const GAPS = <u32>memory.data(LIST_BYTES, 64);
/** A hash of the four gaps after it, of its symbol and of the one before. */
const PRINTS = <u32>memory.data(LIST_BYTES, 64);
/** The symbol that the break before it failed to repeat. */
const LEFT_OFF = <u32>memory.data(LIST_BYTES, 64);
/** Of eight breaks, in 16 bits each: which of them, plus eight times how many breaks further on its partner is. */
const CANDIDATES = <u32>memory.data(<i32>(MEDIUM_PERIOD_LIMIT + 8) * VECTOR, 64);

/** How many of the `count` positions at `block` are breaks, from every fourth vector. */
export function estimateBreaks(block: u32, count: u32, d: u32): u32 {
  let breaks: u32 = 0;
  for (let at = block; at < block + count; at += 4 * VECTOR) breaks += popcnt(mismatches(at, at + d));
  return 4 * breaks;
}

/** Files the medium runs that start in the `count` positions at `block`, for any short period `d`. */
export function findRunsAtBreaks(block: u32, count: u32, d: u32): void {
  const listed = listBreaks(block, min(count + PERIODS_REACHED * minLongPeriod + 2 * VECTOR, textEnd - block), d);
  measureGaps(listed);
  noteSymbols(block, listed, d);
  let candidates: u32 = 0;
  for (let at: u32 = 0; at < listed && leastStart(at, d) < count; at += VECTOR) {
    const candidatesEnd = pairEight(at, d);
    findForwards(block, count, d, at, siftCandidates(block, d, at, candidatesEnd));
    candidates += (candidatesEnd - CANDIDATES) / 2;
  }
  for (let at: u32 = 0; d > 1 && at < listed && leastStart(at, d) < count; at += 2) findBackwards(block, count, d, at);
  tally().bytesByBreaks += count;
  tally().mediumCandidates += candidates + listed / 2;
}

/** A run that starts before this offset has an earlier break, or belongs to an earlier block. */
// @inline
function leastStart(at: u32, d: u32): u32 {
  return <u32>load<u16>(at, BREAKS - 2) + 1 - d;
}

/** Returns the bytes used. */
function listBreaks(block: u32, length: u32, d: u32): u32 {
  const eight = i16x8.splat(8);
  let base = i16x8.splat(<i16>d);
  let out = BREAKS;
  for (let at = block + d; at < block + length; at += VECTOR) {
    const breaks = mismatches(at - d, at);
    out = listBits(out, breaks & 0xff, base);
    out = listBits(out, breaks >> 8, i16x8.add(base, eight));
    base = i16x8.add(i16x8.add(base, eight), eight);
  }
  while (out > BREAKS && <u32>load<u16>(out - 2) >= length) out -= 2;
  store<u16>(BREAKS - 2, d - 1);
  for (let past: u32 = 0; past < 4 * VECTOR; past += VECTOR) v128.store(out + past, i16x8.splat(NONE));
  return out - BREAKS;
}

function measureGaps(listed: u32): void {
  for (let at: u32 = 0; at < listed + 3 * VECTOR; at += VECTOR) {
    v128.store(at, i16x8.sub(v128.load(at, BREAKS), v128.load(at, BREAKS - 2)), GAPS);
  }
  const factor = i16x8.splat(181);
  for (let at: u32 = 0; at < listed + VECTOR; at += VECTOR) {
    let print = i16x8.add(i16x8.mul(v128.load(at, GAPS + 2), factor), v128.load(at, GAPS + 4));
    print = i16x8.add(i16x8.mul(print, factor), v128.load(at, GAPS + 6));
    v128.store(at, i16x8.add(i16x8.mul(print, factor), v128.load(at, GAPS + 8)), PRINTS);
  }
}

function noteSymbols(block: u32, listed: u32, d: u32): void {
  for (let at: u32 = 0; at < listed; at += 2) {
    store<u16>(at, load<u8>(block - 1 + leastStart(at, d)), LEFT_OFF);
    store<u16>(at, load<u16>(at, PRINTS) ^ load<u16>(block - 1 + load<u16>(at, BREAKS)), PRINTS);
  }
  if (block === textStart) store<u16>(LEFT_OFF, NONE);
}

/**
 * Lanes whose print recurs at the entry `other`. Left out are those in which a run through both breaks would reach the
 * breaks before them too, as all do deep inside an array.
 */
// @inline
function recursFirst(prints: v128, gaps: v128, leftOff: v128, other: u32): v128 {
  const isNotFirst = v128.and(i16x8.eq(gaps, v128.load(other, GAPS)), i16x8.eq(leftOff, v128.load(other, LEFT_OFF)));
  return v128.andnot(i16x8.eq(prints, v128.load(other, PRINTS)), isNotFirst);
}

/** How far two lists of breaks agree from a gap on, if they do for `beyond` after it. */
// @inline
function agreement(ours: v128, theirs: v128, beyond: v128): v128 {
  return i16x8.add_sat_u(i16x8.min_u(ours, theirs), v128.and(i16x8.eq(ours, theirs), beyond));
}

/** Pairs eight breaks, a lane each, with the first after each, then the second, and so on. Fills CANDIDATES. */
function pairEight(at: u32, d: u32): u32 {
  const offsets = v128.load(at, BREAKS);
  const limit = i16x8.splat(<i16>minLongPeriod);
  const least = i16x8.splat(<i16>LEAST_PERIOD);
  const before = v128.load(at, GAPS);
  const slack = i16x8.splat(<i16>(d - 1));
  // A period above this needs all four gaps to recur, and is left to `pairByPrints`.
  const span = i16x8.add_sat_u(i16x8.sub(v128.load(at, BREAKS + 8), offsets), i16x8.add(before, slack));
  const isBreak = i16x8.ne(offsets, i16x8.splat(NONE));
  let out = CANDIDATES;
  let other = at + 2;
  for (; ; other += 2) {
    const periods = i16x8.sub(v128.load(other, BREAKS), offsets);
    const isMedium = v128.and(isBreak, i16x8.lt_s(periods, limit));
    if (!i16x8.bitmask(v128.andnot(isMedium, i16x8.gt_s(periods, span)))) break;
    let after = agreement(v128.load(at, GAPS + 8), v128.load(other, GAPS + 8), limit);
    after = agreement(v128.load(at, GAPS + 6), v128.load(other, GAPS + 6), after);
    after = agreement(v128.load(at, GAPS + 4), v128.load(other, GAPS + 4), after);
    after = agreement(v128.load(at, GAPS + 2), v128.load(other, GAPS + 2), after);
    const matched = i16x8.add_sat_u(after, i16x8.add(slack, i16x8.min_u(before, v128.load(other, GAPS))));
    const isLongEnough = i16x8.ge_u(matched, periods);
    out = addCandidates(out, v128.and(v128.and(isMedium, isLongEnough), i16x8.ge_s(periods, least)), at, other);
  }
  return pairByPrints(at, other, out);
}

/** The rest of `pairEight`, from the list's entry `other` on, four entries at a time. */
function pairByPrints(at: u32, other: u32, out: u32): u32 {
  const offsets = v128.load(at, BREAKS);
  const limits = i16x8.min_s(i16x8.add(offsets, i16x8.splat(<i16>minLongPeriod)), i16x8.splat(NONE));
  const prints = v128.load(at, PRINTS);
  const gaps = v128.load(at, GAPS);
  const leftOff = v128.load(at, LEFT_OFF);
  for (; i16x8.bitmask(i16x8.lt_s(v128.load(other, BREAKS), limits)); other += 8) {
    const near = v128.or(i16x8.eq(prints, v128.load(other, PRINTS)), i16x8.eq(prints, v128.load(other, PRINTS + 2)));
    const far = v128.or(i16x8.eq(prints, v128.load(other, PRINTS + 4)), i16x8.eq(prints, v128.load(other, PRINTS + 6)));
    if (!i8x16.bitmask(v128.or(near, far))) continue;
    let recurs = recursFirst(prints, gaps, leftOff, other);
    recurs = v128.or(recurs, recursFirst(prints, gaps, leftOff, other + 2));
    recurs = v128.or(recurs, recursFirst(prints, gaps, leftOff, other + 4));
    recurs = v128.or(recurs, recursFirst(prints, gaps, leftOff, other + 6));
    if (!i8x16.bitmask(recurs)) continue;
    for (let entry = other; entry < other + 8; entry += 2) {
      const isMedium = i16x8.lt_s(v128.load(entry, BREAKS), limits);
      out = addCandidates(out, v128.and(isMedium, recursFirst(prints, gaps, leftOff, entry)), at, entry);
    }
  }
  tally().pairings += (other - at) / 2;
  return out;
}

// @inline
function addCandidates(out: u32, lanes: v128, at: u32, other: u32): u32 {
  return listBits(out, i16x8.bitmask(lanes), i16x8.splat(<i16>((other - at) << 2)));
}

// A candidate of the eight breaks at `at`: its entry in the lists, and its period.
// @inline
function entryOf(candidate: u32, at: u32): u32 {
  return at + ((candidate & 7) << 1);
}
// @inline
function periodOf(candidate: u32, entry: u32): u32 {
  return <u32>load<u16>(entry + ((candidate >> 3) << 1), BREAKS) - load<u16>(entry, BREAKS);
}

/** Drops those whose matches are seen to be too few, or to pass an earlier break. That takes no branch. */
function siftCandidates(block: u32, d: u32, at: u32, candidatesEnd: u32): u32 {
  // At the start of the text, the bytes before it say nothing.
  const slack: u32 = block === textStart ? 2 * VECTOR : 0;
  let out = CANDIDATES;
  for (let next = CANDIDATES; next < candidatesEnd; next += 2) {
    const candidate = <u32>load<u16>(next);
    const entry = entryOf(candidate, at);
    const period = periodOf(candidate, entry);
    const x = <u32>load<u16>(entry, BREAKS);
    const left = clz(wideMismatches(block + x - 2 * VECTOR, period));
    const right = ctz(wideMismatches(block + x, period));
    const goesOn = (left | right) / (2 * VECTOR);
    const isLongEnough = <u32>(left + right >= period) | goesOn;
    store<u16>(out, candidate);
    out += (<u32>(left <= x - leastStart(entry, d) + slack) & <u32>(period >= LEAST_PERIOD) & isLongEnough) << 1;
  }
  return out;
}

/** The runs whose first break is one of eight, and lies in their first period. */
function findForwards(block: u32, count: u32, d: u32, at: u32, candidatesEnd: u32): void {
  for (let next = CANDIDATES; next < candidatesEnd; next += 2) {
    const entry = entryOf(load<u16>(next), at);
    const period = periodOf(load<u16>(next), entry);
    const x = <u32>load<u16>(entry, BREAKS);
    verify(block, count, max(<i32>leastStart(entry, d), <i32>(x + 1 - period)), x - d, x, period);
  }
}

/**
 * The runs whose first period has no break, as `aba` in `abaaba` for d = 2. It is then among the first d positions of
 * the second period, and the rest of that has none.
 */
// @inline
function findBackwards(block: u32, count: u32, d: u32, at: u32): void {
  const x = <u32>load<u16>(at, BREAKS);
  const least = leastStart(at, d);
  if (x - least < LEAST_PERIOD) return;
  while (<u32>load<u16>(at, BREAKS) < x + d) at += 2;
  const longest = min(min(x - least, <u32>load<u16>(at, BREAKS) - x + d), minLongPeriod - 1);
  // The periods in between hold two copies of d, and leave one before them.
  const first = max(LEAST_PERIOD, 2 * d);
  const last = min(longest, x - least - d);
  if (first <= last) {
    for (let period = first; period < min(first + d, last + 1); period++) findInPhase(block, count, d, x, period, last);
    tryBackwards(block, count, d, x, least, last + 1, longest);
  }
  tryBackwards(block, count, d, x, least, LEAST_PERIOD, first <= last ? first - 1 : longest);
}

/**
 * The periods `first`, `first + d` and so on up to `last` all compare the text around the break `x` with the same bytes,
 * so it is read once. Their units are no repeats: by Fine and Wilf the run would otherwise have no break.
 */
// @inline
function findInPhase(block: u32, count: u32, d: u32, x: u32, first: u32, last: u32): void {
  const at = block + x;
  const differing = wideMismatches(at - first - VECTOR, first);
  const left = clz(differing << VECTOR);
  if (left >= d || ctz(differing >> VECTOR) < d || at + d > textEnd) return;
  fileInPhase(block, count, d, at, left, first, last);
}

function fileInPhase(block: u32, count: u32, d: u32, at: u32, left: u32, first: u32, last: u32): void {
  const right = matchEnd(at + d, d, min(at + last, textEnd)) - at;
  for (let period = first; period <= min(last, left + right); period += d) {
    const start = at - period - left;
    if (start < block + count) fileIfRun(block, start, at - period + min(right, period), period, true);
  }
}

// @inline
function tryBackwards(block: u32, count: u32, d: u32, x: u32, least: u32, first: u32, last: u32): void {
  for (let period = first; period <= last; period++) {
    if (load<u8>(block + x - period) !== load<u8>(block + x)) continue;
    verify(block, count, max(<i32>least, <i32>(x + 1 - period - d)), x - period, x - period, period);
  }
}

/** Files the run through the offset `x`, if there is one that starts in the block, from `least` to `most`. */
// @inline
function verify(block: u32, count: u32, least: u32, most: u32, x: u32, period: u32): void {
  const anchor = block + x;
  const start = matchStart(anchor, period, max(block + least - 1, textStart));
  if (start >= block + least && start <= block + most && start < block + count) fileIfRun(block, start, anchor, period);
}
