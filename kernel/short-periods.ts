// Periods 1 to 8, sixteen positions at a time. A "period set" is a byte with bit p − 1 for period p.
import { matchesNeeded, NEVER } from "./filter";
import { MAX_BLOCK, MAX_SHORT_PERIOD, VECTOR, WORD } from "./limits";
import { matchEnd, textEnd, textStart } from "./text";

/** The most matches that are tested in vectors; a filter that needs more checks the rest per run. */
const MAX_DEPTH: u32 = 16;
const MARGIN: u32 = 2 * VECTOR;
const LOW_BIT_OF_EACH_BYTE: u64 = 0x0101010101010101;

/** Byte k: the periods up to k, which need no match at offset k to make a square. */
const SQUARE_EXEMPT: u64 = 0x7f3f1f0f07030100;
/** Byte k: the periods that stay inside the text from 8 − k positions before its end. */
const INSIDE_TEXT: u64 = 0x000103070f1f3f7f;

/** Per position x of the block, and a margin each side: the periods p with S[x] = S[x + p]. */
const MATCHES = <u32>memory.data(<i32>(MAX_BLOCK + 3 * MARGIN), 64) + MARGIN;
/** Per position: the periods for which a long enough stretch of matches starts there. */
const STARTS = <u32>memory.data(<i32>(MAX_BLOCK + 4 * VECTOR), 64);
/** One bit per position: whether its byte in STARTS holds any period. */
export const HAS_SHORT_RUN = <u32>memory.data(<i32>(MAX_BLOCK / 8 + WORD), 64);
/** Per offset k, in every lane: the periods that the filter lets do without a match at k. */
const EXEMPT = <u32>memory.data(<i32>(MAX_DEPTH * VECTOR), 16);
/** Per set of squares that start together: those whose unit is not itself a repeat. */
const PRIMITIVE = <u32>memory.data(256);

let keptPeriods: u32 = 0;
let depth: u32 = 0;
/** Whether the filter drops any square of a short period. */
export let filtersShortRuns = false;

/** Each pair (q, p): a square of period q rules out one of period p at the same place, by Fine and Wilf. */
const RULES_OUT: StaticArray<u8> = [1, 2, 2, 3, 2, 4, 4, 5, 3, 6, 4, 6, 6, 7, 4, 8];

for (let squares = 0; squares < 256; squares++) {
  let primitive = squares;
  for (let k = 0; k < RULES_OUT.length; k += 2) {
    if ((squares >> (RULES_OUT[k] - 1)) & 1) primitive &= ~(1 << (<i32>RULES_OUT[k + 1] - 1));
  }
  store<u8>(squares, primitive, PRIMITIVE);
}

export function planShortPeriods(): void {
  keptPeriods = 0;
  depth = 0;
  filtersShortRuns = false;
  memory.fill(EXEMPT, 0, MAX_DEPTH * VECTOR);
  for (let period: u32 = 1; period <= MAX_SHORT_PERIOD; period++) {
    const needed = matchesNeeded(period);
    if (needed != period) filtersShortRuns = true;
    if (needed == NEVER) continue;
    const bit = 1 << (period - 1);
    keptPeriods |= bit;
    depth = max(depth, min(needed, MAX_DEPTH));
    for (let offset = needed; offset < MAX_DEPTH; offset++) {
      const row = EXEMPT + offset * VECTOR;
      v128.store(row, v128.or(v128.load(row), i8x16.splat(<i8>bit)));
    }
  }
  if (keptPeriods) return;
  memory.fill(HAS_SHORT_RUN, 0, MAX_BLOCK / 8);
  memory.fill(STARTS, 0, MAX_BLOCK);
}

/** Fills STARTS and HAS_SHORT_RUN for the `count` positions at `block`. */
export function markShortRuns(block: u32, count: u32): void {
  if (!keptPeriods) return;
  markMatches(block, count);
  if (depth <= 8) markStarts(count, 8);
  else if (depth <= 12) markStarts(count, 12);
  else markStarts(count, 16);
}

