// From a guess at a unit to a row: align, vote, and align again.
import { BEST_COLUMNS, BEST_ROWS, DRAFT, FILLED_ROWS, MAX_ROWS, UNIT } from "../../kernel/approximate/layout.js";
import type { Bases } from "./bases.js";
import { rootLength, Votes } from "./consensus.js";
import { LaidUnit } from "./laid-unit.js";
import type { Heap } from "./loops/heap.js";
import type { Row } from "./row.js";
import { dropOf, leastCopies, type Settings } from "./settings.js";
import { Trace } from "./trace.js";

/** In matches. Between these, an alignment may lose as much as it has gained. */
const DROP = { least: 15, most: 70 };
/** An alignment is voted on if it has this share of the least score, and this many copies. */
const PROMISING = { score: 0.5, copies: 1.5 };

export class Aligner {
  /** Rows of the band that have been filled: the measure of all work. */
  work = 0;
  /** Of the last alignment, whether or not it made a row. */
  start = 0;
  end = 0;
  score = 0;
  readonly #unit: LaidUnit;
  readonly #trace = new Trace();
  readonly #votes = new Votes();
  #settings!: Settings;
  #chunkRows = MAX_ROWS;
  #leastDrop = 0;
  #mostDrop = 0;
  // The laid unit, and its alignment.
  #period = 0;
  #phase = 0;
  #span = 0;

  constructor(readonly heap: Heap) {
    this.#unit = new LaidUnit(heap);
  }

  configure(settings: Settings): void {
    const { match, mismatch, gap } = settings.scores;
    this.#settings = settings;
    this.#chunkRows = settings.sizes?.chunkRows ?? MAX_ROWS;
    this.#leastDrop = dropOf(DROP.least, settings.scores);
    this.#mostDrop = dropOf(DROP.most, settings.scores);
    this.heap.loops.setScores(match, mismatch, gap);
  }

  /** The repeat, if any, of the `period` bytes at the address `unit`, of which a copy starts at the position `start`. */
  refine(bases: Bases, start: number, unit: number, period: number, rounds: number): Row | undefined {
    const { minScore, scores, filter } = this.#settings;
    let best: Row | undefined;
    this.start = start;
    this.#lay(unit, period);
    for (let round = 1, scoreBefore = 0; ; round++) {
      this.#alignLeft(bases);
      const isPromising = this.#alignRight(bases);
      if (!isPromising || this.score < scoreBefore) return best;
      scoreBefore = this.score;
      const least = Math.max(minScore, scores.match * this.#period + 1, (best?.score ?? 0) + 1);
      const hasCopies = this.#span / this.#period >= leastCopies(this.#settings, this.#period);
      if (this.score >= least && hasCopies) best = this.#row();
      if (round === rounds) return best;
      const length = this.#votes.draft(this.heap.bytes, this.#period, this.#phase, this.#span);
      if (!this.#votes.hasChanged || length === 0 || length > filter.maxPeriod) return best;
      this.#lay(DRAFT, length);
    }
  }

  #lay(unit: number, length: number): void {
    this.#period = rootLength(this.heap.bytes, unit, length);
    this.#phase = 0;
    this.#unit.lay(unit, this.#period);
  }

  #extend(text: number, phase: number, step: number, rows: number, scoreBefore: number): number {
    const leastDrop = Math.max(this.#leastDrop, scoreBefore);
    const score = this.#unit.extend(text, phase, step, rows, leastDrop, this.#mostDrop);
    this.work += this.heap.words[FILLED_ROWS >> 2];
    return score;
  }

  /** Whether the last extension was stopped by the end of its chunk, and has come far enough to go on. */
  #goesOn(): boolean {
    const { words } = this.heap;
    return words[FILLED_ROWS >> 2] === this.#chunkRows && words[BEST_ROWS >> 2] > this.#chunkRows / 2;
  }

  /** Moves the start as far left as pays. The way is not kept: `alignRight` finds it again. */
  #alignLeft(bases: Bases): void {
    const period = this.#period;
    // The copy at the start has been gained already.
    let score = this.#settings.scores.match * period;
    do {
      const rows = bases.before(this.start, this.#chunkRows);
      score += this.#extend(this.start + bases.shift - 1, (this.#phase + period - 1) % period, -1, rows, score);
      const { words } = this.heap;
      this.start -= words[BEST_ROWS >> 2];
      this.#phase = (this.#phase + period - (words[BEST_COLUMNS >> 2] % period)) % period;
    } while (this.#goesOn());
  }

  /** Aligns from the start on, a chunk at a time, and takes the votes. Says whether that is worth going on with. */
  #alignRight(bases: Bases): boolean {
    const { minScore, scores } = this.#settings;
    const [trace, period] = [this.#trace, this.#period];
    this.end = this.start;
    this.#span = this.score = 0;
    do {
      const isFirst = this.#span === 0;
      const phase = (this.#phase + this.#span) % period;
      const available = bases.after(this.end, this.#chunkRows);
      const text = this.end + bases.shift;
      const score = this.#extend(text, phase, 1, available, this.score);
      const rows = this.heap.words[BEST_ROWS >> 2];
      const columns = Math.max(0, this.heap.words[BEST_COLUMNS >> 2]);
      this.end += rows;
      const isWeak = score < PROMISING.score * minScore || columns < PROMISING.copies * period;
      if (isFirst && isWeak && !this.#goesOn()) {
        this.score = score;
        return false;
      }
      if (isFirst) this.#votes.clear(period);
      trace.walk(this.heap, scores, period, text, phase, rows, columns, isFirst);
      this.#votes.add(trace);
      this.start += trace.skippedRows;
      this.#phase = (this.#phase + trace.skippedColumns) % period;
      this.#span += columns - trace.skippedColumns;
      this.score += trace.score;
    } while (this.#goesOn());
    return this.#span > 0;
  }

  #row(): Row {
    const { bytes } = this.heap;
    const [period, phase, span] = [this.#period, this.#phase, this.#span];
    const unit = new Uint8Array(period);
    for (let at = 0; at < period; at++) unit[at] = bytes[UNIT + phase + at - (phase + at < period ? 0 : period)];
    const { mismatches, insertions, deletions } = this.#votes;
    const identity = Math.floor((1000 * (span - mismatches - deletions)) / (span + insertions));
    return { start: this.start, end: this.end, period, unit, span, score: this.score, identity };
  }
}
