// The class of a DNA unit: the least among the rotations of the unit and of its reverse complement.
import { code } from "../bytes/ascii.js";
import { latin1 } from "../bytes/encoding.js";

const AS_DNA = new Uint8Array(256).map((_, byte) => (byte === code("U") ? code("T") : byte));
const COMPLEMENT = new Uint8Array(256);
for (const [base, partner] of ["AT", "CG", "GC", "TA", "UA"]) COMPLEMENT[code(base)] = code(partner);

const BASE_RANK = new Uint8Array(256);
for (const [rank, bases] of ["A", "C", "G", "TU"].entries()) for (const base of bases) BASE_RANK[code(base)] = rank;

/** A short unit of DNA as a table's index: two bits a base, under a leading one. */
export function unitCode(bases: Uint8Array, from: number, period: number): number {
  let bits = 1;
  for (let at = from; at < from + period; at++) bits = (bits << 2) | BASE_RANK[bases[at]];
  return bits;
}

export class MotifClassifier {
  #bytes = new Uint8Array(64);

  /**
   * The unit is upper-case A, C, G, T and U. Takes time linear in its length. Each strand is written
   * twice over, so that every rotation is a plain range. The class is valid until the next call.
   */
  classify(unit: Uint8Array): { unit: Uint8Array; strand: Motif["strand"] } {
    const period = unit.length;
    if (this.#bytes.length < 4 * period) this.#bytes = new Uint8Array(4 * period);
    const bytes = this.#bytes;
    for (let k = 0; k < period; k++) {
      bytes[k] = AS_DNA[unit[k]];
      bytes[3 * period - 1 - k] = COMPLEMENT[unit[k]];
    }
    bytes.copyWithin(period, 0, period);
    bytes.copyWithin(3 * period, 2 * period, 3 * period);
    const forward = leastRotation(bytes, 0, period);
    const reverse = leastRotation(bytes, 2 * period, period);
    let shared = 0;
    while (shared < period && bytes[forward + shared] === bytes[reverse + shared]) shared++;
    const isForward = shared === period || bytes[forward + shared] < bytes[reverse + shared];
    const start = isForward ? forward : reverse;
    return { unit: bytes.subarray(start, start + period), strand: isForward ? "+" : "-" };
  }
}

/** Two candidates advance; a mismatch after k matches rules out the larger one and the k after it. */
function leastRotation(doubled: Uint8Array, from: number, period: number): number {
  const end = from + period;
  let [first, second, matched] = [from, from + 1, 0];
  while (first < end && second < end && matched < period) {
    const difference = doubled[first + matched] - doubled[second + matched];
    matched++;
    if (difference === 0) continue;
    if (difference > 0) first += matched;
    else second += matched;
    if (first === second) second++;
    matched = 0;
  }
  return Math.min(first, second);
}

export interface Motif {
  /** The least string, with A < C < G < T, among the rotations of the unit and of its reverse complement. */
  class: string;
  /** "+" where the unit is a rotation of its class. */
  strand: "+" | "-";
}

/** The unit is upper-case A, C, G, T and U. */
export function motifOf(unit: Uint8Array): Motif {
  const found = new MotifClassifier().classify(unit);
  return { class: latin1(found.unit), strand: found.strand };
}
