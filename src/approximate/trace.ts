// From the cells that `extend` left to the differences between a stretch and its unit.
import {
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  LANES,
  MAX_ROWS,
  MIDDLE,
  UNIT,
} from "../../kernel/approximate/layout.js";
import type { Bridge } from "./bridge.js";
import type { Views } from "./loops/loops.js";
import type { Scores } from "./settings.js";

/**
 * An edit is a column of the unit times KINDS, plus its kind: DELETED, the letter that stands there instead, or
 * INSERTED plus the letter that stands before it.
 */
export const LETTERS = 8;
export const KINDS = 2 * LETTERS;
export const DELETED = 0;
export const INSERTED = LETTERS;
/** Tells A, C, G, T and U apart. */
export const letterOf = (base: number): number => base & (LETTERS - 1);

/** The band drifts by at most a column a row, so a row has at most three edits. */
const MAX_EDITS = 3 * MAX_ROWS + LANES;

/** Less than any way into a cell. */
const OUT_OF_BAND = -256;

export class Trace {
  /** From right to left. */
  readonly edits = new Int32Array(MAX_EDITS);
  /** How many bases of the text stand before each. */
  readonly editRows = new Int32Array(MAX_EDITS);
  editCount = 0;
  score = 0;
  /** What was trimmed from the left. */
  skippedRows = 0;
  skippedColumns = 0;

  /**
   * Walks back from a cell to the origin, where `text` meets the unit's column `phase`. Every step is a real one, and
   * is scored here, so the score is that of an alignment whatever the cells hold: they only give advice.
   */
  walk(
    { bytes, words }: Views,
    { match, mismatch, gap }: Scores,
    period: number,
    text: number,
    phase: number,
    rows: number,
    columns: number,
    mayTrim: boolean,
  ): void {
    const { edits, editRows } = this;
    let [row, column, count, score] = [rows, columns, 0, 0];
    /** The unit's column that `column` has just passed. */
    let last = (phase + columns + period - 1) % period;
    this.score = -Infinity;
    for (;;) {
      let matched = 0;
      for (const most = Math.min(row, column); matched < most; matched++) {
        if (bytes[text + row - matched - 1] !== bytes[UNIT + last]) break;
        last = (last === 0 ? period : last) - 1;
      }
      row -= matched;
      column -= matched;
      score += matched * match;
      const isAtOrigin = row === 0 && column === 0;
      if (mayTrim ? score > this.score : isAtOrigin) {
        this.score = score;
        this.editCount = count;
        this.skippedRows = row;
        this.skippedColumns = column;
      }
      if (isAtOrigin) return;

      const block = CELLS + Math.floor((row - 1) / BLOCK_ROWS) * BLOCK_BYTES;
      const lane = column - row - words[(block + BLOCK_DRIFT) >> 2] + MIDDLE;
      let takesBase = row > 0 && (column === 0 || lane < 0);
      let takesColumn = !takesBase;
      if (row > 0 && column > 0 && lane >= 0 && lane < LANES) {
        const above = block + ((row - 1) % BLOCK_ROWS) * LANES + lane;
        const replacing = bytes[above] - mismatch;
        const inserting = lane + 1 < LANES ? bytes[above + 1] - gap : OUT_OF_BAND;
        const deleting = lane > 0 ? bytes[above + LANES - 1] - gap : OUT_OF_BAND;
        takesBase = Math.max(replacing, inserting) >= deleting;
        takesColumn = !takesBase || replacing >= inserting;
      }

      const letter = takesBase ? letterOf(bytes[text + --row]) : DELETED;
      editRows[count] = row;
      score -= takesBase && takesColumn ? mismatch : gap;
      if (takesColumn) {
        edits[count++] = last * KINDS + letter;
        last = (last === 0 ? period : last) - 1;
        column--;
      } else edits[count++] = (last + 1 === period ? 0 : last + 1) * KINDS + INSERTED + letter;
    }
  }

  /** In place of a walk: the edits of a bridge, from where `text` meets the unit's column `phase`. */
  cross({ bytes }: Views, { gap }: Scores, period: number, text: number, phase: number, bridge: Bridge): void {
    const { inserted, deleted } = bridge;
    this.editCount = inserted + deleted;
    this.score = -gap * this.editCount;
    for (let edit = 0, base = this.editCount - 1; base >= 0; edit++, base--) {
      const kind = inserted > 0 ? INSERTED + letterOf(bytes[text + base]) : DELETED;
      this.edits[edit] = (inserted > 0 ? phase : (phase + base) % period) * KINDS + kind;
      this.editRows[edit] = inserted > 0 ? base : 0;
    }
  }
}
