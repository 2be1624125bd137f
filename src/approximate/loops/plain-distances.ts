import { BIN_COUNTS, DISTANCES, EXACT_BINS, SPREAD, WORD_TABLE } from "../../../kernel/approximate/layout.js";
import type { Loops, Views } from "./loops.js";

/** Each distance up to EXACT_BINS has its own, and then each doubling has half as many. */
export function binOf(distance: number): number {
  const shift = 25 - Math.clz32(distance | (EXACT_BINS - 1));
  return (EXACT_BINS / 2) * shift + (distance >> shift);
}

export function findDistancesPlainly(
  { bytes, words }: Views,
  ...[text, count, length, tableBits, clock, most]: Parameters<Loops["findDistances"]>
): void {
  // The last sixteen bases of a word, and those before them.
  const [lowMask, highMask] = [Math.min(16, length), Math.max(0, length - 16)].map((bases) => 4 ** bases - 1);
  let [low, high] = [0, 0];
  for (let at = -length; at < count; at++) {
    high = ((high << 2) | (low >>> 30)) & highMask;
    low = ((low << 2) | ((bytes[text + at] >> 1) & 3)) & lowMask;
    if (at < 0) continue;
    const place = (WORD_TABLE >> 2) + (Math.imul(low + Math.imul(high, SPREAD + 2), SPREAD) >>> (32 - tableBits));
    const since = clock + at - words[place];
    const distance = since <= most ? since : 0;
    words[place] = clock + at;
    words[(DISTANCES >> 2) + at] = distance;
    words[(BIN_COUNTS >> 2) + binOf(distance)]++;
  }
}
