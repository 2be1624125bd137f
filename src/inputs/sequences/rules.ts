// What the bytes of a sequence file mean.
import { byteTable } from "../../bytes/ascii.js";

/** The marks of the FASTA programs and of BLAST. */
export const COMMENT = /^[;#!]/;
const COMMENT_MARKS = byteTable(COMMENT);
export const opensComment = (byte: number): boolean => COMMENT_MARKS[byte] === 1;

/** A line above the first header that is no title. */
export const LINE_OF_BASES = /^[ACGTUN\s]{20,}$/i;

/** Ambiguity codes spell many words, so they must be few. */
export function isMostlyBases(text: string, share = 0.9): boolean {
  const bases = countOf(/[ACGTUN]/gi, text);
  return bases > 0 && bases >= share * countOf(/[A-Z]/gi, text);
}

export const countOf = (pattern: RegExp, text: string): number => text.length - text.replace(pattern, "").length;
