// The thirteen numbers that open a row of TRF's.
import type { Dna } from "../../approximate/bases.js";
import type { Hit } from "../../approximate/compare.js";
import { Realigner } from "../../approximate/realign.js";
import type { Settings } from "../../approximate/settings.js";
import { code } from "../../bytes/ascii.js";
import { Neighbours } from "./neighbours.js";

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

export class TrfColumns {
  readonly #realigner: Realigner;
  readonly #neighbours: Neighbours;

  constructor(settings: Settings) {
    this.#realigner = new Realigner(settings);
    this.#neighbours = new Neighbours(settings.filter.maxPeriod);
  }

  of(dna: Dna, row: Hit): string {
    const { start, end, unit } = row;
    const { score, span, period, matches, indels } = this.#compared(dna, row);
    const copies = withOneDecimal(span / unit.length);
    const alignment = `${start + 1} ${end} ${period} ${copies} ${unit.length} ${matches} ${indels} ${score}`;
    return `${alignment} ${composition(dna, start, end)}`;
  }

  #compared(dna: Dna, { start, end, period, unit, span, score, identity }: Hit) {
    if (identity === PERFECT) return { score, span, period, matches: 100, indels: 0 };
    this.#neighbours.start(dna, period);
    const again = this.#realigner.align(dna, start, end, unit, this.#neighbours);
    const compared = this.#neighbours.finish();
    // The search does not keep its alignment. Where the band or a bridge finds a worse one, the search's score stands.
    return again.score >= score ? { ...again, ...compared } : { score, span, ...compared };
  }
}
