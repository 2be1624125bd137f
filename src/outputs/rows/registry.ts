import { COLUMNS } from "../columns.js";
import { bed, gff3, perf } from "./annotations.js";
import { expansionhunter, gangstr, hipstr, longtr, trgt } from "./catalogs.js";
import type { Format, RowOptions } from "./format.js";
import { tablesOf } from "./tables.js";

const { tsv, jsonl } = tablesOf(COLUMNS);

export const FORMATS: Record<string, Format> = {
  tsv,
  bed,
  gff3,
  jsonl,
  perf,
  hipstr,
  gangstr,
  longtr,
  trgt,
  expansionhunter,
};

export function formatOf({ format, isMerged }: RowOptions): Format {
  return isMerged ? { ...FORMATS[format], ...FORMATS[format].merged } : FORMATS[format];
}
