// What ExpansionHunter asks of the bases on both sides of a locus.

import { byteTable } from "../../bytes/ascii.js";
import type { RecordSubject } from "../../core/subject.js";

export const EXPANSION_HUNTER_FLANK = 1000;
const MAX_UNKNOWN = 5;
const IS_READ = byteTable(/[ACGTBDHKMNSRVWY]/);
const IS_HARMLESS = byteTable(/[ACGTBDHKMSRVWY]/);

const NO_BASE = "ExpansionHunter does not read U, X or a gap in a locus or its flanks";
const TOO_MANY_UNKNOWN = "ExpansionHunter aborts on more than 5 N in the 1,000-base flanks";

/** Positions in rising order. */
class Positions {
  #all: number[] = [];

  add(position: number): void {
    this.#all.push(position);
  }

  countBefore(position: number): number {
    let [low, high] = [0, this.#all.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#all[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first from a position on, after `skipped` others. Infinity if there is none. */
  from(position: number, skipped = 0): number {
    return this.#all.at(this.countBefore(position) + skipped) ?? Infinity;
  }

  forgetBefore(position: number): void {
    const count = this.countBefore(position);
    if (2 * count > this.#all.length) this.#all = this.#all.slice(count);
  }
}

/**
 * Gives the first fault from the left in the flanks, or else one in the locus, where N is none. Loci must come by start.
 * Each residue of the loci and their flanks is read once, and no other.
 */
export function flankChecker(subject: RecordSubject): (start: number, end: number) => string | undefined {
  let readTo = 0;
  /** Where the Ns are, and the residues that ExpansionHunter does not read. */
  const [unknown, foreign] = [new Positions(), new Positions()];
  return (start, end) => {
    const [from, to] = [start - EXPANSION_HUNTER_FLANK, end + EXPANSION_HUNTER_FLANK];
    if (from < 0 || to > subject.length) return "ExpansionHunter needs 1,000 bases between a locus and a contig's end";
    const { residues, zero } = subject;
    unknown.forgetBefore(from);
    foreign.forgetBefore(from);
    for (let at = Math.max(readTo, from); at < to; at++) {
      const residue = residues[zero + at];
      if (!IS_HARMLESS[residue]) (IS_READ[residue] ? unknown : foreign).add(at);
    }
    readTo = Math.max(readTo, to);

    const onLeft = unknown.countBefore(start) - unknown.countBefore(from);
    const oneTooMany = onLeft > MAX_UNKNOWN ? unknown.from(from, MAX_UNKNOWN) : unknown.from(end, MAX_UNKNOWN - onLeft);
    const firstForeign = foreign.from(from);
    if (oneTooMany < Math.min(to, firstForeign < start ? firstForeign : foreign.from(end))) return TOO_MANY_UNKNOWN;
    return firstForeign < to ? NO_BASE : undefined;
  };
}
