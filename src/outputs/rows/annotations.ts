// The formats of genome browsers and interval tools.

import { Field } from "../../../kernel/rows/field.js";
import type { Subject } from "../../core/subject.js";
import { BED_NAME, BED_TEXT, GFF3_SEQID, GFF3_VALUE } from "./escapes.js";
import { type Format, line } from "./format.js";

const { Name, Start, StartFromOne, End, Period, Length, Copies, WholeCopies, Unit, Class, Strand, FeatureType } = Field;

export const bed: Format = {
  escapeName: BED_NAME,
  escapeText: BED_TEXT,
  line: () => line`${Name}\t${Start}\t${End}\t${Unit}\n`,
};

export const perf: Format = {
  ...bed,
  line: () => line`${Name}\t${Start}\t${End}\t${Class}\t${Length}\t${Strand}\t${WholeCopies}\t${Unit}\n`,
};

export const gff3: Format = {
  escapeName: GFF3_SEQID,
  escapeText: GFF3_VALUE,
  header: () => "##gff-version 3\n",
  line(columns) {
    const isScored = columns.includes("score");
    const place = line`${Name}\trepetend\t${FeatureType}\t${StartFromOne}\t${End}\t${isScored ? Field.Score : "."}\t.\t.`;
    const scored = isScored ? line`;score=${Field.Score};identity=${Field.Identity}` : "";
    return line`${place}\tperiod=${Period};copies=${Copies};unit=${Unit}${scored}\n`;
  },
};

/** By the Sequence Ontology's definitions, in which a tandem repeat's unit is longer than one base. */
export function featureType(kind: Subject["kind"], period: number): string {
  if (kind === "protein") return "polypeptide_region";
  if (kind === "text" || period === 1) return "repeat_region";
  return period < 10 ? "microsatellite" : period <= 40 ? "minisatellite" : "tandem_repeat";
}
