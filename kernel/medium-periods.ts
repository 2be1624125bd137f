// Medium periods, in bands. A run of period p holds at least p matches S[x] = S[x + p] in a row, so
// anchors can stand a stride apart and one of them still has a whole span of matches after it. At each
// anchor, fingerprints from that span are compared for sixteen periods at once, and hits are verified.
import { matchesNeeded, NEVER, shortestRun } from "./filter";
import { MAX_BLOCK, MAX_LONG_PERIOD_THRESHOLD, MAX_SHORT_PERIOD, minLongPeriod, VECTOR } from "./limits";
import { addPending } from "./pending";
import { matchEnd, mismatches, textEnd, textStart } from "./text";

/** Bytes under one fingerprint. */
const GRAM: u32 = 4;
/** A filter that needs more matches than this does not widen the stride further. */
const MAX_REACH: u32 = 128;
const MAX_BANDS = 4;
/** No period below 2·3·5·7·11 has more distinct prime factors, with one place for the closing zero. */
const DIVISOR_PLACES: u32 = 5;

@unmanaged
class Band {
  firstPeriod: u32;
  /** Exclusive. */
  lastPeriod: u32;
  stride: u32;
  /** Where the last fingerprint of the span stands, from the anchor. */
  farProbe: u32;
}

const BANDS = <u32>memory.data(MAX_BANDS * <i32>offsetof<Band>(), 16);
/** Per position of the block and past it, a byte that depends on the next GRAM bytes alone. */
const PRINTS = <u32>memory.data(<i32>(MAX_BLOCK + MAX_REACH + MAX_LONG_PERIOD_THRESHOLD + 4 * VECTOR), 64);
/** Per period, its quotients by each of its prime factors. */
const DIVISORS = <u32>memory.data(<i32>(MAX_LONG_PERIOD_THRESHOLD * DIVISOR_PLACES));

let bandsEnd: u32 = BANDS;
/** How far past the block the bands read fingerprints. */
let overhang: u32 = 0;

for (let period: u32 = 2; period < MAX_LONG_PERIOD_THRESHOLD; period++) {
  let place = DIVISORS + period * DIVISOR_PLACES;
  for (let prime: u32 = 2, rest = period; rest > 1; prime++) {
    if (rest % prime == 0) store<u8>(place++, period / prime);
    while (rest % prime == 0) rest /= prime;
  }
}

export function planMediumPeriods(): void {
  bandsEnd = BANDS;
  overhang = 0;
  let first = MAX_SHORT_PERIOD + 1;
  for (let width = VECTOR; first < minLongPeriod; width *= 2) {
    // The last band takes in a remainder that is narrower than itself.
    const last = first + 2 * width > minLongPeriod ? minLongPeriod : first + width;
    planBand(first, last);
    first = last;
  }
}

function planBand(first: u32, last: u32): void {
  while (first < last && matchesNeeded(first) == NEVER) first++;
  while (first < last && matchesNeeded(last - 1) == NEVER) last--;
  if (first == last) return;
  let reach = MAX_REACH;
  for (let period = first; period < last; period++) reach = min(reach, matchesNeeded(period));

  const band = changetype<Band>(bandsEnd);
  bandsEnd += offsetof<Band>();
  band.firstPeriod = first;
  band.lastPeriod = last;
  band.farProbe = reach / 3 - 1;
  band.stride = reach + 1 - (band.farProbe + GRAM);
  overhang = max(overhang, reach + last + VECTOR);
}

/** Files the medium runs that start in the `count` positions at `block`. */
export function findMediumRuns(block: u32, count: u32): void {
  if (bandsEnd == BANDS) return;
  takePrints(block, min(count + overhang, textEnd - block));
  // Longer periods first: each run then goes to the head of its list.
  for (let band = bandsEnd; band > BANDS; ) {
    band -= offsetof<Band>();
    scanBand(changetype<Band>(band), block, count);
  }
}

@inline
function twice(bytes: v128): v128 {
  return i8x16.add(bytes, bytes);
}

