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
