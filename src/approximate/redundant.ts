// An array is one row at its basic period, and a second only for a longer unit that scores clearly better.
import { CLEARLY_BETTER, covers, type Row, timesIn } from "./compare.js";

/** Inside a better row, fewer copies of another period are mostly an accident of its mutations. */
const FEW_COPIES = 2.5;

const lengthOf = ({ start, end }: Row): number => end - start;

/** Of two that score the same the longer is kept, and then the first. */
function replaces(other: Row, row: Row, isFirst: boolean): boolean {
  if (!covers(other, row)) return false;
  const times = timesIn(other.period, row.period);
  if (times > 1) return other.score * CLEARLY_BETTER >= row.score;
  if (times === 0) {
    const isAnotherReading = row.period > other.period && covers(row, other);
    return other.score > row.score && (isAnotherReading || row.span < FEW_COPIES * row.period);
  }
  return (other.score - row.score || lengthOf(other) - lengthOf(row) || Number(isFirst)) > 0;
}

/** Several seeds may lead to one row. */
const isTwinOf = (other: Row, row: Row, isFirst: boolean): boolean =>
  other.period === row.period && replaces(other, row, isFirst);

/** The rows are in order. Only those that overlap are compared. */
export function withoutRedundant(rows: Row[], onlyTwins = false): Row[] {
  const drops = onlyTwins ? isTwinOf : replaces;
  const isDropped = new Uint8Array(rows.length);
  for (let first = 0; first < rows.length; first++) {
    for (let later = first + 1; later < rows.length && rows[later].start < rows[first].end; later++) {
      if (drops(rows[first], rows[later], true)) isDropped[later] = 1;
      else if (drops(rows[later], rows[first], false)) isDropped[first] = 1;
    }
  }
  return rows.filter((_, index) => !isDropped[index]);
}
