// What one cell of a table holds.
import { type Alphabet, MARKS } from "../../core/residues.js";
import { countOf, hasVariedBases, isMostlyBases, SURE_LENGTH } from "./rules.js";

/** Shorter cells spell words, grades and alleles by chance. */
export const TELLING_LENGTH = 6;

const SPELLED_WITH_BASES = /^(tag|cat|nt|nuc|na|nan(\s+nan)*)$/i;
/** With a G, T or U, since the answers to a test spell A to D. */
const DEGENERATE_BASES = /^(?=.*[GTU])[ACGTUNRYSWKMBDHVI\s-]+$/i;
const AMINO_ACIDS = /^([A-Z\s*.-]+|[a-z*.-]{20,})$/;
const PLAIN_BASES_IN_ONE_CASE = /^([ACGT]+|[ACGU]+|[acgt]+|[acgu]+)$/;
const STRETCH_OF_BASES = new RegExp(`[ACGTU]{${SURE_LENGTH}}`, "i");
/** Not bases, but no remark either: a peptide, or a short degenerate oligo. */
const OTHER_RESIDUES = /^([A-Z*-]{15,}|[a-z*-]{20,}|[ACGTUNRYSWKMBDHV]{4,})$/;

const FIVE_PRIME_END = /^5(\s*['′’`´]\s*[-–]?|\s*[-–])\s*/;
const THREE_PRIME_END = /([-–]\s?3\s?['′’`´]?|3\s?['′’`´])$/;
const NO_RESIDUE = new RegExp(`[^A-Za-z\\d\\s${MARKS.replace("-", "\\-")}]`, "u");
const WORD_AT_THE_START = /^([A-Z\d]{1,10})([\s-])/i;
const WORD_AT_THE_END = /([\s-])([A-Z\d]{1,10})$/i;
const SPELLED_AS_NO_BASES = /[EFJLOPQZ]|[A-Z]\d/i;

const SEQUENCE_HEADING = /^([a-z]+[ _.]?)?(seq|sequence|bases)s?\b.{0,12}$|^[dr]na$/i;
const PLACEHOLDER = /^(\W*|n\.?\/?[ad]\.?|nan|null|none|no\b.*|not\b.*|pending|missing|unknown|failed|tb[ad])$/i;

export const namesSequences = (heading = ""): boolean => SEQUENCE_HEADING.test(heading);

/** Whether the cell stands for a value that is not there. */
export const isPlaceholder = (cell: string): boolean => PLACEHOLDER.test(cell);

const withoutEnds = (cell: string): string =>
  FIVE_PRIME_END.test(cell) ? cell.replace(FIVE_PRIME_END, "").replace(THREE_PRIME_END, "") : cell;

/** Whether the cell can be read as a sequence, if perhaps with a label that must go first. */
export function holdsResidues(cell: string, alphabet?: Alphabet): boolean {
  if (alphabet === "protein") return AMINO_ACIDS.test(cell);
  const bases = withoutEnds(cell);
  const letters = countOf(/[A-Z]/gi, bases);
  if (2 * letters < countOf(/\S/g, bases) || SPELLED_WITH_BASES.test(bases)) return false;
  const mayHaveOtherLetters = letters >= SURE_LENGTH && (DEGENERATE_BASES.test(bases) || STRETCH_OF_BASES.test(bases));
  const isLongOrPlain = letters >= TELLING_LENGTH || letters === bases.length;
  return isLongOrPlain && isMostlyBases(bases, mayHaveOtherLetters ? 0.5 : 0.9);
}

/** Whether the cell is a sequence whatever stands around it. */
export function isSurelySequence(cell: string, alphabet?: Alphabet): boolean {
  if (cell.length < SURE_LENGTH || !holdsResidues(cell, alphabet)) return false;
  if (alphabet === "protein") return !cell.includes(" ");
  return (
    hasVariedBases(cell) &&
    countOf(/[ACGTU]/gi, cell) >= (SURE_LENGTH * 2) / 3 &&
    countOf(/[A-Z]/gi, cell) >= SURE_LENGTH
  );
}

/** Whether the cell is a sequence if its whole column is like it. "Gattaca", "cancan" and "CCCCCC" are not. */
export function isLikelySequence(cell: string, alphabet?: Alphabet): boolean {
  if (cell.length < TELLING_LENGTH) return false;
  if (alphabet === "protein") return holdsResidues(cell, alphabet);
  const bases = withoutEnds(cell).replace(/\s/g, "");
  const isPlain = PLAIN_BASES_IN_ONE_CASE.test(bases) && (hasVariedBases(bases) || bases.length >= SURE_LENGTH);
  return isPlain || isSurelySequence(cell);
}

type SequenceCell = { residues: string } | { stray: string };

/** Of a cell in the column of sequences. Nothing for one that is empty or only a remark. */
export function readSequenceCell(cell: string, alphabet?: Alphabet): SequenceCell | undefined {
  if (!holdsResidues(cell, alphabet) && !STRETCH_OF_BASES.test(cell) && !OTHER_RESIDUES.test(cell)) return undefined;
  const residues = withoutEnds(cell);
  const stray = NO_RESIDUE.exec(residues)?.[0] ?? (alphabet === "protein" ? undefined : labelOf(residues));
  return stray ? { stray } : { residues: residues.replace(/[\d\s]/g, "").toUpperCase() };
}

export const hasStray = (cell: string, alphabet?: Alphabet): boolean =>
  "stray" in (readSequenceCell(cell, alphabet) ?? {});

/** A dye or a remark at either end, as in "FAM-…" and "… rev", whose letters would pass for residues. */
function labelOf(cell: string): string | undefined {
  const isLabel = (word = "", separator = "") =>
    SPELLED_AS_NO_BASES.test(word) || (separator === "-" && /[A-Z]{2}/i.test(word) && !isMostlyBases(word));
  const [, first, afterFirst] = WORD_AT_THE_START.exec(cell) ?? [];
  const [, beforeLast, last] = WORD_AT_THE_END.exec(cell) ?? [];
  return isLabel(first, afterFirst) ? first : isLabel(last, beforeLast) ? last : undefined;
}
