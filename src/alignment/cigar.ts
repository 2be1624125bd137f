// The alignment of a stretch to its unit, written again and again, as the text of a CIGAR: "32=1X30=".
import { code } from "../bytes/ascii.js";
import { joined } from "../bytes/chunks.js";
import { MAX_DIGITS, writeDigits } from "../bytes/digits.js";

export const [MATCH, MISMATCH, INSERTION, DELETION] = ["=", "X", "I", "D"].map(code);
export const [ZERO, NINE] = ["0", "9"].map(code);

/** What a match gains, and what a mismatch and each base of a gap cost. */
export interface Scores {
  match: number;
  mismatch: number;
  gap: number;
}

export class CigarWriter {
  #bytes = new Uint8Array(2 ** 6);
  #length = 0;
  // The last step, which may yet grow.
  #step = MATCH;
  #count = 0;

  clear(): void {
    this.#length = this.#count = 0;
  }

  add(step: number, count: number): void {
    if (count === 0) return;
    if (step !== this.#step) this.#writeStep();
    this.#step = step;
    this.#count += count;
  }

  finish(): Uint8Array {
    this.#writeStep();
    return this.#bytes.slice(0, this.#length);
  }

  #writeStep(): void {
    if (this.#count === 0) return;
    if (this.#length + MAX_DIGITS >= this.#bytes.length) this.#bytes = joined([this.#bytes], 2 * this.#bytes.length);
    this.#length = writeDigits(this.#bytes, this.#length, this.#count);
    this.#bytes[this.#length++] = this.#step;
    this.#count = 0;
  }
}

export interface Alignment {
  start: number;
  period: number;
  cigar: Uint8Array;
}

/**
 * Gives the steps from left to right, cut so that none runs from one copy into the next, until `visit` returns false.
 * `column` is how many bases of the unit the copy has taken before the step. So a copy opens where it is 0: an
 * insertion between two copies belongs to the first.
 */
export function visitSteps(
  { start, period, cigar }: Alignment,
  visit: (step: number, count: number, position: number, column: number) => unknown,
): void {
  let position = start;
  let column = 0;
  for (let at = 0; at < cigar.length; at++) {
    let left = 0;
    while (cigar[at] <= NINE) left = 10 * left + cigar[at++] - ZERO;
    const step = cigar[at];
    while (left > 0) {
      if (step !== INSERTION && column === period) column = 0;
      const count = step === INSERTION ? left : Math.min(left, period - column);
      if (visit(step, count, position, column) === false) return;
      if (step !== DELETION) position += count;
      if (step !== INSERTION) column += count;
      left -= count;
    }
  }
}
