// Seeds are a heuristic, and the exact engine is the net below them: a run that scores enough, and that the hits
// do not cover, becomes a hit as it is.

import type { Hit } from "../repeats/hit.js";
import { hitOfRun } from "../repeats/hit.js";
import { KEEP_ALL } from "../runs/engines/filter.js";
import { openRuns } from "../runs/open.js";
import { type Dna, load } from "./bases.js";
import { COVERED } from "./compare.js";
import type { Heap } from "./loops/heap.js";
import { leastLength, type Settings } from "./settings.js";

const UPPER_CASE = 0xdf;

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
  // One base before a cut tells whether a run starts there or only goes on.
  const [least, most] = [Math.max(0, from - 1), Math.min(dna.length, to + margin)];
  const shortest = leastLength(settings);
  const filter = { ...KEEP_ALL, maxPeriod: settings.filter.maxPeriod, minLength: Math.min(shortest, margin) };
  const shift = load(heap, dna, least, most);
  const { bytes, loops } = heap;
  const coverage = new Coverage(hits);
  const missed: Hit[] = [];
  for (let first = least, last = first; first < to; first = last) {
    while (first < to && bytes[first + shift] === 0) first++;
    last = loops.skipBases(first + shift) - shift;
    if (last - first < filter.minLength) continue;
    const values = bytes.subarray(first + shift, last + shift);
    const source = openRuns({ kind: "integers", values }, { filter, engine: settings.engine });
    for (let runs = source.next(); runs; runs = source.next()) {
      for (let run = 0; run < runs.length; run++) {
        const [start, period] = [first + runs.starts[run], runs.periods[run]];
        if (start < from || start >= to) continue;
        const end = first + runs.ends[run] < most ? first + runs.ends[run] : runEnd(dna, most, period);
        if (end - start < shortest || !coverage.addIfMissing(start, end)) continue;
        missed.push(hitOfRun(start, end, bytes.slice(start + shift, start + shift + period), settings.scores.match));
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

/** What the hits cover, and the runs that have been added to them. */
class Coverage {
  /** The starts and ends of stretches that do not overlap. */
  readonly #bounds: number[] = [];
  #next = 0;
  #addedUntil = 0;

  constructor(hits: Hit[]) {
    const bounds = this.#bounds;
    for (const { start, end } of hits) {
      if (bounds.length === 0 || start > bounds[bounds.length - 1]) bounds.push(start, end);
      else bounds[bounds.length - 1] = Math.max(end, bounds[bounds.length - 1]);
    }
  }

  /** Returns false for a run that is covered already. Runs come by their start. */
  addIfMissing(start: number, end: number): boolean {
    const bounds = this.#bounds;
    while (this.#next < bounds.length && bounds[this.#next + 1] <= start) this.#next += 2;
    const rest = Math.max(start, this.#addedUntil);
    let covered = rest - start;
    for (let at = this.#next; at < bounds.length && bounds[at] < end; at += 2) {
      covered += Math.max(0, Math.min(end, bounds[at + 1]) - Math.max(rest, bounds[at]));
    }
    if (covered >= COVERED * (end - start)) return false;
    this.#addedUntil = end;
    return true;
  }
}
