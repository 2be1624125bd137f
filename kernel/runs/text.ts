// The text being scanned, and matching within it. A position is an address in memory.
import { VECTOR } from "../limits";

export let textStart: u32 = 0;
export let textEnd: u32 = 0;

export function setText(start: u32, end: u32): void {
  textStart = start;
  textEnd = end;
}

/** Bit k is set where the bytes at `a + k` and `b + k` differ, for k below 16. */
// @inline
export function mismatches(a: u32, b: u32): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))) ^ 0xffff;
}

/** The same for the 32 bytes at `at` and those `distance` after them. */
// @inline
export function wideMismatches(at: u32, distance: u32): u32 {
  return mismatches(at, at + distance) | (mismatches(at + VECTOR, at + distance + VECTOR) << VECTOR);
}

/** The first position from `at` on that differs from the one `distance` before it, or `limit`. */
// @inline
export function matchEnd(at: u32, distance: u32, limit: u32): u32 {
  const differing = wideMismatches(at - distance, distance);
  return differing ? min(at + ctz(differing), limit) : farMatchEnd(at + 2 * VECTOR, distance, limit);
}

// @inline
function difference(at: u32, earlier: u32, offset: u32): v128 {
  return v128.xor(v128.load(at + offset), v128.load(earlier + offset));
}

/** As `matchEnd`, for a match that is likely to go on. */
export function farMatchEnd(at: u32, distance: u32, limit: u32): u32 {
  for (; at < limit; at += 2 * VECTOR) {
    const earlier = at - distance;
    if (!v128.any_true(v128.or(difference(at, earlier, 0), difference(at, earlier, VECTOR)))) continue;
    at += ctz(wideMismatches(earlier, distance));
    break;
  }
  return min(at, limit);
}

/** The least position, down to `limit`, from which each one before `at` equals the one `distance` after it. */
// @inline
export function matchStart(at: u32, distance: u32, limit: u32): u32 {
  const differing = wideMismatches(at - 2 * VECTOR, distance);
  return differing ? max(at - clz(differing), limit) : farMatchStart(at - 2 * VECTOR, distance, limit);
}

function farMatchStart(at: u32, distance: u32, limit: u32): u32 {
  for (; at > limit; at -= VECTOR) {
    const differing = mismatches(at - VECTOR, at - VECTOR + distance);
    if (!differing) continue;
    at -= clz(differing << 16);
    break;
  }
  return max(at, limit);
}

/** A word whose lowest `count` bits are set, or all of them. */
// @inline
export function firstBits(count: u32): u64 {
  return u64.MAX_VALUE >> (64 - min(count, 64));
}
