// Medium periods go in bands of sixteen. A run of period p holds at least p matches S[x] = S[x + p] in a row. Anchors
// stand about half that apart, so two neighbours lie in every run, and their fingerprints both recur p later. One
// comparison tries an anchor for the whole band.

import { MAX_BLOCK, MAX_SHORT_PERIOD, MEDIUM_PERIOD_LIMIT, minLongPeriod, VECTOR } from "../limits";
import { matchesNeeded, NEVER } from "./filter";
import { listMarked } from "./set-bits";

/** Bytes under one fingerprint. */
export const GRAM: u32 = 4;
const MIN_STRIDE: u32 = 3;
const GROUP: u32 = 4;
export const MAX_ANCHORS = MAX_BLOCK / MIN_STRIDE + 2 * GROUP;

@unmanaged
export class Band {
  firstPeriod: u32;
  /** Bit k: whether `firstPeriod + k` is wanted. */
  periods: u32;
  /** An anchor answers for the runs that start at it or less than this before it. */
  stride: u32;
}

export const BANDS = <u32>memory.data(<i32>((MEDIUM_PERIOD_LIMIT / VECTOR) * offsetof<Band>()), 16);
/** Per position of the block and past it, a byte that depends on the next GRAM bytes alone. */
const PRINTS = <u32>memory.data(<i32>(MAX_BLOCK + (GROUP + 1) * MEDIUM_PERIOD_LIMIT), 64);
/** Sixteen bits for each group of anchors, and the vector that `listMarked` overwrites. */
const GROUP_LIST_BYTES = <i32>(2 * (MAX_ANCHORS / GROUP) + VECTOR);
/** Per group: the periods that may hit. */
const GROUP_MARKS = <u32>memory.data(GROUP_LIST_BYTES, 64);
/** The groups that have any. */
const GROUPS = <u32>memory.data(GROUP_LIST_BYTES, 64);
/** Per anchor with hits: its offset in the high half, and the band's periods that hit in the low. */
export const HITS = <u32>memory.data(<i32>MAX_ANCHORS * 4, 64);

export let bandsEnd = BANDS;
/** How far past the block the bands need fingerprints. */
let overhang: u32 = 0;

/** After `tabulateFilter`. */
export function planBands(): void {
  bandsEnd = BANDS;
  overhang = 0;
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
  // A filter that needs more matches than this does not widen the stride further.
  let reach = minLongPeriod;
  for (let period = first; period < min(first + VECTOR, minLongPeriod); period++) {
    if (matchesNeeded(period) !== NEVER) band.periods |= 1 << (period - first);
    reach = min(reach, matchesNeeded(period));
  }
  band.stride = (reach + 1 - GRAM) / 2;
  overhang = max(overhang, reach + first + VECTOR);
}

// @inline
function twice(bytes: v128): v128 {
  return i8x16.add(bytes, bytes);
}

/** 3·(2·(4a + b) + c) xor d: among mixes as cheap, the one that best tells DNA words apart. */
// @inline
function printsAt(at: u32): v128 {
  const two = i8x16.add(twice(twice(v128.load(at))), v128.load(at, 1));
  const three = i8x16.add(twice(two), v128.load(at, 2));
  return v128.xor(i8x16.add(twice(three), three), v128.load(at, 3));
}

export function takePrints(block: u32, count: u32, room: u32): void {
  for (let x: u32 = 0, end = min(count + overhang, room); x < end; x += 2 * VECTOR) {
    v128.store(x, printsAt(block + x), PRINTS);
    v128.store(x, printsAt(block + x + VECTOR), PRINTS + VECTOR);
  }
}

/** After `takePrints`: fills HITS for the runs that start before the offset `starts`, and returns the bytes used. */
// @inline
export function probeBand(band: Band, starts: u32): u32 {
  const stop = PRINTS + starts + band.stride - 1;
  const groupsEnd = probeGroups(band, stop);
  return groupsEnd > 0 ? probeAnchors(band, groupsEnd, stop) : 0;
}

/** Lane k: whether the fingerprint at an address recurs `first + k` later. */
// @inline
function recurs(print: u32, first: u32): v128 {
  return i8x16.eq(v128.load8_splat(print), v128.load(print + first));
}

/** 4 if any of sixteen bits is set, and otherwise 0. */
// @inline
function wordIfAny(bits: u32): u32 {
  return ((bits + 0xffff) >> 16) << 2;
}

/** Most anchors have no hit, so they are first tried four at a time. Fills GROUPS, and returns the bytes used. */
function probeGroups(band: Band, stop: u32): u32 {
  const first = band.firstPeriod;
  const stride = band.stride;
  let anchor = PRINTS + stride - 1;
  let at0 = recurs(anchor, first);
  let group: u32 = 0;
  let anyMarks: u32 = 0;
  do {
    const at1 = recurs(anchor + stride, first);
    const at2 = recurs(anchor + 2 * stride, first);
    const at3 = recurs(anchor + stride + 2 * stride, first);
    anchor += GROUP * stride;
    const at4 = recurs(anchor, first);
    const pairs = v128.or(v128.and(at1, v128.or(at0, at2)), v128.and(at3, v128.or(at2, at4)));
    const marks = i8x16.bitmask(pairs);
    store<u16>(group, marks, GROUP_MARKS);
    anyMarks |= marks;
    group += 2;
    at0 = at4;
  } while (anchor < stop);
  return anyMarks ? listMarked(GROUP_MARKS, group, GROUPS) : 0;
}

function probeAnchors(band: Band, groupsEnd: u32, stop: u32): u32 {
  const first = band.firstPeriod;
  const periods = band.periods;
  const stride = band.stride;
  let out: u32 = 0;
  for (let group: u32 = 0; group < groupsEnd; group += 2) {
    let anchor = PRINTS + stride - 1 + <u32>load<u16>(group, GROUPS) * GROUP * stride;
    let here = i8x16.bitmask(recurs(anchor, first));
    for (let left = GROUP; left > 0; left--, anchor += stride) {
      const next = i8x16.bitmask(recurs(anchor + stride, first));
      // All between the two must recur as well.
      const hits = here & next & i8x16.bitmask(recurs(anchor + stride / 2, first)) & periods;
      store<u32>(out, ((anchor - PRINTS) << 16) | hits, HITS);
      out += wordIfAny(hits);
      here = next;
    }
  }
  while (out > 0 && <u32>load<u16>(out - 2, HITS) >= stop - PRINTS) out -= 4;
  return out;
}
