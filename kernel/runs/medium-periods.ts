// Medium periods, in bands of sixteen. A run of period p holds at least p matches S[x] = S[x + p] in a
// row, so anchors can stand a stride apart and the first one in the run still has a span of matches
// after it. At each anchor, two fingerprints from that span are compared for the whole band at once.

import { MAX_BLOCK, MAX_SHORT_PERIOD, MEDIUM_PERIOD_LIMIT, minLongPeriod, VECTOR } from "../limits";
import { estimateBreaks, findRunsAtBreaks } from "./breaks";
import { matchesNeeded, NEVER } from "./filter";
import { fileIfRun } from "./medium-runs";
import { tally } from "./tally";
import { matchEnd, matchStart, mismatches, textEnd, textStart } from "./text";

/** Bytes under one fingerprint. */
const GRAM: u32 = 4;
/** A filter that needs more matches than this does not widen the stride further. */
const MAX_REACH = MEDIUM_PERIOD_LIMIT;
const MIN_STRIDE: u32 = 4;
const GROUP: u32 = 4;
/** So many at one anchor suggest a stretch with a shorter period. */
const MANY_HITS: u32 = 4;
/** Breaks are counted where one anchor in so many has hits. One costs as much as so many hits of the first band. */
const FLOODED: u32 = 4;
const HITS_PER_BREAK: u32 = 1;

@unmanaged
class Band {
  firstPeriod: u32;
  /** Bit k: whether `firstPeriod + k` is wanted. */
  periods: u32;
  stride: u32;
  /** Where the span's last fingerprint stands, from the anchor. */
  farProbe: u32;
}

const BANDS = <u32>memory.data(<i32>((MEDIUM_PERIOD_LIMIT / VECTOR) * offsetof<Band>()), 16);
/** Per position of the block and past it, a byte that depends on the next GRAM bytes alone. */
const PRINTS = <u32>memory.data(<i32>(MAX_BLOCK + GROUP * MAX_REACH + MEDIUM_PERIOD_LIMIT + 4 * VECTOR), 64);
/** Per anchor with hits: its offset in the high half, and the band's periods that hit in the low. */
const HITS = <u32>memory.data(<i32>(MAX_BLOCK / MIN_STRIDE + 2 * GROUP) * 4, 64);
const GROUPS = <u32>memory.data(<i32>(MAX_BLOCK / MIN_STRIDE / GROUP + 2) * 4, 64);

let bandsEnd = BANDS;
/** How far past the block the bands read fingerprints. */
let overhang: u32 = 0;
/** A short period whose breaks are cheaper to go by, or 0. It is kept while they stay below so many to a full block. */
let background: u32 = 0;
let mostBreaks: u32 = 0;

export function planMediumPeriods(): void {
  bandsEnd = BANDS;
  overhang = 0;
  background = 0;
  for (let first = MAX_SHORT_PERIOD + 1; first < minLongPeriod; first++) {
    if (matchesNeeded(first) === NEVER) continue;
    planBand(first);
    first += VECTOR - 1;
  }
}

function planBand(first: u32): void {
  const band = changetype<Band>(bandsEnd);
  bandsEnd += offsetof<Band>();
  band.firstPeriod = first;
  band.periods = 0;
  let reach = MAX_REACH;
  for (let period = first; period < min(first + VECTOR, minLongPeriod); period++) {
    if (matchesNeeded(period) !== NEVER) band.periods |= 1 << (period - first);
    reach = min(reach, matchesNeeded(period));
  }
  // A third of the matches that every run has goes to the span, and the rest to the stride.
  band.farProbe = reach / 3 - 1;
  band.stride = reach + 1 - (band.farProbe + GRAM);
  overhang = max(overhang, reach + first + VECTOR);
}

/** Files the medium runs that start in the `count` positions at `block`. */
export function findMediumRuns(block: u32, count: u32): void {
  if (bandsEnd === BANDS) return;
  if (background && estimateBreaks(block, count, background) * MAX_BLOCK < mostBreaks * count) {
    findRunsAtBreaks(block, count, background);
    return;
  }
  background = 0;
  const room = textEnd - block;
  takePrints(block, min(count + overhang, room));
  for (let next = BANDS; next < bandsEnd; next += offsetof<Band>()) {
    const band = changetype<Band>(next);
    if (band.firstPeriod * 2 > room) return;
    const hitsEnd = probeBand(band, min(count, room - band.firstPeriod * 2 + 1));
    if (hitsEnd === 0) continue;
    if (next === BANDS) seekBackground(block, count, hitsEnd, band.stride);
    if (background) {
      findRunsAtBreaks(block, count, background);
      return;
    }
    verifyHits(band, block, count, hitsEnd);
  }
}

/** By the hits of the first band. */
function seekBackground(block: u32, count: u32, hitsEnd: u32, stride: u32): void {
  if ((hitsEnd / 4) * stride * FLOODED < count) return;
  let hits: u32 = 0;
  for (let next: u32 = 0; next < hitsEnd; next += 4) hits += popcnt(<u32>load<u16>(next, HITS));
  let fewest = hits / HITS_PER_BREAK;
  mostBreaks = min((fewest * MAX_BLOCK) / count, MAX_BLOCK / 3);
  for (let period: u32 = 1; period <= MAX_SHORT_PERIOD; period++) {
    const breaks = estimateBreaks(block, count, period);
    if (breaks >= fewest) continue;
    background = period;
    fewest = breaks;
  }
}

// @inline
function twice(bytes: v128): v128 {
  return i8x16.add(bytes, bytes);
}

