// A far seed is a word that was seen a far distance before, with flanks that match too. Noting the words and judging
// them are two passes, so that the one over the table has no branch to mispredict.
import { DISTANCES, FAR_NEEDS, FAR_SEEDS, FLANK, LANES, LAST_SEEN, NEAR, RESEED_BITS, WORD } from "./layout";

/** These two bits of a base tell A, C, G and T apart, and take U for T. */
export const CODE_BITS: u32 = 6;
/** Enough for any distance. */
const DISTANCE_BITS = 17;

/** A word is held as its offset in LAST_SEEN. */
// @inline
export function withCode(word: u32, code: u32): u32 {
  return ((word << 2) + (code << 1)) & ((4 << (2 * WORD)) - 1);
}

// @inline
export function wordBefore(at: u32): u32 {
  let word: u32 = 0;
  for (let before = at - WORD; before < at; before++) word = withCode(word, load<u8>(before) & CODE_BITS);
  return word;
}

/** Notes the time of a word, and returns how long ago it was last seen. */
// @inline
export function see(word: u32, now: u32): u32 {
  const distance = now - load<u32>(word, LAST_SEEN);
  store<u32>(word, now, LAST_SEEN);
  return distance;
}

export function rememberWords(at: u32, end: u32, clock: u32): void {
  for (let word = wordBefore(at); at < end; at++) {
    word = withCode(word, load<u8>(at) & CODE_BITS);
    store<u32>(word, clock + at, LAST_SEEN);
  }
}

// @inline
function areFar(index: u32, range: v128): v128 {
  const excess = i32x4.sub(v128.load(index << 2, DISTANCES), i32x4.splat(NEAR + 1));
  return i32x4.eq(excess, i32x4.min_u(excess, range));
}

/** A bit for each of sixteen DISTANCES. */
// @inline
function farLanes(index: u32, range: v128): u64 {
  const low = i16x8.narrow_i32x4_s(areFar(index, range), areFar(index + 4, range));
  const high = i16x8.narrow_i32x4_s(areFar(index + 8, range), areFar(index + 12, range));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

// @inline
function matchesOf(at: u32, distance: u32): u32 {
  return popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance))));
}

/** Of `count` bases from `from` on, whose words have their DISTANCES. Writes the seeds to FAR_SEEDS, and returns their bytes. */
export function findFarSeeds(from: u32, count: u32, maxDistance: u32): u32 {
  const range = i32x4.splat(maxDistance - (NEAR + 1));
  let out: u32 = 0;
  let last: u32 = 0;
  for (let first: u32 = 0; first < count; first += 4 * LANES) {
    let bits = farLanes(first, range) | (farLanes(first + LANES, range) << LANES);
    bits |= (farLanes(first + 2 * LANES, range) << (2 * LANES)) | (farLanes(first + 3 * LANES, range) << (3 * LANES));
    if (count - first < 4 * LANES) bits &= ((<u64>1) << (count - first)) - 1;
    for (; bits; bits &= bits - 1) {
      const index = first + <u32>ctz(bits);
      const at = from + index;
      const distance = load<u32>(index << 2, DISTANCES);
      const matches = matchesOf(at + 1 - WORD - FLANK, distance) + matchesOf(at + 1, distance);
      if (matches < load<u8>(clz(distance), FAR_NEEDS)) continue;
      const distanceAndStretch = distance + ((at >> RESEED_BITS) << DISTANCE_BITS);
      store<u32>(out, at + 1, FAR_SEEDS);
      store<u32>(out, distance, FAR_SEEDS + 4);
      out += (<u32>(distanceAndStretch !== last)) << 3;
      last = distanceAndStretch;
    }
  }
  return out;
}
