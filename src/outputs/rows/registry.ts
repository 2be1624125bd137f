import { bed, gff3, perf } from "./annotations.js";
import { expansionhunter, gangstr, hipstr, longtr, trgt } from "./catalogs.js";
import type { Format } from "./format.js";
import { jsonl, tsv } from "./tables.js";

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
