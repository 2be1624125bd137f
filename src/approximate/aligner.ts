// Aligns the bases around a place to one unit: both ways, a chunk at a time, and across bridges.
import {
  BEST_COLUMNS,
  BEST_ROWS,
  CIGAR,
  CIGAR_LENGTH,
  DELETIONS,
  DRAFT,
  FILLED_ROWS,
  INSERTIONS,
  MAX_ROWS,
  MIN_BRIDGE,
  MISMATCHES,
  UNIT,
} from "../../kernel/approximate/layout.js";
import type { Scores } from "../alignment/cigar.js";
import { joined } from "../bytes/chunks.js";
import { BytePool } from "../bytes/pool.js";
import { basePrice, bitsOf } from "../repeats/bits.js";
import type { Hit } from "../repeats/hit.js";
import type { Bases } from "./bases.js";
import { weakShare } from "./bases.js";
import { type Bridge, costOf, gapBridge, LANDINGS, MAX_BRIDGE, unknownBridge } from "./bridge.js";
import { LaidUnit } from "./laid-unit.js";
import type { Heap } from "./loops/heap.js";
import { turned } from "./loops/loops.js";
import { dropOf, isRepeat, type Settings } from "./settings.js";
import { Trace } from "./trace.js";

/** In matches. Between these, an alignment may lose as much as it has gained. A unit that copies have voted on may lose more. */
const DROP = { least: 15, most: 70, mostIfVoted: 120 };
/** An alignment is voted on if it has this share of the least score. */
const PROMISING = 0.8;

/** In times its cost: what must be gained before a bridge, and what a perfect trial beyond it could gain. */
const BRIDGE = { earned: 3, trial: 2 };
const NO_BRIDGES: readonly Bridge[] = [];

export class Aligner {
  /** Rows of the band that have been filled: the measure of all work. */
  work = 0;
  /** Of the last alignment, whether or not it made a hit. */
  start = 0;
  end = 0;
  score = 0;
  /** How many columns of the unit it took. */
  span = 0;
  settings!: Settings;
  readonly #unit: LaidUnit;
  readonly #trace: Trace;
  /** Of the CIGAR, what has been moved out of the heap. */
  readonly #cigarParts: Uint8Array[] = [];
  readonly #pool = new BytePool();
  #scores!: Scores;
  #chunkRows = MAX_ROWS;
  #leastDrop = 0;
  #isVoted = false;
  /** The unit's column at the start. */
  #phase = 0;
  /** The longest gap that was looked for at its start. */
  #longestOnLeft = 0;

  constructor(readonly heap: Heap) {
    this.#unit = new LaidUnit(heap);
    this.#trace = new Trace(heap);
  }

  configure(settings: Settings): void {
    this.settings = settings;
    this.#chunkRows = settings.sizes?.chunkRows ?? MAX_ROWS;
    this.use(settings.scores);
  }

  /** The kernel has one set of scores at a time. */
  use(scores: Scores): void {
    if (scores === this.#scores) return;
    this.#scores = scores;
    this.#leastDrop = dropOf(DROP.least, scores);
    this.heap.loops.setScores(scores.match, scores.mismatch, scores.gap);
  }

  get period(): number {
    return this.#unit.period;
  }

  /** The unit is the `length` bases from `start` on. */
  guessFromText({ shift }: Bases, start: number, length: number): void {
    this.#guess(start, start + shift, length, false);
  }

  /** The unit is what a vote, or the caller, has written at DRAFT. A copy of it starts at `start`. */
  guessFromDraft(start: number, length: number): void {
    this.#guess(start, DRAFT, length, true);
  }

  #guess(start: number, address: number, length: number, isVoted: boolean): void {
    this.#isVoted = isVoted;
    this.#unit.lay(address, length);
    this.start = start;
    this.#phase = 0;
  }

