// The format of a file, from its first bytes.

import { EMBL, GENBANK } from "./flat-file.js";
import { alignmentFormat } from "./lookalikes.js";
import { COMMENT, countOf, isMostlyBases } from "./rules.js";
import { type TableHints, tableLayout } from "./table-layout.js";

export const SEQUENCE_FORMATS = ["fasta", "fastq", "genbank", "embl", "gff3", "gfa", "table", "sequence"] as const;
export type SequenceFormat = (typeof SEQUENCE_FORMATS)[number];

export const DETECTION_BYTES = 2 ** 16;
/** A title is a few lines. Comments, which are marked, can be many. */
const MAX_TITLE_LINES = 20;

const RESIDUES = /^[A-Za-z\d\s.*?~-]+$/;
const BASES = /^[ACGTUNRYSWKMBDHV\d\s-]*$/i;
const GFA_LINE =
  /^(H\s+[A-Za-z]\w:[A-Za-z]:|S\s+\S+\s+(\d+\s+)?([A-Za-z=.]+|\*)(\s+[A-Za-z]\w:[A-Za-z]:|$)|L\s+\S+\s+[+-]\s+\S+\s+[+-]\s)/;
const ONLY_HEADING = /^"?([dr]na[ _]?)?(seq(uence)?s?|bases|[dr]na|oligos?|primers?|reads?)"?$/i;

const linesOf = (start: string): string[] =>
  start
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "");

export async function detectFormat(start: string, hints: TableHints = {}): Promise<SequenceFormat | "text"> {
  const lines = linesOf(start);
  if (lines.length === 0) return start.length < DETECTION_BYTES && start.length > 0 ? "text" : "fasta";
  if (hints.sequenceColumn !== undefined) return "table";
  if (lines[0].startsWith(">")) return "fasta";
  if (lines[0].startsWith("@")) return "fastq";

  const top = lines.filter((line) => !COMMENT.test(line)).slice(0, MAX_TITLE_LINES + 1);
  if (top.some((line) => GENBANK.opening.test(line) && /\d\s+(bp|aa|rc)\b|^LOCUS {7}/i.test(line))) return "genbank";
  if (top.some((line) => EMBL.opening.test(line) && line.includes(";"))) return "embl";
  if (lines.some((line) => /^##(gff-version\s+3|FASTA$)/i.test(line))) return "gff3";
  if (isGraph(top)) return "gfa";
  if (lines.some((line) => line.startsWith(">")) && hasHeaderAndResidues(lines)) return "fasta";
  if (alignmentFormat(start)) return "text";
  if (await isTable(start, lines, hints)) return "table";
  return isBases(start) && !hasTitleAboveBases(start) ? "sequence" : "text";
}

function isGraph(top: string[]): boolean {
  const first = top.findIndex((line) => /^[A-Z]\s/.test(line));
  const body = top.slice(first);
  // With spaces for tabs, "S is here" must not pass.
  const isPlain = (line: string) => /^[HL]|\t/.test(line) || isMostlyBases(line.split(/\s+/)[2]);
  return (
    first >= 0 &&
    body.every((line) => /^[A-Z]\s/.test(line)) &&
    body.some((line) => GFA_LINE.test(line) && isPlain(line))
  );
}

async function isTable(start: string, lines: string[], hints: TableHints): Promise<boolean> {
  const isList = ONLY_HEADING.test(lines[0]) || /^"[^"]*"$/.test(lines[0]);
  const mayHoldResidues = hints.alphabet === "protein" || /[ACGTUN]{3}/i.test(start);
  if (!(isList || /[\t,;]/.test(start)) || !mayHoldResidues || isNumbered(lines)) return false;
  const layout = await tableLayout(start, hints);
  if (!layout) return false;
  const isDelimited = layout.delimiter !== "\t" && lines.at(-1)?.includes(layout.delimiter);
  return isList || layout.filled.length > 1 || layout.headings.length > 1 || isDelimited === true;
}

/** Whether the lines are one sequence with the position of each line's first or last base beside it. */
function isNumbered(lines: string[]): boolean {
  let bases = 0;
  return lines.slice(0, MAX_TITLE_LINES).every((line) => {
    const before = bases;
    bases += countOf(/[A-Z]/gi, line);
    return BASES.test(line) && [before + 1, bases].includes(Number(/\b\d+\b/.exec(line)?.[0]));
  });
}

/** Even "chr1" is spelled with nucleotide codes, and would shift every position. */
export function hasTitleAboveBases(start: string): boolean {
  const [first = ""] = /^\s*[^\r\n]*/.exec(start) ?? [];
  const isTitle = (/[A-Z]/i.test(first) && !isMostlyBases(first, 0.5)) || !BASES.test(first);
  return isTitle && isBases(start.slice(first.length));
}

/** Of a file that opens with ">" or "@": whether words stand where residues would. */
export function mayBeProse(start: string): boolean {
  const below = linesOf(start).find((line) => !/^[>@]/.test(line) && !COMMENT.test(line));
  return (
    below === undefined ||
    !(isMostlyBases(below, 0.8) || /^[^a-z]*[A-Z]{10}[^a-z]*$|^[A-Z]+\*?$|^[a-z]{20}/.test(below))
  );
}

function hasHeaderAndResidues(lines: string[]): boolean {
  const content = lines.filter((line) => !COMMENT.test(line));
  const header = content.findIndex((line) => line.startsWith(">"));
  if (header > MAX_TITLE_LINES && !isBases(content.slice(0, header).join(""))) return false;
  const next = content.slice(header).find((line) => !line.startsWith(">"));
  // With only comments above it, a header needs nothing after it. A quoted mail has words where residues would be.
  if (header === 0) return next === undefined || RESIDUES.test(next);
  return next !== undefined && (isBases(next) || /^([A-Z\d\s.*-]+|[a-z.*-]{20,})$/.test(next));
}

/** Digits must be no more than line numbers would be. */
function isBases(text: string): boolean {
  return BASES.test(text) && isMostlyBases(text) && countOf(/\d/g, text) <= countOf(/[ACGTUN]/gi, text) / 2;
}
