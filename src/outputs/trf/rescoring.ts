// TRF takes any scores, and the search only small ones. So it runs at milder scores, and its hits are cut down to the
// parts that hold at those given. The exact runs are added, since a cut hit no longer stands for the runs within it.
import { MATCH, MISMATCH, type Scores, visitSteps } from "../../alignment/cigar.js";
import { partOf } from "../../alignment/parts.js";
import { inOrder } from "../../approximate/compare.js";
import { withoutRedundant } from "../../approximate/redundant.js";
import { leastCopies, leastLength, MAX_MATCH, MAX_PENALTY, type Settings } from "../../approximate/settings.js";
import { byteTable } from "../../bytes/ascii.js";
import type { RecordSubject } from "../../core/subject.js";
import { basePrice, bitsOf } from "../../repeats/bits.js";
import { type Hit, hitOfRun } from "../../repeats/hit.js";
import { type HitTable, hitTable, type Sink } from "../../repeats/table.js";
import { findRuns } from "../../runs/runs.js";

/** TRF prints no bits, so they need not be priced by the surroundings. */
const WEAK_SHARE = 0.5;
const IS_BASE = byteTable(/[ACGTU]/);

/** The same object if the search can take it. */
export function searchable(settings: Settings): Settings {
  const { match, mismatch, gap } = settings.scores;
  if (match <= MAX_MATCH && Math.max(mismatch, gap) <= MAX_PENALTY) return settings;
  const scaled = (score: number) => Math.max(1, Math.floor((score * Math.min(match, MAX_MATCH)) / match));
  const penalty = (cost: number) => Math.min(MAX_PENALTY, scaled(cost));
  const scores = { match: scaled(match), mismatch: penalty(mismatch), gap: penalty(gap) };
  return { ...settings, scores, minScore: scaled(settings.minScore) };
}

interface Stretch {
  start: number;
  end: number;
  /** The alignment's running score at its two ends. */
  low: number;
  high: number;
  /** The nearest earlier stretch that starts lower, or -1. */
  lower: number;
}

/** The best stretch of a hit, the best of what is left on each side, and so on, in one pass (Ruzzo and Tompa's). */
function bestStretches(hit: Hit, { match, mismatch, gap }: Scores): Stretch[] {
  const stretches: Stretch[] = [];
  let score = 0;
  visitSteps({ ...hit, period: Infinity }, (step, count, position) => {
    let [start, low, lower] = [position, score, stretches.length - 1];
    score += count * (step === MATCH ? match : step === MISMATCH ? -mismatch : -gap);
    if (step !== MATCH) return;
    for (;;) {
      while (lower >= 0 && stretches[lower].low >= low) lower = stretches[lower].lower;
      if (lower < 0 || stretches[lower].high >= score) break;
      ({ start, low } = stretches[lower]);
      stretches.length = lower--;
    }
    stretches.push({ start, end: position + count, low, high: score, lower });
  });
  return stretches;
}

function partsOf(hit: Hit, settings: Settings): Hit[] {
  const { scores, minScore } = settings;
  return bestStretches(hit, scores)
    .filter(({ low, high }) => high - low >= minScore)
    .flatMap(({ start, end }) => partOf(hit, start, end, scores, WEAK_SHARE) ?? [])
    .filter(({ span, period }) => span / period >= leastCopies(settings, period));
}

/** By their start. */
function* strongRuns({ residues, zero, length }: RecordSubject, settings: Settings): Generator<Hit> {
  const filter = { maxPeriod: settings.filter.maxPeriod, minLength: leastLength(settings) };
  for (let from = 0, to = 0; from < length; from = ++to) {
    while (to < length && IS_BASE[residues[zero + to]]) to++;
    if (to - from < filter.minLength) continue;
    const bases = residues.subarray(zero + from, zero + to);
    for (const { start, end, period } of findRuns(bases, filter)) {
      const unit = bases.slice(start, start + period);
      const bits = bitsOf(basePrice(unit, WEAK_SHARE), period, end - start);
      yield hitOfRun(from + start, from + end, unit, settings.scores.match, bits);
    }
  }
}

/** Parts come out of order, so a record's hits are passed on together at its end. */
export class Rescoring implements Sink {
  #parts: Hit[] = [];

  constructor(
    readonly next: Sink,
    readonly settings: Settings,
  ) {}

  enter(subject: RecordSubject): void {
    this.next.enter?.(subject);
  }

  take(_: RecordSubject, { hits }: HitTable): void {
    for (const hit of hits) for (const part of partsOf(hit, this.settings)) this.#parts.push(part);
  }

  leave(subject: RecordSubject): void {
    const hits = this.#parts.sort(inOrder);
    this.#parts = [];
    // The search has weighed the runs that lie within a part with edits. A part without any may be a piece of a run.
    const edited = hits.filter(({ identity }) => identity < 1000);
    let [passed, editedTo] = [0, 0];
    for (const run of strongRuns(subject, this.settings)) {
      while (edited[passed]?.start <= run.start) editedTo = Math.max(editedTo, edited[passed++].end);
      if (run.end > editedTo) hits.push(run);
    }
    if (hits.length > 0) this.next.take(subject, hitTable(withoutRedundant(hits, this.settings)));
    this.next.leave?.(subject);
  }
}
