// The thirteen numbers that open a row of TRF's.
import type { Dna } from "../../approximate/bases.js";
import { code } from "../../bytes/ascii.js";
import type { Hit } from "../../repeats/hit.js";
import type { Neighbours } from "./neighbours.js";

/** Identity is in thousandths. */
const PERFECT = 1000;
const [A, C, G] = ["A", "C", "G"].map(code);

/** As C prints a float: exactly half goes to the even digit. */
function withOneDecimal(value: number): string {
  const tenths = 10 * Math.fround(value);
  const nearest = Math.round(tenths);
  return ((nearest - tenths === 0.5 ? nearest - (nearest % 2) : nearest) / 10).toFixed(1);
}

/** The shares of A, C, G and T in percent, and their entropy. U counts as T. */
function composition({ bytes, zero }: Dna, start: number, end: number): string {
  const counts = [0, 0, 0, 0];
  for (let at = zero + start; at < zero + end; at++) {
    const base = bytes[at];
    counts[base === A ? 0 : base === C ? 1 : base === G ? 2 : 3]++;
  }
  const length = end - start;
  let [text, entropy] = ["", 0];
  for (const count of counts) {
    text += `${Math.floor((100 * count) / length)} `;
    if (count > 0) entropy += (count / length) * Math.log2(length / count);
  }
  return text + entropy.toFixed(2);
}

export function trfColumns(dna: Dna, hit: Hit, neighbours: Neighbours): string {
  const { start, end, unit, score, span } = hit;
  const { period, matches, indels } =
    hit.identity === PERFECT ? { period: hit.period, matches: 100, indels: 0 } : neighbours.compare(dna, hit);
  const copies = withOneDecimal(span / unit.length);
  const alignment = `${start + 1} ${end} ${period} ${copies} ${unit.length} ${matches} ${indels} ${score}`;
  return `${alignment} ${composition(dna, start, end)}`;
}
