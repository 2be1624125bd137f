// The formats whose columns the user picks.

import type { Column } from "../columns.js";
import { JSON_STRING, TSV_CELL } from "./escapes.js";
import { type Format, line } from "./format.js";

export const tablesOf = (known: Record<string, Column>): Record<"tsv" | "jsonl", Format> => ({
  tsv: {
    escapeName: TSV_CELL,
    escapeText: TSV_CELL,
    header: (columns) => `${columns.join("\t")}\n`,
    line: (columns) => columns.flatMap((name, index) => [known[name], index < columns.length - 1 ? "\t" : "\n"]),
  },
  jsonl: {
    escapeName: JSON_STRING,
    escapeText: JSON_STRING,
    line(columns) {
      const members = columns.flatMap((column, index) => {
        const quote = known[column].isNumber ? "" : '"';
        return line`${index > 0 ? "," : ""}"${column}":${quote}${known[column]}${quote}`;
      });
      return line`{${members}}\n`;
    },
  },
});
