// The formats whose columns the user picks.

import { COLUMNS, columnNamed } from "../columns.js";
import { JSON_STRING, TSV_CELL } from "./escapes.js";
import { type Format, line } from "./format.js";

export const tsv: Format = {
  escapeName: TSV_CELL,
  escapeText: TSV_CELL,
  header: (columns) => `${columns.join("\t")}\n`,
  line: (columns) => columns.flatMap((name, index) => [COLUMNS[name], index < columns.length - 1 ? "\t" : "\n"]),
};

export const jsonl: Format = {
  escapeName: JSON_STRING,
  escapeText: JSON_STRING,
  line(columns) {
    const members = columns.flatMap((column, index) => {
      const quote = columnNamed(column).isNumber ? "" : '"';
      return line`${index > 0 ? "," : ""}"${column}":${quote}${COLUMNS[column]}${quote}`;
    });
    return line`{${members}}\n`;
  },
};
