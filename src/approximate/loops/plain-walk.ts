import {
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  DELETED,
  EDIT_COUNT,
  EDIT_ROWS,
  EDITS,
  INSERTED,
  KINDS,
  LANES,
  MIDDLE,
  OUT_OF_BAND,
  SKIPPED_COLUMNS,
  SKIPPED_ROWS,
  UNIT,
} from "../../../kernel/approximate/layout.js";
import type { Scores } from "../../alignment/cigar.js";
import { type Loops, letterOf, type Views } from "./loops.js";

export function walkPlainly(
  { bytes, words }: Views,
  { match, mismatch, gap }: Scores,
  ...[text, phase, period, , rows, columns, mayTrim]: Parameters<Loops["walk"]>
): number {
  let [row, column, count, score] = [rows, columns, 0, 0];
  /** The unit's column that `column` has just passed. */
  let last = (phase + columns + period - 1) % period;
  let kept = -Infinity;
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
    if (mayTrim ? score > kept : isAtOrigin) {
      kept = score;
      words[EDIT_COUNT >> 2] = count;
      words[SKIPPED_ROWS >> 2] = row;
      words[SKIPPED_COLUMNS >> 2] = column;
    }
    if (isAtOrigin) return kept;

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
    words[(EDIT_ROWS >> 2) + count] = row;
    score -= takesBase && takesColumn ? mismatch : gap;
    if (takesColumn) {
      words[(EDITS >> 2) + count++] = last * KINDS + letter;
      last = (last === 0 ? period : last) - 1;
      column--;
    } else words[(EDITS >> 2) + count++] = (last + 1 === period ? 0 : last + 1) * KINDS + INSERTED + letter;
  }
}