/** 3·(2·(4a + b) + c) xor d: among mixes as cheap, the one that best tells DNA words apart. */
function takePrints(block: u32, count: u32): void {
  for (let x: u32 = 0; x < count; x += VECTOR) {
    const at = block + x;
    const two = i8x16.add(twice(twice(v128.load(at))), v128.load(at, 1));
    const three = i8x16.add(twice(two), v128.load(at, 2));
    v128.store(x, v128.xor(i8x16.add(twice(three), three), v128.load(at, 3)), PRINTS);
  }
}

/** Lane k: whether both fingerprints of the anchor at `near` recur `first + k` later. */
// @inline
function hitsAt(near: u32, first: u32, farProbe: u32): v128 {
  const far = near + farProbe;
  const nearHits = i8x16.eq(v128.load8_splat(near), v128.load(near + first));
  return v128.and(nearHits, i8x16.eq(v128.load8_splat(far), v128.load(far + first)));
}

/**
 * Fills HITS without a branch, and returns the bytes used. An anchor answers for the runs that start
 * at it or less than a stride before it.
 */
function probeBand(band: Band, starts: u32): u32 {
  const stop = PRINTS + starts + band.stride - 1;
  const groupsEnd = probeGroups(band, stop);
  return groupsEnd > 0 ? probeAnchors(band, groupsEnd, stop) : 0;
}

/** Most anchors have no hit, so they are first tried four at a time. Fills GROUPS with the first of those that may. */
function probeGroups(band: Band, stop: u32): u32 {
  const first = band.firstPeriod;
  const stride = band.stride;
  const farProbe = band.farProbe;
  let near = PRINTS + stride - 1;
  let out: u32 = 0;
  do {
    store<u32>(out, near, GROUPS);
    let hits = hitsAt(near, first, farProbe);
    hits = v128.or(hits, hitsAt((near += stride), first, farProbe));
    hits = v128.or(hits, hitsAt((near += stride), first, farProbe));
    hits = v128.or(hits, hitsAt((near += stride), first, farProbe));
    out += ((i8x16.bitmask(hits) + 0xffff) >> 16) << 2;
    near += stride;
  } while (near < stop);
  return out;
}

function probeAnchors(band: Band, groupsEnd: u32, stop: u32): u32 {
  const first = band.firstPeriod;
  const periods = band.periods;
  const stride = band.stride;
  const farProbe = band.farProbe;
  let out: u32 = 0;
  let group: u32 = 0;
  do {
    const near = load<u32>(group, GROUPS);
    out = noteHits(out, near, i8x16.bitmask(hitsAt(near, first, farProbe)) & periods);
    out = noteHits(out, near + stride, i8x16.bitmask(hitsAt(near + stride, first, farProbe)) & periods);
    out = noteHits(out, near + 2 * stride, i8x16.bitmask(hitsAt(near + 2 * stride, first, farProbe)) & periods);
    out = noteHits(out, near + 3 * stride, i8x16.bitmask(hitsAt(near + 3 * stride, first, farProbe)) & periods);
    group += 4;
  } while (group < groupsEnd);
  while (out > 0 && load<u32>(out - 4, HITS) >> 16 >= stop - PRINTS) out -= 4;
  return out;
}

// @inline
function noteHits(out: u32, near: u32, hits: u32): u32 {
  store<u32>(out, ((near - PRINTS) << 16) | hits, HITS);
  return out + (((hits + 0xffff) >> 16) << 2);
}

function verifyHits(band: Band, block: u32, count: u32, hitsEnd: u32): void {
  const first = band.firstPeriod;
  const stride = band.stride;
  let settled: u32 = 0;
  let candidates: u32 = 0;
  for (let next: u32 = 0; next < hitsEnd; next += 4) {
    const anchor = block + load<u16>(next, HITS + 2);
    let hits = <u32>load<u16>(next, HITS);
    if (popcnt(hits) >= MANY_HITS) {
      if (anchor > settled) settled = lastAnchorInsideRun(band, anchor, hits, block + count);
      if (anchor <= settled) continue;
    }
    candidates += popcnt(hits);
    do {
      const period = first + ctz(hits);
      hits &= hits - 1;
      // Most hits fail on the sixteen bytes each side: an earlier anchor's run, or too few matches.
      const before = mismatches(anchor - VECTOR, anchor - VECTOR + period);
      const after = mismatches(anchor, anchor + period);
      const left = clz(before << 16);
      if (before) {
        if (left >= stride) {
          if (anchor - textStart >= stride) continue;
        } else if (after && left + ctz(after) < period) continue;
      }
      const limit = max(anchor - stride, textStart);
      const start = before ? max(anchor - left, limit) : matchStart(anchor - VECTOR, period, limit);
      if (start + stride > anchor && start < block + count) fileIfRun(block, start, anchor, period);
    } while (hits);
  }
  tally().mediumCandidates += candidates;
}

/**
 * The spacing of the hits is tried as the period of a stretch. Matches that last for that period
 * inside it last throughout it, so none starts there. Returns the last anchor that deep, or a lesser position.
 */
function lastAnchorInsideRun(band: Band, anchor: u32, hits: u32, blockEnd: u32): u32 {
  const inner = ctz(hits & (hits - 1)) - ctz(hits);
  const from = anchor - band.stride;
  if (inner > band.firstPeriod || from < textStart) return 0;
  const depth = band.firstPeriod + VECTOR + inner;
  return matchEnd(from + inner, inner, min(blockEnd + band.stride + depth, textEnd)) - depth;
}
