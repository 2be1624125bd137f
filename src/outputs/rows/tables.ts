// The formats whose columns the user picks.

import { Field } from "../../../kernel/rows/field.js";
import { JSON_STRING, TSV_CELL } from "./escapes.js";
import { type Column, type Format, line } from "./format.js";

const FIELDS: Record<Exclude<Column, "file">, Field> = {
  name: Field.Name,
  start: Field.Start,
  end: Field.End,
  period: Field.Period,
  length: Field.Length,
  copies: Field.Copies,
  unit: Field.Unit,
  class: Field.Class,
  strand: Field.Strand,
  sequence: Field.Sequence,
  recordLength: Field.RecordLength,
  left: Field.Left,
  right: Field.Right,
  score: Field.Score,
  identity: Field.Identity,
};
const NUMERIC: Column[] = ["start", "end", "period", "length", "copies", "recordLength", "score", "identity"];

export const tsv: Format = {
  escapeName: TSV_CELL,
  escapeText: TSV_CELL,
  header: (columns) => `${columns.join("\t")}\n`,
  line: (columns, file) =>
    columns.flatMap((column, index) => [
      column === "file" ? TSV_CELL.apply(file) : FIELDS[column],
      index < columns.length - 1 ? "\t" : "\n",
    ]),
};

export const jsonl: Format = {
  escapeName: JSON_STRING,
  escapeText: JSON_STRING,
  line(columns, file) {
    const members = columns.flatMap((column, index) => {
      const quote = NUMERIC.includes(column) ? "" : '"';
      const value = column === "file" ? JSON_STRING.apply(file) : FIELDS[column];
      return line`${index > 0 ? "," : ""}"${column}":${quote}${value}${quote}`;
    });
    return line`{${members}}\n`;
  },
};
