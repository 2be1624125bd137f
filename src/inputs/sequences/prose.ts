// Texts that look like FASTA or FASTQ: quoted mail, Markdown, and the commands that npm echoes.
import { COMMENT, isMostlyBases, linesOf } from "./rules.js";

const HEADER = /^[>@]/;
const QUOTATION = /^>+(\s|$)/;
const CAPITALS_WITH_A_LONG_WORD = /^[^a-z]*[A-Z]{10}[^a-z]*$/;
const ONE_WORD_IN_CAPITALS = /^[A-Z]+\*?$/;
const LONGER_THAN_WORDS = /^([a-z]{20}|[A-Z]{20}|[a-z]{10} [a-z]{10} )|[ACGTUacgtu]{12}/;
const WORDS = /[a-z][,.:;!?]? +\S|[A-Z][a-z]{2}/;

const isLikeResidues = (line: string): boolean =>
  isMostlyBases(line, 0.8) || CAPITALS_WITH_A_LONG_WORD.test(line) || LONGER_THAN_WORDS.test(line);

const isBody = (line: string): boolean => !HEADER.test(line) && !COMMENT.test(line);

/** Of a file that opens with ">" or "@": whether words stand where residues would. */
export function mayBeProse(start: string): boolean {
  const below = linesOf(start).find(isBody);
  return below === undefined || !(isLikeResidues(below) || ONE_WORD_IN_CAPITALS.test(below));
}

/**
 * Of lines that could be FASTA: whether they are surely not. Anything like residues keeps them FASTA, so that a
 * damaged file stays an error, and so does a header at the very top with its name against the ">".
 */
export function isQuotedProse(lines: string[]): boolean {
  const content = lines.filter((line) => !COMMENT.test(line));
  const header = content.findIndex((line) => line.startsWith(">"));
  if (header < 0 || (header === 0 && !QUOTATION.test(content[0]))) return false;
  const body = content.slice(header).filter(isBody);
  const hasResidues = body.some((line, at) => (at === 0 ? isLikeResidues(line) : LONGER_THAN_WORDS.test(line)));
  return !hasResidues && body.some((line) => WORDS.test(line));
}
