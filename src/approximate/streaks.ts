// An old array gives seed after seed of about one distance, though none of them leads to a hit. Chance seeds do not.

const BINS_PER_DOUBLING = 12;
/** A streak is broken by a gap of so many periods, and of at least so many bases. */
const GAP = { periods: 2, bases: 100 };

export class Streaks {
  /** Per bin of distances, the times of the first and the last seed of its streak. */
  readonly #firsts = new Float64Array(17 * BINS_PER_DOUBLING);
  readonly #lasts = new Float64Array(17 * BINS_PER_DOUBLING);
  /** A position plus this is a time. */
  #clock = 0;
  #latest = 0;

  /** Breaks all streaks, before a segment whose periods are at most this long. */
  open(start: number, end: number, maxPeriod: number): void {
    this.#clock = this.#latest + GAP.periods * maxPeriod + GAP.bases + 1 - start;
    this.#latest = this.#clock + end;
  }

  /** Notes a seed. Says whether its streak has lasted for a period, and then starts that anew. */
  add(at: number, distance: number): boolean {
    const bin = Math.floor(BINS_PER_DOUBLING * Math.log2(distance));
    const now = this.#clock + at;
    const isBroken = now - this.#lasts[bin] > Math.max(GAP.periods * distance, GAP.bases);
    const hasLasted = !isBroken && now - this.#firsts[bin] >= distance;
    if (isBroken || hasLasted) this.#firsts[bin] = now;
    this.#lasts[bin] = now;
    return hasLasted;
  }
}
