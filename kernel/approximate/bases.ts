import { LANES, LAP_PADDING, STAND_IN, UNIT, UNKNOWN_BASE } from "./layout";

const UPPER_CASE: u8 = 0xdf;

export function foldBases(at: u32, end: u32): void {
  // By their low four bits: A, C, T, U and G.
  const bases = i8x16(0, 65, 0, 67, 84, 85, 0, 71, 0, 0, 0, 0, 0, 0, 0, 0);
  for (; at < end; at += LANES) {
    const bytes = v128.and(v128.load(at), i8x16.splat(UPPER_CASE));
    v128.store(at, v128.and(bytes, i8x16.eq(bytes, i8x16.swizzle(bases, v128.and(bytes, i8x16.splat(15))))));
  }
}

export function skipBases(at: u32): u32 {
  while (i8x16.all_true(v128.load(at))) at += LANES;
  return at + ctz(i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(0))));
}

export function countWeak(at: u32, end: u32): u32 {
  const weak = i8x16(0, -1, 0, 0, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  let count: u32 = 0;
  for (; at < end; at += LANES) {
    const lanes = i8x16.bitmask(i8x16.swizzle(weak, v128.and(v128.load(at), i8x16.splat(15))));
    count += popcnt(end - at < <u32>LANES ? lanes & ((1 << (end - at)) - 1) : lanes);
  }
  return count;
}

export function layUnit(source: u32, period: u32, lap: u32): void {
  const length = lap + 2 * LAP_PADDING;
  if (period <= <u32>LANES) {
    layShortUnit(known(v128.load(source)), period, length);
    return;
  }
  // Each copy writes over what the one before it wrote in excess.
  for (let copy: u32 = 0; copy < length; copy += period) {
    const wanted = min(period, length - copy);
    for (let at: u32 = 0; at < wanted; at += LANES) v128.store(copy + at, known(v128.load(source + at)), UNIT);
  }
}

// @inline
function known(bases: v128): v128 {
  return v128.bitselect(i8x16.splat(<i8>STAND_IN), bases, i8x16.eq(bases, i8x16.splat(<i8>UNKNOWN_BASE)));
}

/** A vector of whole copies and a part of one is written again and again. */
// @inline
function layShortUnit(unit: v128, period: u32, length: u32): void {
  let lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  // Long division: a lane that a subtraction would take below 0 wraps round, and so stays.
  for (let multiple = period << 3; multiple >= period; multiple >>= 1) {
    lanes = i8x16.min_u(lanes, i8x16.sub(lanes, i8x16.splat(<i8>multiple)));
  }
  const copies = i8x16.swizzle(unit, lanes);
  for (let at: u32 = 0, stride = LANES - (LANES % period); at < length; at += stride) v128.store(at, copies, UNIT);
}