/** (3·(2·(4a + b) + c)) xor d: among such cheap mixes, the one that best tells DNA words apart. */
function takePrints(block: u32, count: u32): void {
  for (let x: u32 = 0; x < count; x += VECTOR) {
    const at = block + x;
    const two = i8x16.add(twice(twice(v128.load(at))), v128.load(at, 1));
    const three = i8x16.add(twice(two), v128.load(at, 2));
    v128.store(x, v128.xor(i8x16.add(twice(three), three), v128.load(at, 3)), PRINTS);
  }
}

/** Bit k: whether both probes at anchor `x` recur `period + k` later. */
@inline
function probe(x: u32, farProbe: u32, period: u32): u32 {
  const far = x + farProbe;
  return i8x16.bitmask(
    v128.and(
      i8x16.eq(v128.load8_splat(x, PRINTS), v128.load(x + period, PRINTS)),
      i8x16.eq(v128.load8_splat(far, PRINTS), v128.load(far + period, PRINTS)),
    ),
  );
}

/** An anchor answers for the runs that start at it or less than a stride before it. */
function scanBand(band: Band, block: u32, count: u32): void {
  const stride = band.stride;
  const farProbe = band.farProbe;
  const room = textEnd - block;
  for (let first = band.firstPeriod; first < band.lastPeriod && first * 2 <= room; first += VECTOR) {
    const stop = min(count, room - 2 * first + 1) + stride - 1;
    const inBand = (1 << min(band.lastPeriod - first, VECTOR)) - 1;
    for (let x = stride - 1; x < stop; x += stride) {
      const hits = probe(x, farProbe, first) & inBand;
      if (hits) x = verifyHits(block, count, x, stride, first, hits);
    }
  }
}

/** Returns the last anchor that needs no further look: `x`, or a later one inside a shorter period's run. */
function verifyHits(block: u32, count: u32, x: u32, stride: u32, first: u32, hits: u32): u32 {
  const anchor = block + x;
  const end = textEnd;
  const others = hits & (hits - 1);
  if (others & (others - 1)) {
    const skipped = anchorsInsideRun(anchor, stride, ctz(others) - ctz(hits), first, block + count);
    if (skipped) return x + (skipped - 1) * stride;
  }
  do {
    const period = first + ctz(hits);
    hits &= hits - 1;
    const start = startWithin(anchor, stride, period);
    if (start + stride <= anchor || start >= block + count) continue;
    const squareEnd = start + 2 * period;
    if (squareEnd > end || matchEnd(anchor + period, period, squareEnd) < squareEnd) continue;
    if (!isPrimitive(start, period)) continue;
    const runEnd = matchEnd(squareEnd, period, end);
    if (runEnd - start >= shortestRun(period)) addPending(start - block, runEnd, period);
  } while (hits);
  return x;
}

/** Where the matches at distance `period` that lead up to `anchor` start, if within a stride. */
@inline
function startWithin(anchor: u32, stride: u32, period: u32): u32 {
  let at = anchor;
  do {
    const differing = mismatches(at - VECTOR, at - VECTOR + period);
    if (differing) {
      at -= clz(differing << 16);
      break;
    }
    at -= VECTOR;
  } while (at + stride > anchor);
  return max(at, textStart);
}

/** A unit that is itself a repeat has a period that divides its own by a prime. */
@inline
function isPrimitive(start: u32, period: u32): bool {
  let place = DIVISORS + period * DIVISOR_PLACES;
  let divisor = <u32>load<u8>(place);
  while (divisor && matchEnd(start + divisor, divisor, start + period) < start + period) {
    divisor = load<u8>(++place);
  }
  return !divisor;
}

/**
 * How many anchors from `anchor` on lie so deep in a stretch of period `inner` that every square they
 * answer for is inside it too. No run of period `first` or more starts there if `inner` is no larger.
 */
function anchorsInsideRun(anchor: u32, stride: u32, inner: u32, first: u32, blockEnd: u32): u32 {
  if (inner > first || anchor - stride < textStart) return 0;
  const longestSquare = (first + VECTOR) * 2;
  const end = matchEnd(anchor - stride + inner, inner, min(blockEnd + stride + longestSquare, textEnd));
  return end < anchor + longestSquare ? 0 : (end - longestSquare - anchor) / stride + 1;
}
