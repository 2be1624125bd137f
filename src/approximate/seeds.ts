// What makes a seed, and the clock by which old words are forgotten without clearing their table.
import {
  CELLS,
  FAR_NEEDS,
  LAST_SEEN,
  MOST_SCORE,
  NEAR,
  NEAR_GAIN,
  NEAR_LIMITS,
  NEAR_SCORES,
  NO_SCORE,
} from "../../kernel/approximate/layout.js";
import type { Heap } from "./loops/heap.js";
import { stepAt } from "./presets.js";
import { leastLength, longestSearched, type Settings } from "./settings.js";

const LAST_TIME = 2 ** 30;

/** At most 1. Penalties that are milder than the preset's let in repeats with more differences, whose seeds are weaker. */
function strictness({ scores: { match, mismatch, gap }, preset }: Settings): number {
  const [usualMatch, usualMismatch, usualGap] = preset.defaults.scores;
  return Math.min(1, ((mismatch + gap) * usualMatch) / ((usualMismatch + usualGap) * match));
}

export class Seeds {
  /** An address plus this is a time. Those of a segment are later than all before it, by more than any period. */
  clock = 0;
  /** Per distance, the time up to which its seeds are passed over. */
  triedUntil = new Int32Array(0);
  #latest = 0;
  #maxPeriod = 0;
  #nearLoss = 0;

  constructor(readonly heap: Heap) {}

  configure(settings: Settings): void {
    const { bytes } = this.heap;
    const { preset, filter } = settings;
    const maxPeriod = Math.floor(Math.min(longestSearched(settings), 1.05 * filter.maxPeriod));
    this.#maxPeriod = maxPeriod;
    if (this.triedUntil.length <= maxPeriod) this.triedUntil = new Int32Array(maxPeriod + 1);
    const ease = Math.max(0.5, strictness(settings));
    // Where short repeats are wanted, less must do.
    const most = Math.max(5, leastLength(settings) / (preset.probesMildly ? 1.5 : 2));
    this.#nearLoss = Math.round(NEAR_GAIN * preset.nearLoss * ease * Math.min(1, most / stepAt(preset.nearMatches, 1)));
    for (let distance = 1; distance <= NEAR; distance++) {
      const matches = Math.min(stepAt(preset.nearMatches, distance) * ease ** 0.25, Math.max(most, distance / 2));
      bytes[NEAR_LIMITS + NEAR - distance] =
        distance > maxPeriod ? MOST_SCORE : NO_SCORE + Math.ceil(NEAR_GAIN * matches) - 1;
    }
    for (let zeros = 0; zeros < 32; zeros++) bytes[FAR_NEEDS + zeros] = stepAt(preset.farMatches, 2 ** (31 - zeros));
  }

  /** Seeds will be wanted from the address `from` on, in the segment from `start` to `end`. */
  open(start: number, from: number, end: number): void {
    const { bytes, loops } = this.heap;
    if (this.#latest > LAST_TIME) {
      bytes.fill(0, LAST_SEEN, CELLS);
      this.triedUntil.fill(0);
      this.#latest = 0;
    }
    this.clock = this.#latest + this.#maxPeriod + 1 - start;
    this.#latest = this.clock + end;
    bytes.fill(NO_SCORE, NEAR_SCORES, NEAR_SCORES + NEAR);
    loops.rememberWords(Math.max(start, from - this.#maxPeriod), from, this.clock);
  }

  /** Writes those of a block to SEEDS, and counts them. */
  find(from: number, to: number): number {
    return this.heap.loops.findSeeds(from, to, this.clock, this.#maxPeriod, this.#nearLoss);
  }
}
