// Periods 1 to 8, sixteen positions at a time. A "period set" is a byte with bit p − 1 for period p.

import { MAX_BLOCK, MAX_SHORT_PERIOD, VECTOR, WORD } from "../limits";
import { origin, writeEightRuns, writeRun } from "./columns";
import { matchesNeeded, NEVER, shortestRun } from "./filter";
import { listBits } from "./set-bits";
import { farMatchEnd, textEnd, textStart } from "./text";

/** The most matches that are tested in vectors; a filter that needs more checks the rest per run. */
const MAX_DEPTH: u32 = 16;
const OFFSETS_PER_PASS: u32 = 4;
const MARGIN: u32 = 2 * VECTOR;
const LOW_BIT_OF_EACH_BYTE: u64 = 0x0101010101010101;

/** Byte k: the periods up to k, which need no match at offset k to make a square. */
const SQUARE_EXEMPT: u64 = 0x7f3f1f0f07030100;
/** Byte k: the periods that stay inside the text from 8 − k positions before its end. */
const INSIDE_TEXT: u64 = 0x000103070f1f3f7f;

/** Per position x of the block, and a margin each side: the periods p with S[x] = S[x + p]. */
const MATCHES = <u32>memory.data(<i32>(MAX_BLOCK + 3 * MARGIN), 64) + MARGIN;
/** Per position: the periods for which a long enough stretch of matches starts there. */
const STARTING = <u32>memory.data(<i32>(MAX_BLOCK + 4 * VECTOR), 64);
/** The offsets, in 16 bits each, at which STARTING holds any period, and then the greatest signed one, which is past any block. */
const SHORT_STARTS = <u32>memory.data(<i32>(2 * MAX_BLOCK + 4 * VECTOR), 64);
/** Per entry of that: its `firstBreak`. */
const FIRST_BREAKS = <u32>memory.data(<i32>(2 * MAX_BLOCK + 4 * VECTOR), 64);
const NO_BREAK: i16 = 64;
/** Per offset k, in every lane: the periods that the filter lets do without a match at k. */
const EXEMPT = <u32>memory.data(<i32>(MAX_DEPTH * VECTOR), 16);
/** Per set of squares that start together: those whose unit is not itself a repeat. */
const PRIMITIVE = <u32>memory.data(256);
/** Per such set, if that leaves one period: its entry in PERIOD_BITS. Otherwise no bit. */
const ONLY_PERIOD_BITS = <u32>memory.data(<i32>(256 * WORD), 8);
/** Per period: a word with that period's bit in each byte. */
const PERIOD_BITS = <u32>memory.data(<i32>((MAX_SHORT_PERIOD + 1) * WORD), 8);

/** The periods that the filter keeps at all. In memory, from where V8 loads it once for a whole loop. */
const KEPT = <u32>memory.data(1);
/** How many matches in a row the vectors test. */
let depth: u32 = 0;
/** The periods that need more matches than that. */
let deepPeriods: u32 = 0;
/** Whether the filter asks more length of a period than of a longer one. */
let mayHideDivisor = false;

/** Each pair (q, p): a square of period q rules out one of period p at the same place, by Fine and Wilf. */
const RULES_OUT: StaticArray<u8> = [1, 2, 2, 3, 2, 4, 4, 5, 3, 6, 4, 6, 6, 7, 4, 8];

for (let squares = 0; squares < 256; squares++) {
  let primitive = squares;
  for (let k = 0; k < RULES_OUT.length; k += 2) {
    if ((squares >> (RULES_OUT[k] - 1)) & 1) primitive &= ~(1 << (<i32>RULES_OUT[k + 1] - 1));
  }
  store<u8>(squares, primitive, PRIMITIVE);
  if (popcnt(primitive) === 1) store<u64>(squares << 3, LOW_BIT_OF_EACH_BYTE << ctz(primitive), ONLY_PERIOD_BITS);
}

