// The columns and formats of `repetend copies`.
import { COLUMNS, type Column, writeDecimals } from "../columns.js";
import { bed } from "../rows/annotations.js";
import { type Format, line } from "../rows/format.js";
import { tablesOf } from "../rows/tables.js";
import type { CopyWriter } from "./copy-writer.js";

const { name, start, end, period, file, length, sequence, unit, recordLength, left, right, family } = COLUMNS;
const strand: Column = { write: ({ out, repeat }: CopyWriter) => out.ascii(repeat.strand) };
const repeat: Column = {
  write({ out, repeat }: CopyWriter) {
    out.number(repeat.start);
    out.ascii("-");
    out.number(repeat.end);
  },
};
const copy: Column = { isNumber: true, write: ({ out, number }: CopyWriter) => out.number(number) };
const identity: Column = { isNumber: true, write: ({ out, identity }: CopyWriter) => writeDecimals(out, identity, 1) };
/** BED's is a whole number up to 1000. */
const score: Column = { write: ({ out, identity }: CopyWriter) => out.number(identity) };
const bases: Column = { write: (row: CopyWriter) => row.writeOnStrand() };

const DEFAULTS = { name, start, end, strand, period, repeat, copy, identity };
export const DEFAULT_COPY_COLUMNS = Object.keys(DEFAULTS);
export const COPY_COLUMNS: Record<string, Column> = {
  ...DEFAULTS,
  file,
  length,
  sequence,
  unit,
  recordLength,
  left,
  right,
  family,
};

export const COPY_FORMATS: Record<string, Format> = {
  ...tablesOf(COPY_COLUMNS),
  bed: {
    ...bed,
    line: (columns) =>
      line`${name}\t${start}\t${end}\t${columns.includes("family") ? line`${family}:` : ""}${repeat}:${copy}\t${score}\t${strand}\n`,
  },
  fasta: { ...bed, line: () => line`>${name}:${start}-${end}(${strand})\n${bases}\n` },
};
