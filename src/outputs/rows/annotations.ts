// The formats of genome browsers and interval tools.

import { Field } from "../../../kernel/rows/field.js";
import type { Subject } from "../../core/subject.js";
import { COLUMNS, type Column, numeric } from "../columns.js";
import { BED_NAME, BED_TEXT, GFF3_SEQID, GFF3_VALUE } from "./escapes.js";
import { type Format, line } from "./format.js";

const { name, start, end, period, length, copies, unit, strand, score, identity, family } = COLUMNS;
export const startFromOne = numeric(Field.StartFromOne, (row) => row.start + 1);
export const wholeCopies = numeric(Field.WholeCopies, (row) => Math.floor(row.span / row.period));
const type: Column = {
  field: Field.FeatureType,
  write: (row) => row.out.ascii(featureType(row.subject.kind, row.period)),
};

/** BED's score is a whole number up to 1000. */
const thousandths = numeric(undefined, (row) => row.hit.identity);

export const bed: Format = {
  escapeName: BED_NAME,
  escapeText: BED_TEXT,
  line: (columns) =>
    columns.includes("family")
      ? line`${name}\t${start}\t${end}\t${family}\t${thousandths}\t${strand}\n`
      : line`${name}\t${start}\t${end}\t${unit}\n`,
};

export const perf: Format = {
  ...bed,
  line: () => line`${name}\t${start}\t${end}\t${COLUMNS.class}\t${length}\t${strand}\t${wholeCopies}\t${unit}\n`,
};

export const gff3: Format = {
  escapeName: GFF3_SEQID,
  escapeText: GFF3_VALUE,
  header: () => "##gff-version 3\n",
  line(columns) {
    const isScored = columns.includes("score");
    const isNamed = columns.includes("family");
    const named = isNamed ? line`;family=${family};Name=${family}` : "";
    const place = line`${name}\trepetend\t${type}\t${startFromOne}\t${end}\t${isScored ? score : "."}\t${isNamed ? strand : "."}\t.`;
    const scored = isScored ? line`;score=${score};identity=${identity}` : "";
    const bits = columns.includes("bits") ? line`;bits=${COLUMNS.bits}` : "";
    return line`${place}\tperiod=${period};copies=${copies};unit=${unit}${scored}${bits}${named}\n`;
  },
};

/** By the Sequence Ontology's definitions, in which a tandem repeat's unit is longer than one base. */
export function featureType(kind: Subject["kind"], period: number): string {
  if (kind === "protein") return "polypeptide_region";
  if (kind === "text" || period === 1) return "repeat_region";
  return period < 10 ? "microsatellite" : period <= 40 ? "minisatellite" : "tandem_repeat";
}
