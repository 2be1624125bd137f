// Texts that look like FASTA or FASTQ: quoted mail, Markdown, and the commands that npm echoes.
import { COMMENT, isMostlyBases, linesOf } from "./rules.js";

const HEADER = /^[>@]/;
const QUOTATION = /^>+(\s|$)/;
const CAPITALS_WITH_A_LONG_WORD = /^[^a-z]*[A-Z]{10}[^a-z]*$/;
const ONE_WORD_IN_CAPITALS = /^[A-Z]+\*?$/;
const LONGER_THAN_WORDS = /^[\d\s]*([A-Z]{15}|[A-Z]{10} [A-Z]{10}\b)|[ACGTU]{12}/i;
/** Further down, a long name in mixed case is more likely code. */
const SURELY_RESIDUES = /^([a-z]{20}|[A-Z]{20})|[ACGTUacgtu]{12}/;
const WORDS = /[a-z]([,.:;!?] +\S| +[A-Za-z])/;

const isLikeResidues = (line: string): boolean =>
  isMostlyBases(line, 0.8) || CAPITALS_WITH_A_LONG_WORD.test(line) || LONGER_THAN_WORDS.test(line);

/** As opposed to a quotation or a prompt, which has a blank after its marks. */
export const isNamedHeader = (line: string): boolean => line.startsWith(">") && !QUOTATION.test(line);

const isBody = (line: string): boolean => !HEADER.test(line) && !COMMENT.test(line);

/** Of a file that opens with ">" or "@": whether words stand where residues would. */
export function mayBeProse(start: string): boolean {
  const lines = linesOf(start);
  const below = lines.find(isBody);
  if (below === undefined) return !lines.some(isNamedHeader);
  return !(isLikeResidues(below) || ONE_WORD_IN_CAPITALS.test(below));
}

/**
 * Of lines that could be FASTA: whether they are surely not. Anything like residues keeps them FASTA, so that a
 * damaged file stays an error, and so does a header at the very top with its name against the ">".
 */
export function isQuotedProse(lines: string[]): boolean {
  const content = lines.filter((line) => !COMMENT.test(line));
  const header = content.findIndex((line) => line.startsWith(">"));
  if (header < 0 || (header === 0 && isNamedHeader(content[0]))) return false;
  const body = content.slice(header).filter(isBody);
  const hasResidues = body.some((line, at) => (at === 0 ? isLikeResidues(line) : SURELY_RESIDUES.test(line)));
  return !hasResidues && body.some((line) => WORDS.test(line));
}
