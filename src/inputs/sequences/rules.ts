// What the bytes of a sequence file mean.

/** The marks of the FASTA programs and of BLAST. */
export const COMMENT = /^[;#!]/;

/** A title is a few lines. Comments, which are marked, can be many. */
export const MAX_TITLE_LINES = 20;

export const GFF3_VERSION = /^##gff-version\s+3/i;

/** Its commas and quotes would pass for a table's. */
export const JSON_OPENING = /^\s*(\[\s*)*(\[\s*"|\{\s*")/;

/** The nine columns of GFF and GTF. */
export const FEATURE_LINE = /^([^\t\n]+\t){3}\d+\t\d+\t[^\t\n]+\t[-+.?]\t[012.]\t/m;

/** So many bases in a row are no chance in any language. */
export const SURE_LENGTH = 12;

/** Ambiguity codes spell many words, so they must be few. */
export function isMostlyBases(text: string, share = 0.9): boolean {
  const bases = countOf(/[ACGTUN]+/gi, text);
  return bases > 0 && bases >= share * countOf(/[A-Z]+/gi, text);
}

const TWO_KINDS_OF_BASE = /([ACGTU])[^ACGTU]*(?!\1)[ACGTU]/i;

/** One base alone, or with N, also spells "NaN", a grey, a credit rating and the zeros of Base64. */
export const hasVariedBases = (text: string): boolean => TWO_KINDS_OF_BASE.test(text);

export const countOf = (pattern: RegExp, text: string): number => text.length - text.replace(pattern, "").length;

/** Without blank ones, and without the blanks around each. */
export const linesOf = (text: string): string[] =>
  text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "");
