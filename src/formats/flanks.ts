// What ExpansionHunter asks of the bases on both sides of a locus.
import type { Subject } from "../genome/subject.js";
import { byteTable, code } from "../io/ascii.js";

export const EXPANSION_HUNTER_FLANK = 1000;
const MAX_UNKNOWN = 5;
const IS_READ = byteTable(/[ACGTBDHKMNSRVWY]/);
const IS_HARMLESS = byteTable(/[ACGTBDHKMSRVWY]/);

export const NO_BASE = "ExpansionHunter does not read U, X or a gap in a locus or its flanks";

/** Loci must come by start. Away from any N, each residue is then read once and not once per locus. */
export function flankChecker(subject: Subject): (start: number, end: number) => string | undefined {
  /** From the last locus's left flank up to here, nothing counts against a locus. */
  let harmlessTo = 0;
  return (start, end) => {
    const [from, to] = [start - EXPANSION_HUNTER_FLANK, end + EXPANSION_HUNTER_FLANK];
    if (from < 0 || to > subject.length) return "ExpansionHunter needs 1,000 bases between a locus and a contig's end";
    const { residues, zero } = subject;
    harmlessTo = Math.max(harmlessTo, from);
    while (harmlessTo < to && IS_HARMLESS[residues[zero + harmlessTo]]) harmlessTo++;

    let unknown = 0;
    for (let at = harmlessTo; at < to; at++) {
      if (at >= start && at < end) at = end;
      if (!IS_READ[residues[zero + at]]) return NO_BASE;
      if (residues[zero + at] === code("N") && ++unknown > MAX_UNKNOWN) {
        return "ExpansionHunter aborts on more than 5 N in the 1,000-base flanks";
      }
    }
    return undefined;
  };
}
