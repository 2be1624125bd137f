// What the name of an output file promises, against what is written to it.
import { extname } from "node:path";
import { GZIP_SUFFIX } from "../../io/outlet.js";

export interface Written {
  format: string;
  /** The formats that the command's -f offers. */
  choices?: string[];
}

/** Suffixes, and the formats that fit them, the best first. Any other suffix promises nothing. */
const PROMISES: [suffixes: string, formats: string[]][] = [
  ["tsv tab", ["tsv", "perf", "misa"]],
  ["misa", ["misa"]],
  ["bed", ["bed", "perf", "hipstr", "gangstr", "longtr", "trgt"]],
  ["gff gff3", ["gff3"]],
  ["jsonl ndjson", ["jsonl"]],
  ["json", ["json", "expansionhunter"]],
  ["html htm", ["html"]],
  ["fa fasta fna faa fas fsa ffn mfa", ["fasta"]],
  ["csv xls xlsx ods parquet sqlite xml yaml yml doc docx pdf png svg jpg jpeg", []],
  ["gtf vcf bcf sam bam cram fq fastq gb gbk gbff embl gfa 2bit bb bigbed bw bigwig wig bedgraph", []],
];
const OTHER_COMPRESSION = /\.(bz2|xz|zst|zstd|zip|lz4|lzma|br|7z|rar|tar|tgz)$/i;

export function suffixNotes(path: string, { format, choices = [] }: Written): string[] {
  const notes: string[] = [];
  const unzipped = path.replace(GZIP_SUFFIX, "");
  const packing = OTHER_COMPRESSION.exec(unzipped)?.[1];
  if (packing) notes.push(`${path} is not written as ${packing}; only a name that ends in .gz compresses, with bgzip`);

  const suffix = extname(unzipped.replace(OTHER_COMPRESSION, "")).slice(1).toLowerCase();
  const fitting = PROMISES.find(([suffixes]) => suffixes.split(" ").includes(suffix))?.[1];
  if (fitting && !fitting.includes(format)) {
    const advice = choices.includes(fitting[0])
      ? `; -f ${fitting[0]} picks that format`
      : `, not as its .${suffix} suggests${choices.length > 0 ? "; -f picks the format" : ""}`;
    notes.push(`${path} is written as ${format}${advice}`);
  }
  return notes;
}
