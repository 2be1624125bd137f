// Which periods a stretch has: the distances at which its words come again. Short words come again at the monomer, and
// long ones at the higher order.

/** The lengths of the words, and how many of the commonest distances of each are tried. */
export const WORDS = [
  { length: 6, peaks: 1 },
  { length: 12, peaks: 2 },
  { length: 32, peaks: 2 },
];
const TABLE_BITS = 16;
const SPREAD = 0x9e3779b1;
/** Gaps blur long distances. From this one on, they are counted in bins of about 1%. */
const EXACT = 128;
const BINS = EXACT * 12;
/** A peak must have so many words, and this share of those of the highest. */
export const PEAK = { words: 6, share: 0.25 };

export function binOf(distance: number): number {
  if (distance < EXACT) return distance;
  const shift = 25 - Math.clz32(distance);
  return (EXACT / 2) * shift + (distance >> shift);
}

/** Whether a distance belongs to the peak in a bin. */
export const isInPeak = (distance: number, bin: number): boolean =>
  Math.abs(binOf(distance) - bin) <= Number(bin >= EXACT / 2);

export class Spectrum {
  /** Per base of the stretch, how far back the word that ends there was last seen, or 0. */
  distances = new Int32Array(0);
  readonly #lastSeen = new Int32Array(2 ** TABLE_BITS);
  readonly #counts = new Int32Array(BINS);
  /** Later than all that has been seen, by more than any distance. */
  #clock = 0;

  /** The bins of the commonest distances up to `most`, among `length` bases from an address on. */
  peaks(bytes: Uint8Array, from: number, length: number, most: number, word: (typeof WORDS)[number]): number[] {
    if (this.distances.length < length) this.distances = new Int32Array(2 * length);
    if (this.#clock > 2 ** 30) {
      this.#lastSeen.fill(0);
      this.#clock = 0;
    }
    const [{ distances }, lastSeen, counts] = [this, this.#lastSeen, this.#counts];
    const clock = this.#clock + most + 1;
    const bins = binOf(most) + 2;
    const [lowMask, highMask] = word.length < 16 ? [4 ** word.length - 1, 0] : [-1, -1];
    this.#clock = clock + length;
    counts.fill(0, 0, bins + 1);
    distances.fill(0, 0, word.length);
    for (let at = 0, low = 0, high = 0; at < length; at++) {
      high = ((high << 2) | (low >>> 30)) & highMask;
      low = ((low << 2) | ((bytes[from + at] >> 1) & 3)) & lowMask;
      if (at < word.length - 1) continue;
      const place = Math.imul(low ^ Math.imul(high, SPREAD + 2), SPREAD) >>> (32 - TABLE_BITS);
      const distance = clock + at - lastSeen[place];
      lastSeen[place] = clock + at;
      distances[at] = distance <= most ? distance : 0;
      if (distance <= most) counts[binOf(distance)]++;
    }
    const peaks: number[] = [];
    const height = (bin: number) => (bin < EXACT / 2 ? counts[bin] : counts[bin - 1] + counts[bin] + counts[bin + 1]);
    for (let least = PEAK.words; peaks.length < word.peaks; ) {
      let best = 1;
      for (let bin = 2; bin < bins; bin++) if (height(bin) > height(best)) best = bin;
      if (height(best) < least) break;
      least = Math.max(least, PEAK.share * height(best));
      peaks.push(best);
      if (best < EXACT / 2) counts[best] = 0;
      else counts.fill(0, best - 2, best + 3);
    }
    return peaks;
  }
}
