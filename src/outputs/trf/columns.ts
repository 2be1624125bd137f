// The thirteen numbers that open a row of TRF's.
import type { Dna } from "../../approximate/bases.js";
import { code } from "../../bytes/ascii.js";
import type { Hit } from "../../repeats/hit.js";
import type { Neighbours } from "./neighbours.js";

/** Identity is in thousandths. */
const PERFECT = 1000;
const [A, C, G, T, U] = ["A", "C", "G", "T", "U"].map(code);

/** As C prints a float: exactly half goes to the even digit. */
function withOneDecimal(value: number): string {
  const tenths = 10 * Math.fround(value);
  const nearest = Math.round(tenths);
  return ((nearest - tenths === 0.5 ? nearest - (nearest % 2) : nearest) / 10).toFixed(1);
}

/** Of A, C, G and T. U counts as T, and an unknown letter as none. */
export function baseCounts({ bytes, zero }: Dna, start: number, end: number): number[] {
  const counts = [0, 0, 0, 0];
  for (let at = zero + start; at < zero + end; at++) {
    const base = bytes[at];
    if (base === A) counts[0]++;
    else if (base === C) counts[1]++;
    else if (base === G) counts[2]++;
    else if (base === T || base === U) counts[3]++;
  }
  return counts;
}

/** Start, end, period, copies, the unit's length, matches, indels, score, the shares of the bases, and their entropy. */
export function trfColumns(dna: Dna, hit: Hit, neighbours: Neighbours): (number | string)[] {
  const { start, end, unit, score, span } = hit;
  const { period, matches, indels } =
    hit.identity === PERFECT ? { period: hit.period, matches: 100, indels: 0 } : neighbours.compare(dna, hit);
  const columns = [start + 1, end, period, withOneDecimal(span / unit.length), unit.length, matches, indels, score];
  const length = end - start;
  let entropy = 0;
  for (const count of baseCounts(dna, start, end)) {
    columns.push(Math.floor((100 * count) / length));
    if (count > 0) entropy += (count / length) * Math.log2(length / count);
  }
  columns.push(entropy.toFixed(2));
  return columns;
}
