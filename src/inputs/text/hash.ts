// A hash with random keys, so that no input can be written to collide.
//
// The length and then the blocks are the coefficients of a polynomial in a random point, modulo a prime, and a block
// is the sum of its 16-bit halves times random weights. Two different texts of at most b blocks so give different
// polynomials of degree b in the keys, which agree with a probability of at most b / PRIME (Schwartz–Zippel).
// Simple tabulation then scatters the value, which keeps linear probing at constant expected cost (Pătraşcu–Thorup).

const PRIME = 2 ** 31 - 1;
/** A product is below 2⁴⁷, so a double holds the sum of up to 64 exactly. A block has at most 60. */
const BLOCK_BYTES = 112;

const randomBelow = (limit: number) => Math.floor(Math.random() * limit);
const POINT = randomBelow(PRIME);
const SHIFTED_POINT = (POINT * 2 ** 16) % PRIME;
const WEIGHTS = Float64Array.from({ length: BLOCK_BYTES / 2 + 2 }, () => randomBelow(PRIME));
const SCATTER = Int32Array.from({ length: 4 * 256 }, () => randomBelow(2 ** 32));

export function hashBytes(view: DataView, at: number, end: number): number {
  let value = end - at;
  do {
    let sum = (value >>> 16) * SHIFTED_POINT + (value & 0xffff) * POINT;
    let weight = 0;
    for (const last = Math.min(end, at + BLOCK_BYTES) - 4; at <= last; at += 4, weight += 2) {
      const word = view.getInt32(at, true);
      sum += (word & 0xffff) * WEIGHTS[weight] + (word >>> 16) * WEIGHTS[weight + 1];
    }
    if (end - at < 4) {
      let rest = 0;
      for (; at < end; at++) rest = (rest << 8) | view.getUint8(at);
      sum += (rest & 0xffff) * WEIGHTS[weight] + (rest >>> 16) * WEIGHTS[weight + 1];
    }
    // Congruent to the sum, and within 32 bits.
    value = (sum - Math.floor(sum / 2 ** 31) * PRIME) | 0;
  } while (at < end);
  return (
    SCATTER[value & 255] ^
    SCATTER[256 + ((value >>> 8) & 255)] ^
    SCATTER[512 + ((value >>> 16) & 255)] ^
    SCATTER[768 + (value >>> 24)]
  );
}
