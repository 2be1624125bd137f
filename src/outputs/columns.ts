// Every column that can be asked for, in the order of the help and of the defaults.

import { Field } from "../../kernel/rows/field.js";
import { pureOf, writeStructure } from "../alignment/structure.js";
import type { ByteWriter } from "../bytes/byte-writer.js";
import { utf8 } from "../bytes/encoding.js";
import type { RecordSubject } from "../core/subject.js";
import type { RowWriter } from "./rows/row-writer.js";

export interface Column {
  write(row: RowWriter): void;
  /** The kernel's name for it, if the kernel can write it for runs. */
  field?: Field;
  isNumber?: boolean;
  /** In which searches it is one of the default columns. */
  defaultIn?: "all" | "approximate" | "sensitive";
  /** Pieces need a sequence, and every member of a merged row. */
  needs?: "approximate" | "alignment" | "dna" | "flank" | "pieces" | "units";
}

export const numeric = (field: Field | undefined, value: (row: RowWriter) => number): Column => ({
  field,
  isNumber: true,
  write: (row) => row.out.number(value(row)),
});

const byDefault = (column: Column): Column => ({ ...column, defaultIn: "all" });

export const COLUMNS = {
  name: byDefault({ field: Field.Name, write: (row) => row.name.writeTo(row.out) }),
  start: byDefault(numeric(Field.Start, (row) => row.start)),
  end: byDefault(numeric(Field.End, (row) => row.end)),
  period: byDefault(numeric(Field.Period, (row) => row.period)),
  length: byDefault(numeric(Field.Length, (row) => row.end - row.start)),
  copies: byDefault({
    field: Field.Copies,
    isNumber: true,
    write: ({ out, span, period }) => writeDecimals(out, Math.floor((100 * span) / period), 2),
  }),
  unit: byDefault({
    field: Field.Unit,
    write(row) {
      row.writeUnit(row.options.maxUnit);
      if (row.isUnitCut) row.out.ascii("...");
    },
  }),
  file: { write: (row) => row.out.text(row.escapeText.apply(row.subject.file)) },
  class: { field: Field.Class, needs: "dna", write: (row) => row.out.copy(row.unitClass()?.unit ?? NONE) },
  strand: {
    field: Field.Strand,
    needs: "dna",
    write: (row) => row.out.ascii((row.options.units ? row.placement : row.unitClass())?.strand ?? "."),
  },
  sequence: { field: Field.Sequence, write: (row) => row.writeSymbols(row.start, row.end) },
  recordLength: numeric(Field.RecordLength, (row) => row.subject.length),
  left: { needs: "flank", write: (row) => row.writeSymbols(Math.max(0, row.start - row.options.flank), row.start) },
  right: {
    needs: "flank",
    write: (row) => row.writeSymbols(row.end, Math.min(row.subject.length, row.end + row.options.flank)),
  },
  score: { ...numeric(undefined, (row) => row.hit.score), needs: "approximate", defaultIn: "approximate" },
  identity: {
    isNumber: true,
    needs: "approximate",
    defaultIn: "approximate",
    write: (row) => writeDecimals(row.out, row.hit.identity, 1),
  },
  bits: { ...numeric(undefined, (row) => row.hit.bits), needs: "approximate", defaultIn: "sensitive" },
  cigar: {
    needs: "alignment",
    write: (row) => (row.found.kind === "runs" ? row.out.ascii(`${row.span}=`) : row.out.copy(row.hit.cigar)),
  },
  structure: {
    needs: "pieces",
    write: ({ out, subject, table, index, frames }) =>
      writeStructure(out, subject as RecordSubject, table, index, frames),
  },
  pure: {
    ...numeric(undefined, ({ subject, table, index, frames }) =>
      pureOf(subject as RecordSubject, table, index, frames),
    ),
    needs: "pieces",
  },
  family: { needs: "units", write: (row) => row.out.text(row.escapeText.apply(row.placement?.family.name ?? ".")) },
} satisfies Record<string, Column>;

export type ColumnName = keyof typeof COLUMNS;
export const COLUMN_NAMES = Object.keys(COLUMNS) as ColumnName[];
export const columnNamed = (name: ColumnName): Column => COLUMNS[name];

export function defaultColumns(search: { approximate?: boolean; sensitive?: boolean } = {}): ColumnName[] {
  return COLUMN_NAMES.filter((name) => {
    const { defaultIn } = columnNamed(name);
    return defaultIn === "all" || (defaultIn && search[defaultIn]);
  });
}

const NONE = utf8(".");

/** `scaled` counts in the last decimal. */
export function writeDecimals(out: ByteWriter, scaled: number, decimals: 1 | 2): void {
  const one = decimals === 1 ? 10 : 100;
  const whole = Math.floor(scaled / one);
  out.number(whole);
  out.ascii(decimals === 2 && scaled - whole * one < 10 ? ".0" : ".");
  out.number(scaled - whole * one);
}