for (let period: u32 = 1; period <= MAX_SHORT_PERIOD; period++) {
  store<u64>(period << 3, LOW_BIT_OF_EACH_BYTE << (period - 1), PERIOD_BITS);
}

export function planShortPeriods(): void {
  let kept: u32 = 0;
  let strictest: u32 = 0;
  depth = 2 * OFFSETS_PER_PASS;
  deepPeriods = 0;
  mayHideDivisor = false;
  memory.fill(EXEMPT, 0, MAX_DEPTH * VECTOR);
  for (let period: u32 = 1; period <= MAX_SHORT_PERIOD; period++) {
    const needed = matchesNeeded(period);
    if (shortestRun(period) < strictest) mayHideDivisor = true;
    strictest = max(strictest, shortestRun(period));
    if (needed === NEVER) continue;
    const bit = 1 << (period - 1);
    kept |= bit;
    depth = max(depth, min(needed, MAX_DEPTH));
    if (needed > MAX_DEPTH) deepPeriods |= bit;
    for (let offset = needed; offset < MAX_DEPTH; offset++) {
      const row = EXEMPT + offset * VECTOR;
      v128.store(row, v128.or(v128.load(row), i8x16.splat(<i8>bit)));
    }
  }
  store<u8>(KEPT, kept);
}

/** Fills STARTING, SHORT_STARTS and FIRST_BREAKS for the `count` positions at `block`. */
export function markShortRuns(block: u32, count: u32): void {
  let listed: u32 = 0;
  if (load<u8>(KEPT)) {
    markMatches(block, count);
    markStarts(count);
    for (let offset: u32 = 2 * OFFSETS_PER_PASS; offset < depth; offset += OFFSETS_PER_PASS)
      requireMatches(count, offset);
    listed = listStarts(count);
    if (mayHideDivisor || deepPeriods) listed = finishFiltering(block, listed);
  }
  findFirstBreaks(listed);
  store<u16>(listed, i16.MAX_VALUE, SHORT_STARTS);
}

/** Averaging with a lane of all ones or all zeros shifts that bit in at the top. */
// @inline
function shiftInMatch(periods: v128, here: v128, ahead: v128): v128 {
  return i8x16.avgr_u(periods, i8x16.eq(here, ahead));
}

// @inline
function matchingPeriods(at: u32): v128 {
  const here = v128.load(at);
  let periods = shiftInMatch(i8x16.splat(0), here, v128.load(at, 1));
  periods = shiftInMatch(periods, here, v128.load(at, 2));
  periods = shiftInMatch(periods, here, v128.load(at, 3));
  periods = shiftInMatch(periods, here, v128.load(at, 4));
  periods = shiftInMatch(periods, here, v128.load(at, 5));
  periods = shiftInMatch(periods, here, v128.load(at, 6));
  periods = shiftInMatch(periods, here, v128.load(at, 7));
  return shiftInMatch(periods, here, v128.load(at, 8));
}

function markMatches(block: u32, count: u32): void {
  const stop = block + count + MARGIN;
  let out = MATCHES - VECTOR;
  for (let at = block - VECTOR; at < stop; at += 2 * VECTOR, out += 2 * VECTOR) {
    v128.store(out, matchingPeriods(at));
    v128.store(out, matchingPeriods(at + VECTOR), VECTOR);
  }
  if (block === textStart) store<u8>(MATCHES - 1, 0);
  if (textEnd < stop + WORD) {
    const end = MATCHES + (textEnd - block);
    store<u64>(end - WORD, load<u64>(end - WORD) & INSIDE_TEXT);
    v128.store(end, i8x16.splat(0));
  }
}

