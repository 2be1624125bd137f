// From a mask to the places of its set bits, with no branch to mispredict.
import { VECTOR } from "../limits";

/** Per byte: the places of its set bits, in 16 bits each. */
const PLACES = <u32>memory.data(<i32>(256 * VECTOR), 64);

for (let byte = 0; byte < 256; byte++) {
  for (let bits = byte, at = byte << 4; bits; bits &= bits - 1, at += 2) store<u16>(at, ctz(bits), PLACES);
}

/** Appends at `out`, for each of eight bits that is set, its place plus a lane of `base`. It overwrites a whole vector. */
// @inline
export function listBits(out: u32, bits: u32, base: v128): u32 {
  v128.store(out, i16x8.add(base, v128.load(bits << 4, PLACES)));
  return out + (popcnt(bits) << 1);
}

/**
 * Lists at `out` which of the 16-bit marks in so many bytes are not zero, and returns the bytes used. It overwrites a
 * vector past the marks, and one past the list.
 *
 * A loop that sifts stores a mark for every item, and leaves the list to this. If it appended only those that pass, its
 * next loads would wait for that address wherever speculative store bypass is off, as on many virtual machines.
 */
export function listMarked(marks: u32, bytes: u32, out: u32): u32 {
  const none = i16x8.splat(0);
  const eight = i16x8.splat(8);
  let base = none;
  let end = out;
  v128.store(marks + bytes, none);
  for (let at = marks; at < marks + bytes; at += VECTOR) {
    end = listBits(end, i16x8.bitmask(i16x8.eq(v128.load(at), none)) ^ 0xff, base);
    base = i16x8.add(base, eight);
  }
  return end - out;
}
