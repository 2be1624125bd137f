// Which periods a stretch has: the distances at which its words come again.
import { BIN_COUNTS, DISTANCES, EXACT_BINS, WORD_TABLE, WORD_TABLE_BITS } from "../../kernel/approximate/layout.js";
import type { Heap } from "./loops/heap.js";
import { binOf } from "./loops/plain-distances.js";

/** A peak must have so many words, and this share of those of the highest. */
const PEAK = { words: 6, share: 0.25 };
/** From this bin on, a peak takes in the bins beside it. */
const BLURRED = EXACT_BINS / 2;
const LAST_TIME = 2 ** 30;

/** Whether two bins belong to one peak. */
export const isSamePeak = (bin: number, peak: number): boolean => Math.abs(bin - peak) <= Number(peak >= BLURRED);

export class Spectrum {
  /** Of the next base. */
  #clock = 0;
  #tableBits = 0;
  #most = 0;

  constructor(readonly heap: Heap) {}

  /** Forgets all words, for a stretch of this length whose distances up to `most` are wanted. */
  open(length: number, most: number): void {
    if (this.#clock > LAST_TIME) {
      this.heap.bytes.fill(0, WORD_TABLE, DISTANCES);
      this.#clock = 0;
    }
    this.#clock += most + 1;
    this.#most = most;
    // A table that is no larger than need be stays in the cache.
    this.#tableBits = Math.min(WORD_TABLE_BITS, 37 - Math.clz32(Math.min(length, most)));
  }

  /** The bins of the commonest distances of the next bases, at most SPECTRUM_BLOCK, from an address on. */
  peaks(text: number, count: number, wordLength: number, wanted: number): number[] {
    const { words, loops } = this.heap;
    const first = BIN_COUNTS >> 2;
    const bins = binOf(this.#most) + 2;
    for (let bin = 0; bin <= bins; bin++) words[first + bin] = 0;
    loops.findDistances(text, count, wordLength, this.#tableBits, this.#clock, this.#most);
    this.#clock += count;
    const peaks: number[] = [];
    for (let least = PEAK.words; peaks.length < wanted; ) {
      let best = 0;
      let highest = 0;
      for (let bin = 1, at = first + 1; bin < bins; bin++, at++) {
        const height = bin < BLURRED ? words[at] : words[at - 1] + words[at] + words[at + 1];
        if (height > highest) {
          best = bin;
          highest = height;
        }
      }
      if (highest < least) break;
      least = Math.max(least, PEAK.share * highest);
      peaks.push(best);
      const reach = best < BLURRED ? 0 : 2;
      for (let bin = best - reach; bin <= best + reach; bin++) words[first + bin] = 0;
    }
    return peaks;
  }

  /** Of the bases of the last `peaks`, the first from `index` on whose distance is in a peak, or else `end`. */
  nextIn(peak: number, index: number, end: number): number {
    const { words } = this.heap;
    const reach = Number(peak >= BLURRED);
    const least = leastIn(peak - reach);
    const beyond = leastIn(peak + reach + 1);
    while (index < end && (words[(DISTANCES >> 2) + index] - least) >>> 0 >= beyond - least) index++;
    return index;
  }

  distanceAt(index: number): number {
    return this.heap.words[(DISTANCES >> 2) + index];
  }
}

/** The least distance in a bin. */
function leastIn(bin: number): number {
  const shift = Math.max(0, Math.floor(bin / (EXACT_BINS / 2)) - 1);
  return (bin - (EXACT_BINS / 2) * shift) << shift;
}