function markStarts(count: u32): void {
  const kept = v128.load8_splat(KEPT);
  const exempt1 = v128.load(EXEMPT, VECTOR);
  const exempt2 = v128.load(EXEMPT, 2 * VECTOR);
  const exempt3 = v128.load(EXEMPT, 3 * VECTOR);
  const exempt4 = v128.load(EXEMPT, 4 * VECTOR);
  const exempt5 = v128.load(EXEMPT, 5 * VECTOR);
  const exempt6 = v128.load(EXEMPT, 6 * VECTOR);
  const exempt7 = v128.load(EXEMPT, 7 * VECTOR);
  let x: u32 = 0;
  do {
    let starts = v128.and(kept, v128.andnot(v128.load(x, MATCHES), v128.load(x, MATCHES - 1)));
    starts = v128.and(starts, v128.or(v128.load(x, MATCHES + 1), exempt1));
    starts = v128.and(starts, v128.or(v128.load(x, MATCHES + 2), exempt2));
    starts = v128.and(starts, v128.or(v128.load(x, MATCHES + 3), exempt3));
    starts = v128.and(starts, v128.or(v128.load(x, MATCHES + 4), exempt4));
    starts = v128.and(starts, v128.or(v128.load(x, MATCHES + 5), exempt5));
    starts = v128.and(starts, v128.or(v128.load(x, MATCHES + 6), exempt6));
    starts = v128.and(starts, v128.or(v128.load(x, MATCHES + 7), exempt7));
    v128.store(x, starts, STARTING);
    x += VECTOR;
  } while (x < count);
}

function requireMatches(count: u32, offset: u32): void {
  const row = offset * VECTOR;
  const exempt0 = v128.load(row, EXEMPT);
  const exempt1 = v128.load(row, EXEMPT + VECTOR);
  const exempt2 = v128.load(row, EXEMPT + 2 * VECTOR);
  const exempt3 = v128.load(row, EXEMPT + 3 * VECTOR);
  let x: u32 = 0;
  do {
    let starts = v128.and(v128.load(x, STARTING), v128.or(v128.load(x + offset, MATCHES), exempt0));
    starts = v128.and(starts, v128.or(v128.load(x + offset, MATCHES + 1), exempt1));
    starts = v128.and(starts, v128.or(v128.load(x + offset, MATCHES + 2), exempt2));
    starts = v128.and(starts, v128.or(v128.load(x + offset, MATCHES + 3), exempt3));
    v128.store(x, starts, STARTING);
    x += VECTOR;
  } while (x < count);
}

// @inline
function listVector(out: u32, x: u32, base: v128): u32 {
  const any: u32 = i8x16.bitmask(i8x16.eq(v128.load(x, STARTING), i8x16.splat(0))) ^ 0xffff;
  return listBits(listBits(out, any & 0xff, base), any >> 8, i16x8.add(base, i16x8.splat(8)));
}

/** Returns the bytes used. */
function listStarts(count: u32): u32 {
  const sixteen = i16x8.splat(16);
  let base = i16x8.splat(0);
  let out = SHORT_STARTS;
  let x: u32 = 0;
  do {
    out = listVector(out, x, base);
    out = listVector(out, x + VECTOR, i16x8.add(base, sixteen));
    base = i16x8.add(base, i16x8.add(sixteen, sixteen));
    x += 2 * VECTOR;
  } while (x < count);
  while (out > SHORT_STARTS && <u32>load<u16>(out - 2) >= count) out -= 2;
  return out - SHORT_STARTS;
}

/**
 * The filter may have dropped the very square that shows another not to be primitive, and may need
 * more matches than the vectors test.
 */
function finishFiltering(block: u32, listed: u32): u32 {
  let out: u32 = 0;
  for (let next: u32 = 0; next < listed; next += 2) {
    const x = <u32>load<u16>(next, SHORT_STARTS);
    let squares = load<u64>(x, MATCHES) | SQUARE_EXEMPT;
    squares &= squares >> 32;
    squares &= squares >> 16;
    squares &= squares >> 8;
    let kept = <u32>(load<u8>(x, STARTING) & load<u8>(<u32>squares, PRIMITIVE));
    for (let unsure = kept & deepPeriods; unsure; unsure &= unsure - 1) {
      const period = ctz(unsure) + 1;
      if (shortRunEnd(block, x, period) - x < shortestRun(period)) kept ^= 1 << (period - 1);
    }
    store<u8>(x, kept, STARTING);
    store<u16>(out, x, SHORT_STARTS);
    if (kept) out += 2;
  }
  return out;
}

