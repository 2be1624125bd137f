// What the bytes of a FASTA file mean. The playground's reader shares these, so nothing here needs Node.
import { byteTable } from "../io/ascii.js";
import { MARKS } from "./alphabet.js";

/** Small enough to stay in cache between reading and scanning. The alphabet is decided on the first batch. */
export const BATCH_RESIDUES = 2 ** 20;

export const IS_RESIDUE = byteTable(new RegExp(`[A-Za-z${MARKS}]`));
/** Digits, the halves of a no-break space, and DOS's end-of-file mark. */
export const NO_COORDINATE = byteTable(/[0-9\xc2\xa0\x1a]/);

/** The marks of the FASTA programs and of BLAST. */
export const COMMENT = /^[;#!]/;
const COMMENT_MARKS = byteTable(COMMENT);
export const opensComment = (byte: number): boolean => COMMENT_MARKS[byte] === 1;

/** A line above the first header that is no title. */
export const LINE_OF_BASES = /^[ACGTUN\s]{20,}$/i;
