// Seeds are a heuristic, and the exact engine is the net below them: a run that scores enough, and that the hits
// do not cover, or that is long and fits none of their units, becomes a hit as it is.

import type { Scores } from "../alignment/cigar.js";
import { scoreIn } from "../alignment/parts.js";
import { basePrice, bitsOf, SURROUNDINGS } from "../repeats/bits.js";
import type { Hit } from "../repeats/hit.js";
import { hitOfRun } from "../repeats/hit.js";
import { KEEP_ALL } from "../runs/engines/filter.js";
import { openRuns } from "../runs/open.js";
import { type Dna, load, Segment, weakShare } from "./bases.js";
import { COVERED } from "./compare.js";
import type { Heap } from "./loops/heap.js";
import { isTrusted, leastLength, mayBeChance, type Settings } from "./settings.js";

const UPPER_CASE = 0xdf;

/** A run of so many bases and copies must get this share of its score from the unit of a hit around it. */
const NAMED = { bases: 40, copies: 3, share: 5 / 6 };

export interface RunWindow {
  /** The runs start here. */
  from: number;
  to: number;
  /** More than two periods. */
  margin: number;
}

/** `hits` are in order, and so is the result. */
export function missedRuns(heap: Heap, dna: Dna, window: RunWindow, settings: Settings, hits: Hit[]): Hit[] {
  const { from, to, margin } = window;
  const least = Math.max(0, from - SURROUNDINGS);
  const most = Math.min(dna.length, to + margin);
  const shortest = leastLength(settings);
  const filter = { ...KEEP_ALL, maxPeriod: settings.filter.maxPeriod, minLength: Math.min(shortest, margin) };
  const shift = load(heap, dna, least, most, 0);
  const { bytes, loops } = heap;
  const { scores, minBits } = settings;
  const trusted = hits.filter((hit) => isTrusted(hit, settings));
  // A run that may be chance is covered by any hit, and covers no other.
  const ofTrusted = new Coverage(trusted, scores);
  const ofAll = new Coverage(
    hits.filter((hit) => hit.period <= filter.maxPeriod),
    scores,
  );
  const missed: Hit[] = [];
  for (let first = least, last = first; first < to; first = last) {
    while (first < to && bytes[first + shift] === 0) first++;
    last = loops.skipBases(first + shift) - shift;
    if (last - first < filter.minLength) continue;
    const segment = new Segment(shift, first, last);
    const values = bytes.subarray(first + shift, last + shift);
    const source = openRuns({ kind: "integers", values }, { filter, engine: settings.engine });
    for (let runs = source.next(); runs; runs = source.next()) {
      for (let run = 0; run < runs.length; run++) {
        const start = first + runs.starts[run];
        const period = runs.periods[run];
        if (start < from || start >= to) continue;
        const end = first + runs.ends[run] < most ? first + runs.ends[run] : runEnd(dna, most, period);
        if (end - start < shortest || ofTrusted.has(start, end, period)) continue;
        const unit = bytes.slice(start + shift, start + shift + period);
        const price = basePrice(unit, weakShare(heap, segment, start, end));
        const bits = bitsOf(price, period, end - start);
        const isChance = mayBeChance(bits, settings);
        if (isChance && (!mayBeChance(minBits, settings) || ofAll.has(start, end, period))) continue;
        const hit = hitOfRun(start, end, unit, scores.match, bits);
        missed.push(hit);
        ofAll.add(hit);
        if (!isChance) ofTrusted.add(hit);
      }
    }
    source.close();
  }
  return missed;
}

/** Past what is at hand, a run ends at the first base that is not. */
function runEnd({ bytes, zero, length, reach = length }: Dna, from: number, period: number): number {
  let end = from;
  while (end < reach && ((bytes[zero + end] ^ bytes[zero + end - period]) & UPPER_CASE) === 0) end++;
  return end;
}

/** What some hits cover, and the runs that have been added to them. Runs come by their start. */
class Coverage {
  /** The starts and ends of stretches that do not overlap. */
  readonly #bounds: number[] = [];
  #nextBound = 0;
  #addedUntil = 0;
  /** Those that may hold a later run, of the hits before `#nextHit` and of the added runs. */
  #open: Hit[] = [];
  #nextHit = 0;

  constructor(
    readonly hits: Hit[],
    readonly scores: Scores,
  ) {
    const bounds = this.#bounds;
    for (const { start, end } of hits) {
      if (bounds.length === 0 || start > bounds[bounds.length - 1]) bounds.push(start, end);
      else bounds[bounds.length - 1] = Math.max(end, bounds[bounds.length - 1]);
    }
  }

  has(start: number, end: number, period: number): boolean {
    return end - start >= Math.max(NAMED.bases, NAMED.copies * period)
      ? this.#fits(start, end)
      : this.#covers(start, end);
  }

  add(run: Hit): void {
    this.#addedUntil = Math.max(this.#addedUntil, run.end);
    this.#open.push(run);
  }

  #covers(start: number, end: number): boolean {
    const bounds = this.#bounds;
    while (this.#nextBound < bounds.length && bounds[this.#nextBound + 1] <= start) this.#nextBound += 2;
    const rest = Math.max(start, this.#addedUntil);
    let covered = rest - start;
    for (let at = this.#nextBound; at < bounds.length && bounds[at] < end; at += 2) {
      covered += Math.max(0, Math.min(end, bounds[at + 1]) - Math.max(rest, bounds[at]));
    }
    return covered >= COVERED * (end - start);
  }

  /** By the hit's own alignment, with what stands out of it as mismatches. The best alignment scores no less. */
  #fits(start: number, end: number): boolean {
    const { hits, scores } = this;
    while (hits[this.#nextHit]?.start < end) this.#open.push(hits[this.#nextHit++]);
    this.#open = this.#open.filter((hit) => hit.end > start);
    return this.#open.some((hit) => {
      const outside = Math.max(0, hit.start - start) + Math.max(0, end - hit.end);
      if (outside > (1 - COVERED) * (end - start)) return false;
      return (
        scoreIn(hit, { start, end }, scores) - scores.mismatch * outside >= NAMED.share * scores.match * (end - start)
      );
    });
  }
}
