// How much shorter a stretch is to describe as a repeat than as chance: the price of its bases, less that of the unit, of
// the edits and of the period. A base is priced by the DNA around, so A and T are worth less where they are common.
import { byteTable } from "../bytes/ascii.js";

/** So many bases on each side are looked at, and so many are added of which half are A or T. */
export const SURROUNDINGS = 500;
export const IS_WEAK = byteTable(/[ATU]/);
const NEUTRAL = 50;
/** The prices of an edit's kind, if four in five are mismatches. Its base costs what it would by chance. */
const [MISMATCH_BITS, GAP_BITS] = [0.32, 3.32];

/** Of `count` bases around a stretch, `weak` are A, T or U. */
export const weakShareOf = (weak: number, count: number): number => (weak + NEUTRAL / 2) / (count + NEUTRAL);

/** The mean price of the bases of a unit. `weakAround` is from `weakShareOf`. */
export function basePrice(unit: Uint8Array, weakAround: number): number {
  let weak = 0;
  for (let at = 0; at < unit.length; at++) weak += IS_WEAK[unit[at]];
  weak /= unit.length;
  return 1 - weak * Math.log2(weakAround) - (1 - weak) * Math.log2(1 - weakAround);
}

export function bitsOf(price: number, period: number, matches: number, mismatches = 0, gaps = 0): number {
  const edits = mismatches + gaps;
  const places = log2Choices(Math.max(edits, matches + edits - period), edits) + Math.log2(edits + 1);
  const kinds = MISMATCH_BITS * mismatches + GAP_BITS * gaps;
  return Math.min(
    2 ** 32 - 1,
    Math.max(0, Math.floor(price * (matches - period) - places - kinds - Math.log2(period))),
  );
}

/** Of k among n, by Stirling's formula. */
function log2Choices(n: number, k: number): number {
  if (k === 0 || k === n) return 0;
  return k * Math.log2(n / k) + (n - k) * Math.log2(n / (n - k)) - Math.log2((2 * Math.PI * k * (n - k)) / n) / 2;
}
