// Counts for each single period, in fixed memory. A text can have a period for every fourth symbol, so a full table
// forgets the half of its periods that cover least.
import { countAll } from "./unknown.js";

export interface SinglePeriod {
  period: number;
  runs: number;
  covered: number;
}

/** More periods than approximate repeats can have. */
const CAPACITY_BITS = 17;
/** 2³² ÷ the golden ratio, which spreads consecutive periods evenly. */
const SPREAD = 0x9e3779b1;

export const mostCoveredFirst = (a: SinglePeriod, b: SinglePeriod): number =>
  b.covered - a.covered || a.period - b.period;

export class SinglePeriods {
  /** A hash table, at most half full, of entries counted from 1. Entry 0 stays empty. */
  readonly #places: Uint32Array;
  readonly #shift: number;
  readonly #periods: Uint32Array;
  readonly #runs: Float64Array;
  readonly #covered: Float64Array;
  readonly #coveredTo: Float64Array;
  readonly #sorted: Float64Array;
  #count = 0;

  constructor(capacityBits = CAPACITY_BITS) {
    const entries = 2 ** capacityBits + 1;
    this.#places = new Uint32Array(2 ** (capacityBits + 1));
    this.#shift = 31 - capacityBits;
    this.#periods = new Uint32Array(entries);
    [this.#runs, this.#covered, this.#coveredTo, this.#sorted] = [0, 1, 2, 3].map(() => new Float64Array(entries));
  }

  /** Runs come by start. */
  add(period: number, start: number, end: number, count = countAll): void {
    const entry = this.#entryFor(period);
    this.#runs[entry]++;
    const coveredTo = this.#coveredTo[entry];
    if (end <= coveredTo) return;
    this.#covered[entry] += count(Math.max(start, coveredTo), end);
    this.#coveredTo[entry] = end;
  }

  coveredBy(period: number): number {
    return this.#covered[this.#places[this.#placeOf(period)]];
  }

  /** Adds the counts to another's, and starts again. */
  moveTo(total: SinglePeriods): void {
    if (this.#count === 0) return;
    for (let entry = 1; entry <= this.#count; entry++) {
      const target = total.#entryFor(this.#periods[entry]);
      total.#runs[target] += this.#runs[entry];
      total.#covered[target] += this.#covered[entry];
    }
    this.#clear();
  }

  commonest(count: number): SinglePeriod[] {
    const least = this.#coveredAtRank(Math.min(count, this.#count));
    const found: SinglePeriod[] = [];
    for (let entry = 1; entry <= this.#count; entry++) {
      const covered = this.#covered[entry];
      if (covered >= least) found.push({ period: this.#periods[entry], runs: this.#runs[entry], covered });
    }
    return found.sort(mostCoveredFirst).slice(0, count);
  }

  /** Where the period is, or would go. */
  #placeOf(period: number): number {
    const places = this.#places;
    let place = Math.imul(period, SPREAD) >>> this.#shift;
    while (places[place] !== 0 && this.#periods[places[place]] !== period) place = (place + 1) & (places.length - 1);
    return place;
  }

  #entryFor(period: number): number {
    const known = this.#places[this.#placeOf(period)];
    if (known !== 0) return known;
    if (this.#count + 1 === this.#periods.length) this.#keepAbove(this.#coveredAtRank(this.#count / 2));
    return this.#append(period, 0, 0, 0);
  }

  #append(period: number, runs: number, covered: number, coveredTo: number): number {
    const entry = ++this.#count;
    this.#places[this.#placeOf(period)] = entry;
    this.#periods[entry] = period;
    this.#runs[entry] = runs;
    this.#covered[entry] = covered;
    this.#coveredTo[entry] = coveredTo;
    return entry;
  }

  /** Rank 1 covers most. */
  #coveredAtRank(rank: number): number {
    const sorted = this.#sorted.subarray(0, this.#count);
    sorted.set(this.#covered.subarray(1, this.#count + 1));
    return sorted.sort()[this.#count - rank];
  }

  #clear(): void {
    this.#count = 0;
    this.#places.fill(0);
  }

  #keepAbove(covered: number): void {
    const count = this.#count;
    this.#clear();
    for (let entry = 1; entry <= count; entry++) {
      if (this.#covered[entry] > covered)
        this.#append(this.#periods[entry], this.#runs[entry], this.#covered[entry], this.#coveredTo[entry]);
    }
  }
}
