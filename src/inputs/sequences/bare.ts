// Whether lines with no header are one sequence and nothing else.
import type { Alphabet } from "../../core/residues.js";
import { countOf, isMostlyBases, MAX_TITLE_LINES } from "./rules.js";

const NUCLEOTIDE_CODES = /^[ACGTUNRYSWKMBDHV\d\s-]*$/i;
const AMINO_ACID_CODES = /^[A-Z\d\s*-]*$/i;
const NOT_A_NUMBER = /\bnan\b/gi;
/** A short word that opens a line, with bases after it or below it. */
const WORD_BEFORE_BASES = /^[ \t]*([A-Z][A-Z\d-]{0,9})(?=\s+[ACGTUN]{12})/gim;
/** "5-…-3", whose dashes would be gaps. */
const FIVE_PRIME_END = /^[ \t]*(5[ \t]*-)[ \t]*[ACGTUN]{3}/im;
const THREE_PRIME_END = /^[ \t]*(3[ \t]*-)[ \t]*[ACGTUN]{3}/im;

const USUAL_WIDTHS = [50, 60, 70, 80];
/** Narrower lines are as long as primers, and it takes many of one length to tell that they are wrapped. */
const NARROW = { width: 50, lines: 20 };

/** Digits must be no more than line numbers would be. */
export function isBases(text: string): boolean {
  if (!NUCLEOTIDE_CODES.test(text) || !isMostlyBases(text.replace(NOT_A_NUMBER, ""))) return false;
  return countOf(/\d/g, text) <= countOf(/[ACGTUN]/gi, text) / 2;
}

/** The first name or mark that would pass for residues, as "s1" and "chr1" do, and so shift every position. */
export function labelAmongBases(text: string): string | undefined {
  for (const [, word] of text.matchAll(WORD_BEFORE_BASES)) {
    if (/\d/.test(word) || !isMostlyBases(word, 0.5)) return word;
  }
  return (FIVE_PRIME_END.exec(text) ?? THREE_PRIME_END.exec(text))?.[1];
}

const isOnlyBases = (text: string): boolean => isBases(text) && labelAmongBases(text) === undefined;

export function hasTitleAboveBases(start: string): boolean {
  const [first = ""] = /^\s*[^\r\n]*/.exec(start) ?? [];
  const isTitle = (/[A-Z]/i.test(first) && !isMostlyBases(first, 0.5)) || !NUCLEOTIDE_CODES.test(first);
  return isTitle && isOnlyBases(start.slice(first.length));
}

export const isBareSequence = (start: string): boolean => isOnlyBases(start) && !hasTitleAboveBases(start);

/** Whether the lines are one sequence with the position of each line's first or last residue beside it. */
export function isNumbered(lines: string[], alphabet?: Alphabet): boolean {
  const top = lines.slice(0, MAX_TITLE_LINES);
  if (!top.every((line) => (alphabet === "protein" ? AMINO_ACID_CODES : NUCLEOTIDE_CODES).test(line))) return false;
  const numbers = top.map((line) => Number(/\b\d+\b/.exec(line)?.[0]));
  // Some programs count gaps, and some do not.
  const widths = top.map((line) => [countOf(/[A-Z]/gi, line), countOf(/[^\d\s]/g, line)]);
  if (top.length === 1) return [1, ...widths[0]].includes(numbers[0]);
  const follows = (at: number) => [...widths[at - 1], ...widths[at]].includes(Math.abs(numbers[at] - numbers[at - 1]));
  return top.every((_, at) => at === 0 || follows(at));
}

/** Whether lines of so many residues are one sequence, not a list of them. */
export function isWrapped(widths: number[]): boolean {
  const [first] = widths;
  const last = widths[widths.length - 1];
  if (widths.length < 2) return true;
  if (last > first || widths.slice(0, -1).some((width) => width !== first)) return false;
  if (last === first) return USUAL_WIDTHS.includes(first);
  return first < NARROW.width ? widths.length > NARROW.lines : first % 10 === 0 || widths.length > 2;
}
