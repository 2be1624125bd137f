// What a residue is, and which ones match.
import { byteTable } from "../bytes/ascii.js";

export type Alphabet = "dna" | "protein";

/** Only these match, each itself. Any other residue keeps its coordinate and ends a run. */
export const MATCHING: Record<Alphabet, string> = { dna: "ACGTU", protein: "ABCDEFGHIJKLMNOPQRSTUVWYZ" };

/** Residues that are no letter. */
export const GAPS = "-.~";
export const MARKS = `${GAPS}*?`;

export const IS_LETTER = byteTable(/[A-Za-z]/);
export const IS_MARK = byteTable(new RegExp(`[${MARKS}]`));
