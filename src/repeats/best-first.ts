// The order in which `--disjoint` takes rows, and of which `--merge` keeps the first: by score, or for runs by length,
// then by the smaller period, and then as they stand.
import type { Found } from "./table.js";

const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;
/** Up to so many rows are sorted by insertion. */
const FEW = 64;

const meritOf = (table: Found, row: number): number =>
  table.kind === "runs" ? table.ends[row] - table.starts[row] : table.hits[row].score;

/** Whether a row comes before one that stands before it. */
export function beats(table: Found, row: number, earlier: number): boolean {
  const lead = meritOf(table, row) - meritOf(table, earlier);
  return lead > 0 || (lead === 0 && table.periods[row] < table.periods[earlier]);
}

/** Writes the numbers of some rows to `order`, best first, in linear time. */
export function sortBestFirst(table: Found, from: number, to: number, order: Uint32Array): void {
  const count = to - from;
  if (count <= FEW) {
    for (let row = from; row < to; row++) {
      let at = row - from;
      for (; at > 0 && beats(table, row, order[at - 1]); at--) order[at] = order[at - 1];
      order[at] = row;
    }
    return;
  }
  const [rows, keys] = [order.subarray(0, count), new Uint32Array(count)];
  let best = 0;
  for (let at = 0; at < count; at++) {
    rows[at] = from + at;
    best = Math.max(best, meritOf(table, from + at));
  }
  keys.set(table.periods.subarray(from, to));
  radixSort(rows, keys, from);
  for (let at = 0; at < count; at++) keys[at] = best - meritOf(table, from + at);
  radixSort(rows, keys, from);
}

const places = new Uint32Array(DIGITS + 1);

/** Stable. The key of a row is `keys[row - first]`. */
function radixSort(rows: Uint32Array, keys: Uint32Array, first: number): void {
  const usedBits = keys.reduce((bits, key) => bits | key, 0);
  const sorted = new Uint32Array(rows.length);
  for (let shift = 0; shift < 32 && usedBits >>> shift > 0; shift += DIGIT_BITS) {
    const greatest = (usedBits >>> shift) & (DIGITS - 1);
    places.fill(0, 0, greatest + 2);
    for (let at = 0; at < keys.length; at++) places[((keys[at] >>> shift) & (DIGITS - 1)) + 1]++;
    for (let digit = 0; digit < greatest; digit++) places[digit + 1] += places[digit];
    for (let at = 0; at < rows.length; at++)
      sorted[places[(keys[rows[at] - first] >>> shift) & (DIGITS - 1)]++] = rows[at];
    rows.set(sorted);
  }
}