/** Where the next short run is in SHORT_STARTS, after `writeShortRuns`. */
export let nextShortStart: u32 = 0;

/** The offset in the block of an entry of SHORT_STARTS. */
// @inline
export function shortStartAt(entry: u32): u32 {
  return load<u16>(entry, SHORT_STARTS);
}

/** After `markShortRuns`: writes the runs from the entry `next` of SHORT_STARTS on that start before the offset `limit`. */
// @inline
export function writeShortRuns(block: u32, next: u32, limit: u32, out: u32): u32 {
  const blockStart = block - origin;
  while (true) {
    const plain = writePlainRuns(blockStart, next, limit, out);
    out += plain << 1;
    next += plain;
    const x = shortStartAt(next);
    if (x >= limit) break;
    for (let periods = <u32>load<u8>(load<u8>(x, STARTING), PRIMITIVE); periods; periods &= periods - 1) {
      const period = ctz(periods) + 1;
      out = writeRun(out, blockStart + x, blockStart + shortRunEnd(block, x, period), period);
    }
    next += 2;
  }
  nextShortStart = next;
  return out;
}

/** Of the run at an offset: the place of the first bit of MATCHES that breaks it, or NO_BREAK. */
// @inline
function firstBreak(x: u32): u32 {
  return <u32>ctz(~load<u64>(x, MATCHES) & load<u64>((<u32>load<u8>(x, STARTING)) << 3, ONLY_PERIOD_BITS));
}

/** Four at a time. What stands past the list is an earlier offset, and harmless. */
function findFirstBreaks(listed: u32): void {
  for (let next: u32 = 0; next < listed; next += 8) {
    store<u16>(next, firstBreak(load<u16>(next, SHORT_STARTS)), FIRST_BREAKS);
    store<u16>(next, firstBreak(load<u16>(next, SHORT_STARTS + 2)), FIRST_BREAKS + 2);
    store<u16>(next, firstBreak(load<u16>(next, SHORT_STARTS + 4)), FIRST_BREAKS + 4);
    store<u16>(next, firstBreak(load<u16>(next, SHORT_STARTS + 6)), FIRST_BREAKS + 6);
  }
}

/**
 * Nearly all runs are plain: alone at their start, and broken within a word. The place of that bit tells both the period
 * and the end. Writes such runs eight at a time, stops at any other, and returns the bytes of SHORT_STARTS that it has passed.
 */
function writePlainRuns(blockStart: u32, first: u32, limit: u32, out: u32): u32 {
  const starts = i32x4.splat(blockStart);
  const last = i16x8.splat(<i16>(limit - 1));
  const one = i16x8.splat(1);
  const seven = i16x8.splat(7);
  const none = i16x8.splat(NO_BREAK);
  let next = first;
  while (true) {
    const offsets = v128.load(next, SHORT_STARTS);
    const breaks = v128.load(next, FIRST_BREAKS);
    const periods = i16x8.add(v128.and(breaks, seven), one);
    writeEightRuns(out, starts, offsets, i16x8.add(i16x8.add(offsets, periods), i16x8.shr_u(breaks, 3)), periods);
    const others = i8x16.bitmask(v128.or(i16x8.gt_s(offsets, last), i16x8.eq(breaks, none)));
    if (others) return next - first + ctz(others);
    next += VECTOR;
    out += 2 * VECTOR;
  }
}

/** The offset at which the run with this short period at offset `x` of `block` ends. */
// @inline
function shortRunEnd(block: u32, x: u32, period: u32): u32 {
  const squareEnd = x + period * 2;
  const breaks = ~load<u64>(x + period, MATCHES) & load<u64>(period << 3, PERIOD_BITS);
  if (breaks) return squareEnd + (<u32>ctz(breaks) >> 3);
  return farMatchEnd(block + squareEnd + WORD, period, textEnd) - block;
}
