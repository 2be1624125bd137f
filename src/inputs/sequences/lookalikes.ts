// Files that hold residues in a form that no parser reads, and what to tell the user of each.

import { hasTitleAboveBases, labelAmongBases } from "./bare.js";
import { startOf } from "./invisible.js";
import { countOf, FEATURE_LINE, hasVariedBases, JSON_OPENING, SURE_LENGTH } from "./rules.js";

/** Each asks for more than a word that a text could open with. */
const ALIGNMENTS: [name: string, signature: RegExp][] = [
  ["Clustal", /^\s*(CLUSTAL|(Clustal|clustal|MUSCLE \(\d|PROBCONS|MSAPROBS|Kalign\b).*alignment)/],
  ["Stockholm", /^\s*# STOCKHOLM \d/i],
  ["NEXUS", /^\s*#NEXUS.*\bmatrix\b/is],
  ["MEGA", /^\s*#MEGA\b/i],
  ["MAF", /^(##maf\b|a score=.*[\r\n]+s\s+\S+\s+\d+\s+\d+\s+[+-]\s)/m],
  ["MSF", /^\s*!![AN]A_MULTIPLE_ALIGNMENT|\sMSF: +\d+ +Type:/],
  ["BLAST", /^\s*T?BLAST[NPX] \d|^Query:? +\d+ +[A-Za-z*-]+ +\d+[\r\n]+(.*[\r\n]+)?Sbjct/m],
  ["EMBOSS", /^# Aligned_sequences:/m],
  ["PHYLIP", /^\s*\d+[ \t]+\d+[ \t]*[\r\n]+\S.{0,60}?[ACGTU][ACGTUN?-]{9}/i],
];

export const alignmentFormat = (start: string): string | undefined =>
  ALIGNMENTS.find(([, signature]) => signature.test(start))?.[0];

/** But for spaces, gaps and line numbers. */
const STRETCH_OF_BASES = /(?:[ACGTUN]{3,}[\s\d-]{0,16}){1,999}/gi;
const LEAST_SHARE = 0.2;

function isLargelyBases(text: string): boolean {
  const stretches = (text.match(STRETCH_OF_BASES) ?? []).filter(hasVariedBases);
  const lengths = stretches.map((stretch) => countOf(/[A-Z]/gi, stretch)).filter((length) => length >= SURE_LENGTH);
  const bases = lengths.reduce((sum, length) => sum + length, 0);
  return bases > 0 && bases >= LEAST_SHARE * countOf(/[A-Z]/gi, text);
}

const AS_FASTA = "save the sequences as FASTA";
const TITLE_ADVICE = 'if its first line is a header, put ">" before it';
const GTF_ATTRIBUTE = /\t(gene|transcript)_id "/;
const ORIGIN_LINE = /^\s*ORIGIN\b/im;
const ONLY_CAPITALS = /^\s*[A-Z]{20}[A-Z*\r\n-]*$/;
const BASES_BETWEEN_ENDS = /5\W{1,7}[ACGTU]{3}[ACGTUN\s]{3,}\W{1,4}3/i;
const UTF32_WITHOUT_MARK = /^(\0{3})?([\t-\r -~]\0{3}){8}/;
/** A header in quotes or with empty cells after it, above residues that have the same. */
const FASTA_IN_CELLS = /^("?>[^\r\n]*[",;][\r\n]+)+("[A-Z*-]+"[,;\t]*|[A-Z*-]+[,;]+)$/im;
const PIR_HEADER = /^\s*>(P1|F1|D[LC]|R[LC]|N[13]);/;
/** Blocks of one sequence come in tens. */
const TWO_LONG_WORDS = /^[ \t]*([A-Z]{12,})[ \t]+[A-Z]{12}/im;

/** Whole cells of a table, with a delimiter on at least one side. */
function cellsOf(letters: string): RegExp {
  const cell = `"?(${letters})"?`;
  return new RegExp(`[,;\\t] ?${cell}(?=[,;\\t]|$)|^${cell}(?=[,;\\t])`, "gm");
}
const CELLS_OF_BASES = cellsOf("[ACGTUNacgtun]{16,}");
const CELLS_OF_PROTEIN = cellsOf("[AC-IK-NP-TV-Y]{20,}\\*?");
const CELLS_OF_PEPTIDES = cellsOf("[AC-IK-NP-TV-Y]{7,}\\*?|[ac-ik-np-tv-y]{20,}\\*?");
const NAME_AND_PROTEIN = /(?<=^\S{1,80} {1,40})[AC-IK-NP-TV-Y]{20,}\*?$/gm;
const PROTEIN_HEADING = /(^|[,;\t])"?(\w+[ _])?(seq(uence)?|peptide|protein)s?"?([,;\t]|$)/im;
const NO_NUCLEOTIDE = /[EFILPQ]/i;

function hasProteinCells(sample: string): boolean {
  const cells =
    sample.match(PROTEIN_HEADING.test(sample) ? CELLS_OF_PEPTIDES : CELLS_OF_PROTEIN) ??
    sample.match(NAME_AND_PROTEIN) ??
    [];
  return cells.some((cell) => NO_NUCLEOTIDE.test(cell) && new Set(cell.match(/\w/g)).size > 2);
}

export const isFastaInCells = (start: string): boolean => FASTA_IN_CELLS.test(start);
export const FASTA_IN_CELLS_ADVICE = "it is FASTA as a spreadsheet saves it; delete the commas, semicolons and quotes";

const NAMED_AS_SEQUENCE = /\.(fa|fasta|fna|faa|fas|fq|fastq|gb|gbk|gbff|embl|gfa)(\.b?gz)?$/i;

const SAMPLE_BYTES = 2 ** 12;
const SAMPLES = 16;

/** What to do if a text may have been meant as sequences, by its start and by samples from all through it. */
export function sequenceAdvice(file: string, text: Uint8Array): string | undefined {
  const step = Math.max(SAMPLE_BYTES, Math.ceil(text.length / SAMPLES));
  let sample = "";
  for (let at = 0; at < text.length; at += step) sample += startOf(text.subarray(at, at + SAMPLE_BYTES));
  const alignment = alignmentFormat(sample);
  if (alignment) return `it is a ${alignment} alignment; ${AS_FASTA}, without their gaps`;
  if (hasTitleAboveBases(sample) && !ORIGIN_LINE.test(sample)) return TITLE_ADVICE;
  if (isFastaInCells(sample)) return FASTA_IN_CELLS_ADVICE;
  if (UTF32_WITHOUT_MARK.test(sample)) return "it may be UTF-32 with no byte-order mark; save it as UTF-8";
  if (FEATURE_LINE.test(sample)) {
    const otherWay = GTF_ATTRIBUTE.test(sample) ? "" : "; if a ##FASTA line follows the features, use --input gff3";
    return `it is an annotation; give the FASTA file that it annotates${otherWay}`;
  }
  if (ORIGIN_LINE.test(sample) && isLargelyBases(sample)) {
    return 'it is part of a GenBank record; put a ">" header in place of ORIGIN and drop the "//"';
  }
  if (ONLY_CAPITALS.test(sample)) return "--input sequence reads residues";
  if (sample.match(CELLS_OF_BASES)?.some(hasVariedBases)) {
    if (JSON_OPENING.test(sample)) return `it is JSON with bases in it; ${AS_FASTA}`;
    return "some of its cells hold bases; --input table reads a column of them";
  }
  if (hasProteinCells(sample)) return "some of its cells may be proteins; --alphabet protein reads a column of them";
  if (isLargelyBases(sample) || BASES_BETWEEN_ENDS.test(sample)) {
    return `it is largely bases; ${AS_FASTA}, with nothing else on their lines`;
  }
  return NAMED_AS_SEQUENCE.test(file) ? "--input sequence or --input fasta reads residues" : undefined;
}

/** What is amiss in a file that is read as this format without an error. */
export function misreading(format: string, start: string): string | undefined {
  if (format === "sequence") return misreadingOfBareLines(start);
  if (format !== "fasta") return undefined;
  if (PIR_HEADER.test(start)) {
    return "it may be PIR, whose line of description below each header is read as residues; delete those lines";
  }
  return misreadLabel(start.slice(start.indexOf(">")));
}

function misreadingOfBareLines(start: string): string | undefined {
  const alignment = alignmentFormat(start);
  if (alignment) return `it is a ${alignment} alignment, whose names are read as residues; ${AS_FASTA}`;
  if (hasTitleAboveBases(start)) return `every line is read as residues; ${TITLE_ADVICE}`;
  const hasTwoOnALine = (TWO_LONG_WORDS.exec(start)?.[1].length ?? 0) % 10 > 0;
  return (
    misreadLabel(start) ??
    (hasTwoOnALine ? `the words on a line are joined; if each is a sequence, ${AS_FASTA}` : undefined)
  );
}

function misreadLabel(text: string): string | undefined {
  const label = labelAmongBases(text);
  return (
    label && `"${label}" is read as residues; delete it, or make it a header: a line of its own that opens with ">"`
  );
}