/** Averaging with a lane of all ones or all zeros shifts that bit in at the top. */
@inline
function shiftInMatch(periods: v128, here: v128, ahead: v128): v128 {
  return i8x16.avgr_u(periods, i8x16.eq(here, ahead));
}

function markMatches(block: u32, count: u32): void {
  const stop = block + count + MARGIN;
  let out = MATCHES - VECTOR;
  for (let at = block - VECTOR; at < stop; at += VECTOR, out += VECTOR) {
    const here = v128.load(at);
    let periods = shiftInMatch(i8x16.splat(0), here, v128.load(at, 1));
    periods = shiftInMatch(periods, here, v128.load(at, 2));
    periods = shiftInMatch(periods, here, v128.load(at, 3));
    periods = shiftInMatch(periods, here, v128.load(at, 4));
    periods = shiftInMatch(periods, here, v128.load(at, 5));
    periods = shiftInMatch(periods, here, v128.load(at, 6));
    periods = shiftInMatch(periods, here, v128.load(at, 7));
    v128.store(out, shiftInMatch(periods, here, v128.load(at, 8)));
  }
  if (block == textStart) store<u8>(MATCHES - 1, 0);
  if (textEnd < stop + WORD) {
    const end = MATCHES + (textEnd - block);
    store<u64>(end - WORD, load<u64>(end - WORD) & INSIDE_TEXT);
    v128.store(end, i8x16.splat(0));
  }
}

/** The periods that match, or need not, at each of four offsets from `first` on. */
@inline
function matchAtFour(x: u32, first: u32): v128 {
  const matches = x + first;
  const exempt = EXEMPT + first * VECTOR;
  return v128.and(
    v128.and(
      v128.or(v128.load(matches, MATCHES), v128.load(exempt)),
      v128.or(v128.load(matches, MATCHES + 1), v128.load(exempt, VECTOR)),
    ),
    v128.and(
      v128.or(v128.load(matches, MATCHES + 2), v128.load(exempt, 2 * VECTOR)),
      v128.or(v128.load(matches, MATCHES + 3), v128.load(exempt, 3 * VECTOR)),
    ),
  );
}

/** Inlined once per `offsets`, so that each copy is unrolled. */
@inline
function markStarts(count: u32, offsets: u32): void {
  const kept = i8x16.splat(<i8>keptPeriods);
  for (let x: u32 = 0; x < count; x += VECTOR) {
    let starts = v128.andnot(kept, v128.load(x, MATCHES - 1));
    starts = v128.and(starts, v128.and(matchAtFour(x, 0), matchAtFour(x, 4)));
    if (offsets > 8) starts = v128.and(starts, matchAtFour(x, 8));
    if (offsets > 12) starts = v128.and(starts, matchAtFour(x, 12));
    v128.store(x, starts, STARTS);
    store<u16>(x >> 3, ~i8x16.bitmask(i8x16.eq(starts, i8x16.splat(0))), HAS_SHORT_RUN);
  }
}

/** The periods of the short runs that start at offset `x` of the block. */
@inline
export function shortPeriodsAt(x: u32, filtered: bool): u32 {
  const starts = <u32>load<u8>(x, STARTS);
  if (!filtered) return load<u8>(starts, PRIMITIVE);
  // The filter may have dropped the very square that shows another not to be primitive.
  let squares = load<u64>(x, MATCHES) | SQUARE_EXEMPT;
  squares &= squares >> 32;
  squares &= squares >> 16;
  squares &= squares >> 8;
  return starts & load<u8>(<u32>squares, PRIMITIVE);
}

/** The length of the run with this short period at offset `x` of `block`. */
@inline
export function shortRunLength(block: u32, x: u32, period: u32): u32 {
  const breaks = (~load<u64>(x + period, MATCHES) >> (period - 1)) & LOW_BIT_OF_EACH_BYTE;
  if (breaks) return 2 * period + (<u32>ctz(breaks) >> 3);
  return matchEnd(block + x + 2 * period + WORD, period, textEnd) - (block + x);
}
