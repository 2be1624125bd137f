// The format of a file, from its first bytes.

import { isBareSequence, isBases, isNumbered, isWrapped } from "./bare.js";
import { type Dialect, EMBL, GENBANK } from "./flat-file.js";
import { alignmentFormat, isFastaInCells } from "./lookalikes.js";
import { isNamedHeader, isQuotedProse } from "./prose.js";
import { COMMENT, FEATURE_LINE, GFF3_VERSION, isMostlyBases, JSON_OPENING, linesOf, MAX_TITLE_LINES } from "./rules.js";
import { type TableHints, tableLayout } from "./table-layout.js";

export const SEQUENCE_FORMATS = ["fasta", "fastq", "genbank", "embl", "gff3", "gfa", "table", "sequence"] as const;
export type SequenceFormat = (typeof SEQUENCE_FORMATS)[number];

export const DETECTION_BYTES = 2 ** 16;

const RESIDUES = /^[A-Za-z\d\s.*?~-]+$/;
const RESIDUES_THAT_ARE_NO_WORDS = /^([A-Z\d\s.*-]+|[a-z.*-]{20,})$/;

const GFF3_SEQUENCES = /^##FASTA$/i;

const GFA_RECORD = /^[A-Z]\s/;
/** Assemblers add kinds of their own, in lower case. */
const GFA_LINE = /^[A-Za-z]\s/;
const GFA_HEADER = /^H\s+[A-Za-z]\w:[A-Za-z]:/;
const GFA_LINK = /^L\s+\S+\s+[+-]\s+\S+\s+[+-]\s/;
const GFA_SEGMENT = /^S\s+\S+\s+(\d+\s+)?(?<sequence>[A-Za-z=.]+|\*)((?<tag>\s+[A-Za-z]\w:[A-Za-z]:)|$)/;
/** Fewer spell a size or a grade. */
const LEAST_SEGMENT_BASES = 4;

const VCF_HEADING = /^#CHROM\tPOS\t/m;
const THREE_BASES = /[ACGTUN]{3}/i;
const ONE_QUOTED_CELL = /^"[^"]*"$/;
const LIST_HEADING = /^"?([dr]na[ _]?)?(seq(uence)?s?|bases|[dr]na|oligos?|primers?|reads?)"?$/i;

export async function detectFormat(start: string, hints: TableHints = {}): Promise<SequenceFormat | "text"> {
  const lines = linesOf(start);
  if (lines.length === 0) return start.length < DETECTION_BYTES && start.length > 0 ? "text" : "fasta";
  if (hints.sequenceColumn !== undefined) return "table";
  const fastaOrProse = () => (!hints.alphabet && isQuotedProse(lines) ? "text" : "fasta");
  if (lines[0].startsWith(">")) return fastaOrProse();
  if (lines[0].startsWith("@")) return "fastq";

  const top = lines.filter((line) => !COMMENT.test(line)).slice(0, MAX_TITLE_LINES + 1);
  if (isFlatFile(GENBANK, top, lines)) return "genbank";
  if (isFlatFile(EMBL, top, lines)) return "embl";
  if (isGff3(lines)) return "gff3";
  if (isGraph(top)) return "gfa";
  if (hasHeaderAndResidues(lines)) return fastaOrProse();
  if (alignmentFormat(start) || isFastaInCells(start)) return "text";
  if (await isTable(start, lines, hints)) return "table";
  return isBareSequence(start) ? "sequence" : "text";
}

/** Of a text: whether it has the shape of FASTA, and only its words tell otherwise. */
export function isShapedLikeFasta(start: string): boolean {
  const lines = linesOf(start);
  return lines.some(isNamedHeader) && hasHeaderAndResidues(lines);
}

/** "ID" and "LOCUS" also head columns, so it takes a length or a second keyword. */
function isFlatFile({ opening, openingWithLength, otherKeyword }: Dialect, top: string[], lines: string[]): boolean {
  const openings = top.filter((line) => opening.test(line));
  if (openings.length === 0) return false;
  return openings.some((line) => openingWithLength.test(line)) || lines.some((line) => otherKeyword.test(line));
}

/** A text may quote a directive, but has no features or sequences with it. */
function isGff3(lines: string[]): boolean {
  if (GFF3_VERSION.test(lines[0])) return true;
  const hasDirective = lines.some((line) => GFF3_VERSION.test(line) || GFF3_SEQUENCES.test(line));
  const opensSequences = (line: string, at: number) => GFF3_SEQUENCES.test(line) && lines[at + 1]?.startsWith(">");
  return hasDirective && lines.some((line, at) => FEATURE_LINE.test(line) || opensSequences(line, at));
}

function isGraph(top: string[]): boolean {
  const first = top.findIndex((line) => GFA_RECORD.test(line));
  const body = top.slice(first);
  return first >= 0 && body.every((line) => GFA_LINE.test(line)) && body.some(isOnlyInGraphs);
}

function isOnlyInGraphs(line: string): boolean {
  if (GFA_HEADER.test(line) || GFA_LINK.test(line)) return true;
  const { sequence = "", tag } = GFA_SEGMENT.exec(line)?.groups ?? {};
  if (sequence === "*" && line.includes("\t")) return true;
  return tag !== undefined || (sequence.length >= LEAST_SEGMENT_BASES && isMostlyBases(sequence));
}

async function isTable(start: string, lines: string[], hints: TableHints): Promise<boolean> {
  const mayHoldResidues = hints.alphabet === "protein" || THREE_BASES.test(start);
  const isList = ONE_QUOTED_CELL.test(lines[0]) || (LIST_HEADING.test(lines[0]) && !isOneWrapped(lines.slice(1)));
  if (!mayHoldResidues || !(isList || /[\t,; ]/.test(start))) return false;
  if (isNumbered(lines, hints.alphabet) || VCF_HEADING.test(start) || JSON_OPENING.test(start)) return false;
  const layout = await tableLayout(start, hints);
  return layout !== undefined && (isList || layout.isDelimited);
}

/** Reads of one length are a list, so it takes a shorter last line. */
function isOneWrapped(lines: string[]): boolean {
  const widths = lines.map((line) => line.length);
  return widths[widths.length - 1] < widths[0] && widths[0] % 10 === 0 && isWrapped(widths);
}

function hasHeaderAndResidues(lines: string[]): boolean {
  const content = lines.filter((line) => !COMMENT.test(line));
  const header = content.findIndex((line) => line.startsWith(">"));
  if (header < 0 || (header > MAX_TITLE_LINES && !isBases(content.slice(0, header).join("")))) return false;
  const next = content.slice(header).find((line) => !line.startsWith(">"));
  // With only comments above it, a header needs nothing after it. A quoted mail has words where residues would be.
  if (header === 0) return next === undefined || RESIDUES.test(next);
  return next !== undefined && (isBases(next) || RESIDUES_THAT_ARE_NO_WORDS.test(next));
}
