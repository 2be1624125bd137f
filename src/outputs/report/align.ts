// Aligns some bases to a unit written again and again, for display. This is Needleman and Wunsch's table, with a row
// for each base and a column for each base of the repeated unit. Of each row it fills only a band around the best cell
// of the row before, so time and memory are linear in the text, whatever the period.
import type { Scores } from "../../approximate/settings.js";

export const GAP = "-";

/** Two lines of one length. */
export interface Alignment {
  text: string;
  unit: string;
}

/** The band's cells on each side of its middle. A longer gap comes out in pieces. */
const REACH = 64;
const WIDTH = 2 * REACH + 1;
const [PAIR, INSERTION, DELETION] = [0, 1, 2];

/** Takes the whole text, and the unit from its first base to wherever scores best. Only equal letters match. */
export function alignToUnit(text: string, unit: string, { match, mismatch, gap }: Scores): Alignment {
  const firstColumns = new Int32Array(text.length + 1);
  const moves = new Uint8Array((text.length + 1) * WIDTH).fill(DELETION, 0, WIDTH);
  let above = Float64Array.from({ length: WIDTH }, (_, column) => -gap * column);
  let scores = new Float64Array(WIDTH);
  let bestCell = 0;

  for (let row = 1; row <= text.length; row++) {
    const first = Math.max(0, firstColumns[row - 1] + bestCell + 1 - REACH);
    const shift = first - firstColumns[row - 1];
    firstColumns[row] = first;
    bestCell = 0;
    for (let cell = 0; cell < WIDTH; cell++) {
      const up = cell + shift;
      const isMatch = text.charCodeAt(row - 1) === unit.charCodeAt((first + cell + unit.length - 1) % unit.length);
      const paired = up >= 1 && up <= WIDTH ? above[up - 1] + (isMatch ? match : -mismatch) : -Infinity;
      const inserted = up >= 0 && up < WIDTH ? above[up] - gap : -Infinity;
      const deleted = cell > 0 ? scores[cell - 1] - gap : -Infinity;
      const score = Math.max(paired, inserted, deleted);
      // Ties go to the pair, which puts a gap at its leftmost place in every copy.
      moves[row * WIDTH + cell] = score === paired ? PAIR : score === inserted ? INSERTION : DELETION;
      scores[cell] = score;
      if (score >= scores[bestCell]) bestCell = cell;
    }
    [above, scores] = [scores, above];
  }

  const [ofText, ofUnit]: string[][] = [[], []];
  for (let row = text.length, column = firstColumns[row] + bestCell; row > 0 || column > 0; ) {
    const move = moves[row * WIDTH + column - firstColumns[row]];
    ofText.push(move === DELETION ? GAP : text[--row]);
    ofUnit.push(move === INSERTION ? GAP : unit[--column % unit.length]);
  }
  return { text: ofText.reverse().join(""), unit: ofUnit.reverse().join("") };
}
