// The text being scanned, and matching within it. A position is an address in memory.
import { VECTOR } from "./limits";

export let textStart: u32 = 0;
export let textEnd: u32 = 0;

export function setText(start: u32, end: u32): void {
  textStart = start;
  textEnd = end;
}

/** Bit k is set where the bytes at `a + k` and `b + k` differ, for k below 16. */
@inline
export function mismatches(a: u32, b: u32): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))) ^ 0xffff;
}

/** The first position from `at` on that differs from the one `distance` before it, or `limit`. */
@inline
export function matchEnd(at: u32, distance: u32, limit: u32): u32 {
  while (at < limit) {
    const differing = mismatches(at - distance, at);
    if (differing) {
      at += ctz(differing);
      break;
    }
    at += VECTOR;
  }
  return min(at, limit);
}

/** The least position from which each one before `at` equals the one `distance` after it. */
export function matchStart(at: u32, distance: u32): u32 {
  const limit = textStart;
  while (at > limit) {
    const differing = mismatches(at - VECTOR, at - VECTOR + distance);
    if (differing) {
      at -= clz(differing << 16);
      break;
    }
    at -= VECTOR;
  }
  return max(at, limit);
}
