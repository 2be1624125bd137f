// What ExpansionHunter asks of the bases on both sides of a locus.

import { byteTable } from "../../bytes/ascii.js";
import type { RecordSubject } from "../../core/subject.js";

export const EXPANSION_HUNTER_FLANK = 1000;
const MAX_UNKNOWN = 5;
const IS_READ = byteTable(/[ACGTBDHKMNSRVWY]/);
const IS_HARMLESS = byteTable(/[ACGTBDHKMSRVWY]/);

const NO_BASE = "ExpansionHunter does not read U, X or a gap in a locus or its flanks";
const TOO_MANY_UNKNOWN = "ExpansionHunter aborts on more than 5 N in the 1,000-base flanks";

/**
 * Gives the first fault from the left in the flanks, or else one in the locus. Loci must come by start, and hold no N.
 * Both cursors only move forwards, and stay within the loci and their flanks.
 */
export function flankChecker(subject: RecordSubject): (start: number, end: number) => string | undefined {
  /** Reading pauses just after one N too many. */
  let readTo = 0;
  /** Where the Ns are, from the left flank up to `readTo`. */
  const unknown: number[] = [];
  /** The last residue before `readTo` that ExpansionHunter does not read. */
  let lastForeign = -1;
  /** There is no such residue from the left flank up to here. */
  let cleanTo = 0;
  return (start, end) => {
    const [from, to] = [start - EXPANSION_HUNTER_FLANK, end + EXPANSION_HUNTER_FLANK];
    if (from < 0 || to > subject.length) return "ExpansionHunter needs 1,000 bases between a locus and a contig's end";
    const { residues, zero } = subject;
    while (unknown.length > 0 && unknown[0] < from) unknown.shift();
    let at = Math.max(readTo, from);
    for (; at < to && unknown.length <= MAX_UNKNOWN; at++) {
      const residue = residues[zero + at];
      if (IS_HARMLESS[residue]) continue;
      if (IS_READ[residue]) unknown.push(at);
      else lastForeign = at;
    }
    readTo = at;

    let firstForeign = to;
    if (lastForeign >= from) {
      cleanTo = Math.max(cleanTo, from);
      while (cleanTo < lastForeign && IS_READ[residues[zero + cleanTo]]) cleanTo++;
      firstForeign = cleanTo;
    }
    const hasTooMany = unknown.length > MAX_UNKNOWN && unknown[MAX_UNKNOWN] < to;
    if (hasTooMany && firstForeign >= start && lastForeign < end) return TOO_MANY_UNKNOWN;
    return firstForeign < to ? NO_BASE : undefined;
  };
}
