// A unit as it is compared: a byte for each base, with a bit for each of A, C, G and T that may stand there.
import { latin1 } from "../bytes/encoding.js";
import { CODES } from "./motif-patterns.js";

export type BaseSets = Uint8Array;

/** Units up to this period are alike only if their class is the same. */
export const SHORT_UNIT = 12;

const SET_OF = new Uint8Array(256).map((_, byte) =>
  Math.max(0, CODES.indexOf(String.fromCharCode(byte).replace("U", "T"))),
);
/** From 0 for A to 3 for T, and −1 for an ambiguity code. */
export const RANK = Int8Array.from(CODES, (letter) => "ACGT".indexOf(letter));
export const PARTNER_SET = Uint8Array.from(
  CODES,
  (_, set) => ((set & 1) << 3) | ((set & 2) << 1) | ((set & 4) >> 1) | (set >> 3),
);

/** The letters are in upper case. */
export function setsOf(letters: Uint8Array): BaseSets {
  const sets = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) sets[at] = SET_OF[letters[at]];
  return sets;
}

/** An ambiguity code becomes the first of its bases. */
export const lettersOf = (sets: BaseSets): Uint8Array => sets.map((set) => CODES.charCodeAt(set & -set));
export const textOf = (sets: BaseSets): string => latin1(lettersOf(sets));
export const otherStrandOf = (sets: BaseSets): BaseSets => sets.map((set) => PARTNER_SET[set]).reverse();

/** The class of a short unit without ambiguity codes, as a number. */
export function classCode(unit: BaseSets): number {
  const top = 2 * unit.length - 2;
  let [forward, reverse] = [0, 0];
  for (let at = 0; at < unit.length; at++) {
    forward = (forward << 2) | RANK[unit[at]];
    reverse |= (3 - RANK[unit[at]]) << (2 * at);
  }
  let least = forward;
  for (let turn = 0; turn < unit.length; turn++) {
    forward = (forward >> 2) | ((forward & 3) << top);
    reverse = (reverse >> 2) | ((reverse & 3) << top);
    least = Math.min(least, forward, reverse);
  }
  return least | (4 << top);
}
