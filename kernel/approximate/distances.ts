import { BIN_COUNTS, DISTANCES, EXACT_BINS, SPREAD, WORD_TABLE } from "./layout";

// @inline
function binOf(distance: u32): u32 {
  const shift = 25 - clz(distance | (EXACT_BINS - 1));
  return (EXACT_BINS / 2) * shift + (distance >> shift);
}

export function findDistances(text: u32, count: u32, length: u32, tableBits: u32, clock: u32, most: u32): void {
  const mask = u64.MAX_VALUE >> (64 - 2 * length);
  let word: u64 = 0;
  for (let before = text - length; before < text; before++) word = (word << 2) | ((load<u8>(before) >> 1) & 3);
  for (let at: u32 = 0; at < count; at++) {
    word = ((word << 2) | ((load<u8>(text + at) >> 1) & 3)) & mask;
    const place = (((<u32>word + <u32>(word >> 32) * (SPREAD + 2)) * SPREAD) >> (32 - tableBits)) << 2;
    const since = clock + at - load<u32>(place, WORD_TABLE);
    const distance = select(since, 0, since <= most);
    const bin = binOf(distance) << 2;
    store<u32>(place, clock + at, WORD_TABLE);
    store<u32>(at << 2, distance, DISTANCES);
    store<u32>(bin, load<u32>(bin, BIN_COUNTS) + 1, BIN_COUNTS);
  }
}
