// What makes a seed, and the clock by which old words are forgotten without clearing their table.
import { CELLS, FAR_NEEDS, LAST_SEEN, NEAR, NEAR_GAINS, NEAR_SCORES } from "../../kernel/approximate/layout.js";
import type { Heap } from "./loops/heap.js";
import { leastLength, type Scores, type Settings } from "./settings.js";

const SEED_SCORE = 128;
const LAST_TIME = 2 ** 30;

// These thresholds were chosen at the default scores, on the stretches that docs/approximate.md names.

/** How many matches on end make a near seed, and what a mismatch takes from its score. */
const nearMatches = (distance: number): number => (distance <= 12 ? 10 : distance <= 32 ? 9 : 11);
const NEAR_LOSS = 22;
/** How many of the 32 bases beside a word must match too. Chance words grow with the distance. */
const farMatches = (distance: number): number =>
  distance < 128 ? 15 : distance < 512 ? 17 : distance < 2048 ? 20 : 24;

/** At most 1. Milder penalties let in repeats with more differences, whose seeds are weaker. */
const strictness = ({ match, mismatch, gap }: Scores): number => Math.min(1, (mismatch + gap) / (7 * match));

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
    const { maxPeriod } = settings.filter;
    this.#maxPeriod = maxPeriod;
    if (this.triedUntil.length <= maxPeriod) this.triedUntil = new Int32Array(maxPeriod + 1);
    const ease = Math.max(0.5, strictness(settings.scores));
    this.#nearLoss = Math.round(NEAR_LOSS * ease);
    // Where short repeats are wanted, less must do.
    const most = Math.max(5, leastLength(settings) / 2);
    for (let distance = 1; distance <= NEAR; distance++) {
      const matches = Math.min(nearMatches(distance) * ease ** 0.25, Math.max(most, distance / 2));
      bytes[NEAR_GAINS + NEAR - distance] = distance > maxPeriod ? 0 : Math.ceil(SEED_SCORE / matches);
    }
    for (let zeros = 0; zeros < 32; zeros++) bytes[FAR_NEEDS + zeros] = farMatches(2 ** (31 - zeros));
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
    bytes.fill(0, NEAR_SCORES, NEAR_SCORES + NEAR);
    loops.rememberWords(Math.max(start, from - this.#maxPeriod), from, this.clock);
  }

  /** Writes those of a block to SEEDS, and counts them. */
  find(from: number, to: number): number {
    return this.heap.loops.findSeeds(from, to, this.clock, this.#maxPeriod, this.#nearLoss);
  }
}
