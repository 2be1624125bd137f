// How much of what was planted a finder's rows give back.
import { count, coversHalf, hasPeriod, marked, overlap, type Stretch, share } from "./agreement.js";
import { type HigherOrder, MOST_CHANGED, type Planted } from "./planted.js";

/** In percent, but for `rowsAnArray`. */
export interface Recovery {
  found: number;
  foundOfMostChanged: number;
  whole: number;
  /** Under any row, whatever its period. */
  bases: number;
  /** Rows that are mostly in an array that is found. */
  rowsAnArray?: number;
}

const WHOLE = 0.9;

export function recovery(rows: Stretch[], arrays: Planted[]): Recovery {
  const hasRowOver = (part: number) => (array: Stretch) =>
    rows.some((row) => overlap(row, array) >= part * (array.end - array.start) && hasPeriod(row, array.period));
  const isFound = hasRowOver(0.5);
  const found = arrays.filter(isFound);
  const length = Math.max(...arrays.map(({ end }) => end));
  const [planted, reported] = [marked(arrays, length), marked(rows, length)];
  const rowsInFound = found.flatMap((array) => rows.filter((row) => coversHalf(array, row)));
  const mostChanged = arrays.filter(({ percentChanged }) => percentChanged === MOST_CHANGED);
  return {
    found: (100 * found.length) / arrays.length,
    foundOfMostChanged: share(mostChanged, isFound),
    whole: share(arrays, hasRowOver(WHOLE)),
    bases: (100 * count(planted.map((mark, at) => mark & reported[at]))) / count(planted),
    rowsAnArray: found.length > 0 ? rowsInFound.length / found.length : undefined,
  };
}

/** In percent: the arrays with a long row at the monomer, one at the higher order, and no third. */
export function bothOrders(rows: Stretch[], arrays: HigherOrder[]): number {
  return share(arrays, (array) => {
    const long = rows.filter((row) => coversHalf(row, array));
    const isAt = (period: number) => long.some((row) => hasPeriod(row, period));
    return long.length === 2 && isAt(array.monomer) && isAt(array.period);
  });
}