  /** Says whether the alignment is worth going on with. */
  align(bases: Bases, scores = this.settings.scores): boolean {
    this.use(scores);
    if (!this.#alignBothWays(bases, 0)) return false;
    // A gap on the left may be paid for by what lies on the right, which is known only afterwards.
    const longest = this.#longestBridge(this.score);
    const mayGoOn =
      longest > this.#longestOnLeft &&
      this.#bridge(bases, this.start, turned(this.#phase, -1, this.period), -1, longest);
    return !mayGoOn || this.#alignBothWays(bases, this.score);
  }

  /** After `align`: writes the majority's unit at DRAFT, and returns its length. */
  draft(): number {
    const { period, span } = this;
    return this.heap.loops.draft(period, this.#phase, Math.floor(span / period), span % period);
  }

  #extend(text: number, phase: number, step: number, rows: number, scoreBefore: number): number {
    const leastDrop = Math.max(this.#leastDrop, scoreBefore);
    const mostDrop = dropOf(this.#isVoted ? DROP.mostIfVoted : DROP.most, this.#scores);
    const score = this.#unit.extend(text, phase, step, rows, leastDrop, mostDrop);
    this.work += this.heap.words[FILLED_ROWS >> 2];
    return score;
  }

  /** Whether the last extension was stopped by the end of its chunk, and has come far enough to go on. */
  #goesOn(): boolean {
    const { words } = this.heap;
    return words[FILLED_ROWS >> 2] === this.#chunkRows && words[BEST_ROWS >> 2] > this.#chunkRows / 2;
  }

  /** The longest gap that an alignment may bridge, having gained so much since the last. */
  #longestBridge(gained: number): number {
    return Math.min(MAX_BRIDGE, Math.floor(gained / (BRIDGE.earned * this.#scores.gap)));
  }

  /** The bridge at a position that gains most, if any is paid for beyond it. `phase` is the next column in that direction. */
  #bridge(bases: Bases, position: number, phase: number, step: number, longest: number): Bridge | undefined {
    const scores = this.#scores;
    const bridges = this.#bridgesAt(bases, position, phase, step, longest);
    if (bridges.length === 0) return undefined;
    const dearest = Math.max(longest * scores.gap, ...bridges.map((bridge) => costOf(bridge, scores)));
    const trialRows = Math.min(this.#chunkRows, LANDINGS + Math.ceil((BRIDGE.trial * dearest) / scores.match));
    let best: Bridge | undefined;
    let mostGained: number = 0;
    for (const bridge of bridges) {
      const beyond = position + step * bridge.rows;
      const cost = costOf(bridge, scores);
      const rows = step > 0 ? bases.after(beyond, trialRows) : bases.before(beyond, trialRows);
      const text = beyond + bases.shift - Number(step < 0);
      const gained = this.#extend(text, turned(phase, step * bridge.columns, this.period), step, rows, cost) - cost;
      if (gained > mostGained) {
        best = bridge;
        mostGained = gained;
      }
    }
    return best;
  }

  #bridgesAt(bases: Bases, position: number, phase: number, step: number, longest: number): readonly Bridge[] {
    if (longest < MIN_BRIDGE) return NO_BRIDGES;
    const { heap, period, settings } = this;
    // What earns the longest gap earns any stretch of unknown letters.
    const mostUnknown = longest < MAX_BRIDGE ? Math.min(longest, settings.maxUnknown) : settings.maxUnknown;
    const wanted = Math.max(longest, mostUnknown) + LANDINGS;
    const available = step > 0 ? bases.after(position, wanted) : bases.before(position, wanted);
    const end = { text: position + bases.shift - Number(step < 0), available, phase, period, step };
    return [unknownBridge(heap.bytes, end, mostUnknown), gapBridge(heap.loops, end, longest)].filter(
      (bridge) => !!bridge,
    );
  }

  /**
   * Aligns both ways from the start. The way to the left is not kept, but found again from its end. Where that fails
   * before it has come back, it is tried from the next place that the way to the left had passed.
   */
  #alignBothWays(bases: Bases, earned: number): boolean {
    const origin = this.start;
    const passed = this.#alignLeft(bases, earned);
    for (;;) {
      const isPromising = this.#alignRight(bases, earned > 0 ? origin + LANDINGS : origin);
      if (this.end >= origin) return isPromising;
      const stuckAt = this.end;
      do {
        this.#phase = passed.pop() as number;
        this.start = passed.pop() as number;
      } while (this.start < stuckAt);
    }
  }

  /** Moves the start as far left as pays. Returns the pairs of a start and a phase that it went on from. */
  #alignLeft(bases: Bases, earned: number): number[] {
    const period = this.period;
    const passed: number[] = [];
    // The copy at the start has been gained already.
    let score = this.#scores.match * period;
    let sinceBridge = Math.max(score, earned);
    for (;;) {
      passed.push(this.start, this.#phase);
      const rows = bases.before(this.start, this.#chunkRows);
      const gain = this.#extend(this.start + bases.shift - 1, turned(this.#phase, -1, period), -1, rows, score);
      score += gain;
      sinceBridge += gain;
      this.start -= this.heap.words[BEST_ROWS >> 2];
      this.#phase = turned(this.#phase, -this.heap.words[BEST_COLUMNS >> 2], period);
      if (this.#goesOn()) continue;
      this.#longestOnLeft = this.#longestBridge(sinceBridge);
      const bridge = this.#bridge(bases, this.start, turned(this.#phase, -1, period), -1, this.#longestOnLeft);
      if (!bridge) return passed;
      passed.push(this.start, this.#phase);
      this.start -= bridge.rows;
      this.#phase = turned(this.#phase, -bridge.columns, period);
      sinceBridge = 0;
    }
  }

  /** Aligns from the start on, a chunk at a time, and takes the votes. Says whether that is worth going on with. */
  #alignRight(bases: Bases, origin: number): boolean {
    const scores = this.#scores;
    const trace = this.#trace;
    const period = this.period;
    this.end = this.start;
    this.span = this.score = 0;
    for (let isFirst = true, scoreAtBridge = 0; ; isFirst = false) {
      const phase = (this.#phase + this.span) % period;
      const available = bases.after(this.end, this.#chunkRows);
      const text = this.end + bases.shift;
      const score = this.#extend(text, phase, 1, available, this.score);
      const rows = this.heap.words[BEST_ROWS >> 2];
      const columns = Math.max(0, this.heap.words[BEST_COLUMNS >> 2]);
      const goesOn = this.#goesOn();
      this.end += rows;
      // Before the origin, any gap is one that the way to the left has earned.
      const longest = this.end < origin ? MAX_BRIDGE : this.#longestBridge(this.score + score - scoreAtBridge);
      const isOver = isFirst && !goesOn && this.#isWeak(score, columns);
      if (isOver && this.#bridgesAt(bases, this.end, turned(phase, columns, period), 1, longest).length === 0) {
        this.score = score;
        return false;
      }
      if (isFirst) this.#clear();
      trace.walk(this.#unit, text, phase, rows, columns, isFirst);
      this.start += trace.skippedRows;
      this.#phase = turned(this.#phase, trace.skippedColumns, period);
      this.#takeTrace(trace.skippedRows, rows, columns - trace.skippedColumns);
      if (goesOn) continue;

      const nextPhase = (this.#phase + this.span) % period;
      const bridge = this.span > 0 && this.#bridge(bases, this.end, nextPhase, 1, longest);
      if (!bridge) return !this.#isWeak(this.score, this.span);
      // The trial may have moved the bridge's own bases out of the heap.
      bases.after(this.end, bridge.rows);
      trace.cross(this.#unit, this.end + bases.shift, nextPhase, bridge, scores);
      this.#takeTrace(0, bridge.rows, bridge.columns);
      this.end += bridge.rows;
      scoreAtBridge = this.score;
    }
  }

  /** Whether an alignment is no repeat, and votes will not make it one: they need a majority, and something to mend. */
  #isWeak(score: number, span: number): boolean {
    const settings = this.settings;
    const period = this.period;
    if (score < PROMISING * settings.minScore) return true;
    return (span <= 2 * period || score === this.#scores.match * span) && !isRepeat({ score, span, period }, settings);
  }

  #clear(): void {
    this.heap.loops.clearEdits(this.period);
    if (this.#cigarParts.length > 0) this.#cigarParts.length = 0;
  }

  #takeTrace(fromRow: number, toRow: number, columns: number): void {
    const { loops, bytes, words } = this.heap;
    // The heap has room for the CIGAR of one walk.
    if (words[CIGAR_LENGTH >> 2] > 0) this.#cigarParts.push(bytes.slice(CIGAR, CIGAR + words[CIGAR_LENGTH >> 2]));
    words[CIGAR_LENGTH >> 2] = 0;
    loops.takeEdits(this.#trace.editCount, fromRow, toRow);
    this.span += columns;
    this.score += this.#trace.score;
  }

  /** After `align`. */
  hit(bases: Bases): Hit {
    const { bytes, words, loops } = this.heap;
    const period = this.period;
    const phase = this.#phase;
    const span = this.span;
    const unit = this.#pool.take(period);
    for (let at = 0; at < period; at++) unit[at] = bytes[UNIT + phase + at - (phase + at < period ? 0 : period)];
    const lastPart = this.#pool.copy(bytes, CIGAR, CIGAR + loops.endCigar());
    const cigar = this.#cigarParts.length > 0 ? joined([...this.#cigarParts, lastPart]) : lastPart;
    const mismatches = words[MISMATCHES >> 2];
    const insertions = words[INSERTIONS >> 2];
    const deletions = words[DELETIONS >> 2];
    const { heap, start, end, score } = this;
    const matches = span - mismatches - deletions;
    const identity = Math.floor((1000 * matches) / (span + insertions));
    const price = basePrice(unit, weakShare(heap, bases, start, end));
    const bits = bitsOf(price, period, matches, mismatches, insertions + deletions);
    return { start, end, period, span, score, identity, bits, unit, cigar };
  }
}
