// The format of a file, from its first bytes.
import { COMMENT } from "./fasta-rules.js";
import { EMBL, GENBANK } from "./flat-file.js";

export const SEQUENCE_FORMATS = ["fasta", "fastq", "genbank", "embl", "sequence"] as const;
export type SequenceFormat = (typeof SEQUENCE_FORMATS)[number];

export const DETECTION_BYTES = 2 ** 16;
/** A title is a few lines. Comments, which are marked, can be many. */
const MAX_TITLE_LINES = 20;

const RESIDUES = /^[A-Za-z\d\s.*?~-]+$/;
const BASES = /^[ACGTUNRYSWKMBDHV\d\s-]*$/i;

/** `start` is the first DETECTION_BYTES, read as Latin-1. */
export function detectFormat(start: string): SequenceFormat | "text" {
  const lines = start
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "");
  if (lines.length === 0) return start.length < DETECTION_BYTES && start.length > 0 ? "text" : "fasta";
  if (lines[0].startsWith(">")) return "fasta";
  if (lines[0].startsWith("@")) return "fastq";

  const top = lines.filter((line) => !COMMENT.test(line)).slice(0, MAX_TITLE_LINES + 1);
  if (top.some((line) => GENBANK.opening.test(line) && /\d (bp|aa|rc)\b|^LOCUS {7}/.test(line))) return "genbank";
  if (top.some((line) => EMBL.opening.test(line) && line.includes(";"))) return "embl";
  if (lines.some((line) => line.startsWith(">")) && hasHeaderAndResidues(lines)) return "fasta";
  return isBases(start) && !hasTitleAboveBases(start) ? "sequence" : "text";
}

export const TITLE_ADVICE = 'if its first line is a header, put ">" before it';

/** What to do if a file that was taken for text may have been meant as a sequence. */
export function sequenceAdvice(file: string, start: string): string | undefined {
  if (hasTitleAboveBases(start)) return TITLE_ADVICE;
  const named = /\.(fa|fasta|fna|faa|fas|fq|fastq|gb|gbk|gbff|embl)(\.b?gz)?$/i.test(file);
  const resembles = named || /^\s*[A-Z]{20}[A-Z*\r\n-]*$/.test(start);
  return resembles ? "--input sequence or --input fasta reads residues" : undefined;
}

/** Even "chr1" is spelled with nucleotide codes, and would shift every position. */
export function hasTitleAboveBases(start: string): boolean {
  const [first = ""] = /^\s*[^\r\n]*/.exec(start) ?? [];
  const letters = first.replace(/[^A-Z]/gi, "");
  const isTitle = 2 * letters.replace(/[^ACGTUN]/gi, "").length < letters.length || !BASES.test(first);
  return isTitle && isBases(start.slice(first.length));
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

/** Ambiguity codes spell many words, so they must be few, and digits no more than line numbers would be. */
function isBases(text: string): boolean {
  if (!BASES.test(text)) return false;
  const count = (pattern: RegExp) => text.length - text.replace(pattern, "").length;
  const bases = count(/[ACGTUN]/gi);
  return bases > 0 && bases >= 0.9 * count(/[A-Z]/gi) && count(/\d/g) <= bases / 2;
}
