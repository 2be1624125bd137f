// Alignment in a band that follows the best cell. Row i has taken i bases of the text, and its lane k has taken
// i + drift + k - MIDDLE of the unit. A cell is a byte: its score, less that of the band's best cell as the block
// began, plus `level`.
import {
  BEST_COLUMNS,
  BEST_ROWS,
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  FILLED_ROWS,
  LANES,
  LAP_PADDING,
  LAST_SCORE,
  MAX_DELETED,
  MIDDLE,
  UNIT,
} from "../../../kernel/approximate/layout.js";
import type { Scores } from "../../alignment/cigar.js";
import type { Views } from "./loops.js";

/** Each cell of a row may also be reached from one on its left, by deleting bases of the unit. */
function addDeletions(bytes: Uint8Array, row: number, gap: number): void {
  for (let lane = LANES - 1; lane > 0; lane--) {
    for (let bases = 1; bases <= Math.min(lane, MAX_DELETED); bases++) {
      bytes[row + lane] = Math.max(bytes[row + lane], bytes[row + lane - bases] - bases * gap);
    }
  }
}

/** Or from the row above, by inserting a base of the text. */
function addInsertions(bytes: Uint8Array, row: number, gap: number): void {
  for (let cell = row; cell < row + LANES - 1; cell++)
    bytes[cell] = Math.max(bytes[cell], bytes[cell - LANES + 1] - gap);
}

/** The lane of a row's best cell. Of several, the nearest to the middle, and of two the higher. */
function topLane(bytes: Uint8Array, row: number): number {
  let top = MIDDLE;
  for (let away = 1; away <= MIDDLE; away++) {
    if (MIDDLE + away < LANES && bytes[row + MIDDLE + away] > bytes[row + top]) top = MIDDLE + away;
    if (bytes[row + MIDDLE - away] > bytes[row + top]) top = MIDDLE - away;
  }
  return top;
}

export function extendPlainly(
  { bytes, words }: Views,
  { match, mismatch, gap }: Scores,
  text: number,
  unit: number,
  lap: number,
  step: number,
  maxRows: number,
  leastDrop: number,
  mostDrop: number,
): number {
  const level = 255 - BLOCK_ROWS * match - mismatch;
  const best = { score: 0, rows: 0, columns: 0 };
  let [score, drift, rows] = [0, 0, 0];
  bytes.fill(0, CELLS, CELLS + LANES)[CELLS + MIDDLE] = level;
  addDeletions(bytes, CELLS, gap);

  for (let block = CELLS; rows < maxRows; block += BLOCK_BYTES) {
    words[(block + BLOCK_DRIFT) / 4] = drift;
    let [row, top] = [block, MIDDLE];
    for (const last = Math.min(maxRows, rows + BLOCK_ROWS); rows < last; text += step, unit += step) {
      for (let lane = 0; lane < LANES; lane++) {
        const aligned = bytes[row + lane] + (bytes[text] === bytes[unit + (lane - MIDDLE) * step] ? match : -mismatch);
        bytes[row + LANES + lane] = Math.max(0, aligned);
      }
      row += LANES;
      rows++;
      addDeletions(bytes, row, gap);
      addInsertions(bytes, row, gap);
      top = topLane(bytes, row);
      const reached = score + bytes[row + top] - level;
      if (reached > best.score) Object.assign(best, { score: reached, rows, columns: rows + drift + top - MIDDLE });
    }

    const gain = bytes[row + top] - level;
    score += gain;
    if (rows === maxRows || best.score - score > Math.min(Math.max(best.score, leastDrop), mostDrop)) break;

    const move = top - MIDDLE;
    for (let lane = 0; lane < LANES; lane++) {
      const isInBand = lane + move >= 0 && lane + move < LANES;
      bytes[block + BLOCK_BYTES + lane] = isInBand ? Math.max(0, bytes[row + lane + move] - gain) : 0;
    }
    drift += move;
    unit += move * step;
    if (lap > 0) unit += unit < UNIT + LAP_PADDING ? lap : unit >= UNIT + LAP_PADDING + lap ? -lap : 0;
  }
  words[FILLED_ROWS / 4] = rows;
  words[LAST_SCORE / 4] = score;
  words[BEST_ROWS / 4] = best.rows;
  words[BEST_COLUMNS / 4] = best.columns;
  return best.score;
}
