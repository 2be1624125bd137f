// The class of a DNA unit of up to 16 bases, as a number of two bits a base.

/** Two bits for each of A, C, G, T and U, at twice the low five bits of the letter. */
const RANKS: u64 = ((<u64>1) << (3 * 2)) | ((<u64>2) << (7 * 2)) | ((<u64>3) << (20 * 2)) | ((<u64>3) << (21 * 2));
/** "ACGT" in memory order. */
const BASES: u32 = 0x54474341;

/** The least rotation of the unit or of its reverse complement, doubled, plus one if only the latter has it. */
export function classify(unit: u32, period: u32): u64 {
  let forward: u32 = 0;
  let reverse: u32 = 0;
  for (let k: u32 = 0; k < period; k++) {
    const rank = <u32>(RANKS >> ((<u64>load<u8>(unit + k)) << 1)) & 3;
    forward = (forward << 2) | rank;
    reverse |= (rank ^ 3) << (k << 1);
  }
  const top = (period - 1) << 1;
  let least = u64.MAX_VALUE;
  for (let k: u32 = 0; k < period; k++) {
    least = min(least, min((<u64>forward) << 1, ((<u64>reverse) << 1) | 1));
    forward = (forward >> 2) | ((forward & 3) << top);
    reverse = (reverse >> 2) | ((reverse & 3) << top);
  }
  return least;
}

export function putClass(out: u32, classified: u64, period: u32): u32 {
  let bases = <u32>(classified >> 1);
  for (let k = period; k > 0; k--, bases >>= 2) store<u8>(out + k - 1, BASES >> ((bases & 3) << 3));
  return out + period;
}
