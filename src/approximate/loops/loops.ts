import { LETTERS } from "../../../kernel/approximate/layout.js";

/**
 * The few loops in which the finder spends its time. Both engines work on the same bytes, laid out as
 * kernel/approximate/layout.ts says, and give the same numbers. Arguments that stand for places are addresses.
 */
export interface Loops {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
  /** Turns A, C, G, T and U to upper case and all else to zero. Zeros must follow. */
  foldBases(at: number, end: number): void;
  /** Where the next zero is. */
  skipBases(at: number): number;
  /** How many of some folded bases are A, T or U. */
  countWeak(at: number, end: number): number;
  /** Writes a unit again and again at UNIT, for a lap and its padding, with STAND_IN for UNKNOWN_BASE. */
  layUnit(source: number, period: number, lap: number): void;
  /** Notes when each word was seen: `clock` plus the address of its last base. */
  rememberWords(at: number, end: number, clock: number): void;
  /** After the host has filled NEAR_LIMITS and FAR_NEEDS. Notes the words as `rememberWords` does, writes the seeds that end here to SEEDS, and counts them. NEAR_SCORES go on from call to call. */
  findSeeds(at: number, end: number, clock: number, maxDistance: number, nearLoss: number): number;
  setScores(match: number, mismatch: number, gap: number): void;
  /**
   * After `setScores`, and with a `lap` after `layUnit`.
   * Aligns the bases from `text` on, a row each, with those from `unit` on, to the right or with a `step` of -1 to
   * the left. With a `lap`, `unit` is in the laid unit and goes round it. Stops after `maxRows`, or once the score has
   * dropped by as much as it had gained, within `leastDrop` and `mostDrop`.
   * Returns the best score, and leaves the rows in CELLS and its place in BEST_ROWS and BEST_COLUMNS.
   */
  extend(
    text: number,
    unit: number,
    lap: number,
    step: number,
    maxRows: number,
    leastDrop: number,
    mostDrop: number,
  ): number;
  /**
   * After `extend` to the right. Walks back from a cell to the origin, where `text` meets the unit's column `phase`.
   * Every step is a real one, and is scored here, so the score that it returns is that of an alignment whatever the
   * cells hold: they only give advice. With `mayTrim` it keeps the walk only as far as that pays.
   * Leaves EDITS, EDIT_ROWS, EDIT_COUNT, SKIPPED_ROWS and SKIPPED_COLUMNS.
   */
  walk(
    text: number,
    phase: number,
    period: number,
    lap: number,
    rows: number,
    columns: number,
    mayTrim: boolean,
  ): number;
  /**
   * After `setScores` and `layUnit`. Of the gaps from MIN_BRIDGE to `longest` bases at `text` and the column `phase`,
   * the cheapest together with its landing: the count of inserted bases, minus that of deleted ones, or 0 for none.
   */
  bestGap(text: number, available: number, phase: number, period: number, step: number, longest: number): number;
  /** Starts a new alignment: no votes, no counts and no CIGAR. */
  clearEdits(period: number): void;
  /** Adds so many EDITS, and the matches between them from the row `from` up to `to`, to the votes, counts and CIGAR. */
  takeEdits(count: number, from: number, to: number): void;
  /** Writes the last step too, and returns the CIGAR's length. */
  endCigar(): number;
  /**
   * Writes the majority's unit at DRAFT, from the column `phase` on, where an alignment of so many copies and `rest`
   * more columns starts. A tie changes nothing. Returns its length, and leaves HAS_CHANGED.
   */
  draft(period: number, phase: number, wholeCopies: number, rest: number): number;
  /**
   * For each of `count` bases, writes to DISTANCES how far back the word of this length that ends there was last seen,
   * or 0 if that is more than `most`, and adds it to BIN_COUNTS. The first base is seen at the time `clock`.
   */
  findDistances(text: number, count: number, length: number, tableBits: number, clock: number, most: number): void;
}

export const PAGE_BYTES = 2 ** 16;

export const letterOf = (base: number): number => base & (LETTERS - 1);

export interface Views {
  bytes: Uint8Array;
  words: Int32Array;
}

/**
 * The column that is so many further on. Never −0, which would make V8 hold every phase as a float.
 * The sum must fit 32 bits, so this is not for the span of a whole repeat.
 */
export function turned(phase: number, columns: number, period: number): number {
  const column = (phase + columns) | 0;
  return column >= 0 ? column % period : period - 1 - (~column % period);
}
