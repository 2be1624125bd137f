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
  // Each copy writes over what the one before it wrote in excess.
  for (let copy: u32 = 0; copy < length; copy += period) {
    const wanted = min(period, length - copy);
    for (let at: u32 = 0; at < wanted; at += LANES) {
      const bases = v128.load(source + at);
      v128.store(
        copy + at,
        v128.bitselect(i8x16.splat(<i8>STAND_IN), bases, i8x16.eq(bases, i8x16.splat(<i8>UNKNOWN_BASE))),
        UNIT,
      );
    }
  }
}
