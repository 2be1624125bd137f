// Records, as [name, residues], in each input format.
import { fasta, wrap } from "./command.js";

const tens = (line) => line.replace(/.{10}(?!$)/g, "$& ");
const rows = (residues, width) => wrap(residues.toLowerCase(), width).split("\n").slice(0, -1).map(tens);
const qualities = (length) => "@+>I".repeat(length).slice(0, length);

export const SAVE = {
  fasta: (records, width) =>
    fasta(
      records.map(([name, residues]) => [`${name} a > description`, residues]),
      width,
    ),
  fastq: (records, width) =>
    records
      .map(([name, bases]) => `@${name} x\n${wrap(bases, width)}+${name}\n${wrap(qualities(bases.length), width)}`)
      .join(""),
  genbank: (records, width) =>
    records
      .map(([name, bases]) => {
        const lines = rows(bases, width).map((row, index) => `${String(index * width + 1).padStart(9)} ${row}\n`);
        return `LOCUS       ${name}  ${bases.length} bp  DNA\nCOMMENT     no\n            ORIGIN here\nORIGIN\n${lines.join("")}//\n`;
      })
      .join(""),
  embl: (records, width) =>
    records
      .map(([name, bases]) => {
        const lines = rows(bases, width).map((row, index) => `     ${row}  ${index * width + width}\n`);
        return `ID   ${name}; SV 1; ${bases.length} BP.\nXX\nSQ   Sequence ${bases.length} BP;\n${lines.join("")}//\n`;
      })
      .join(""),
  gff3: (records, width) => `##gff-version 3\n##FASTA\n${fasta(records, width)}`,
  gfa: (records) => records.map(([name, bases]) => `S\t${name}\t${bases || "*"}\tRC:i:1\n`).join(""),
  table: (records) => `id,sequence\n${records.map(([name, bases]) => `"${name}",${bases}\n`).join("")}`,
  sequence: ([[, residues]], width) => wrap(residues, width),
};
