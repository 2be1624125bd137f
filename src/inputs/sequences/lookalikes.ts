// Files that hold residues in a form that no parser reads, and what to tell the user of each.

import { startOf } from "./invisible.js";
import { countOf } from "./rules.js";

const ALIGNMENTS: [name: string, opening: RegExp][] = [
  ["Clustal", /^\s*(CLUSTAL|MUSCLE \(|PROBCONS|MSAPROBS|Kalign)/i],
  ["Stockholm", /^\s*# STOCKHOLM/i],
  ["NEXUS", /^\s*#NEXUS/i],
  ["MEGA", /^\s*#MEGA/i],
  ["MAF", /^(##maf|a score=)/m],
  ["MSF", /^\s*(!![AN]A_MULTIPLE_ALIGNMENT|PileUp)|\sMSF: +\d+ +Type:/],
  ["BLAST", /^\s*T?BLAST[NPX] \d|^Query:? +\d+ +[A-Za-z-]{10}/m],
  ["EMBOSS", /^# Aligned_sequences:/m],
  ["PHYLIP", /^\s*\d+[ \t]+\d+[ \t]*[\r\n]+\S.{0,60}?[ACGTUN?-]{10}/i],
];

export const alignmentFormat = (start: string): string | undefined =>
  ALIGNMENTS.find(([, opening]) => opening.test(start))?.[0];

/** Twelve bases in a row, but for spaces, gaps and line numbers, are no chance in any language. */
const STRETCH_OF_BASES = /(?:[ACGTUN]{3,}[\s\d-]{0,16}){1,999}/gi;
const LEAST_STRETCH = 12;
const LEAST_SHARE = 0.2;

function isLargelyBases(text: string): boolean {
  const stretches = (text.match(STRETCH_OF_BASES) ?? []).filter(
    (stretch) => new Set(stretch.match(/[A-Z]/gi)).size > 1,
  );
  const lengths = stretches.map((stretch) => countOf(/[A-Z]/gi, stretch)).filter((length) => length >= LEAST_STRETCH);
  const bases = lengths.reduce((sum, length) => sum + length, 0);
  return bases > 0 && bases >= LEAST_SHARE * countOf(/[A-Z]/gi, text);
}

const AS_FASTA = "save the sequences as FASTA";
const GFF_LINE = /^([^\t\n]+\t){3}\d+\t\d+\t[^\t\n]+\t[-+.?]\t[012.]\t/m;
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
  if (GFF_LINE.test(sample)) return "--input gff3 reads the sequences after a ##FASTA line";
  if (/^\s*ORIGIN\b/im.test(sample) && isLargelyBases(sample)) {
    return 'it is part of a GenBank record; put a ">" header in place of ORIGIN and drop the "//"';
  }
  if (/^\s*[A-Z]{20}[A-Z*\r\n-]*$/.test(sample)) return "--input sequence reads residues";
  if (isLargelyBases(sample) || /5\W{1,7}[ACGTU]{3}[ACGTUN\s]{3,}\W{1,4}3/i.test(sample)) {
    return `it is largely bases; ${AS_FASTA}, with nothing else on their lines`;
  }
  return NAMED_AS_SEQUENCE.test(file) ? "--input sequence or --input fasta reads residues" : undefined;
}

/** What is amiss in a file that is read as this format without an error. */
export function misreading(format: string, start: string): string | undefined {
  const alignment = format === "sequence" && alignmentFormat(start);
  if (alignment) return `it is a ${alignment} alignment, whose names are read as residues; ${AS_FASTA}`;
  if (format !== "fasta" || !/^\s*>(P1|F1|D[LC]|R[LC]|N[13]);/.test(start)) return undefined;
  return "it may be PIR, whose line of description below each header is read as residues; delete those lines";
}
