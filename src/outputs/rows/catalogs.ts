// Catalogs for repeat genotypers. A locus is a run cut to whole copies, or an approximate repeat as it is.
// Its motif is never cut.

import { Field } from "../../../kernel/rows/field.js";
import { code } from "../../bytes/ascii.js";
import type { RecordSubject } from "../../core/subject.js";
import { COLUMNS, type Column, numeric } from "../columns.js";
import { bed, startFromOne, wholeCopies } from "./annotations.js";
import { JSON_STRING } from "./escapes.js";
import { EXPANSION_HUNTER_FLANK, flankChecker } from "./flanks.js";
import { type Format, line } from "./format.js";
import type { RowWriter } from "./row-writer.js";

const { name, start, period } = COLUMNS;
const wholeEndOf = ({ table, end, span, period }: RowWriter): number =>
  table.kind === "runs" ? end - (span % period) : end;
const wholeEnd = numeric(Field.WholeEnd, wholeEndOf);
const nameInId: Column = { field: Field.NameInId, write: (row) => row.nameInId.writeTo(row.out) };
const motif: Column = { field: Field.Motif, write: (row) => row.writeUnit(Infinity) };

/** How far from a run a format reads the record. */
export const MAX_FLANK = EXPANSION_HUNTER_FLANK;
const HIPSTR_MAX_PERIOD = 9;
/** TRGT takes a flank of 250 bases, and wants one more before it. */
const TRGT_FLANK = 250;
/** GangSTR asks for the reads from this far before a locus, and gets none if that is before the contig. */
const GANGSTR_REGION = 2000;

const ID = line`${nameInId}_${start}_${wholeEnd}_${period}`;

export const hipstr: Format = {
  ...bed,
  line(columns) {
    const copies = columns.includes("score") ? COLUMNS.copies : wholeCopies;
    return line`${name}\t${startFromOne}\t${wholeEnd}\t${period}\t${copies}\t${ID}\n`;
  },
  rejecter: () => (row) => (row.period > HIPSTR_MAX_PERIOD ? "HipSTR stops at a period above 9" : undefined),
};

export const gangstr: Format = {
  ...bed,
  line: () => line`${name}\t${startFromOne}\t${wholeEnd}\t${period}\t${motif}\n`,
  rejecter: () => undefined,
  caveat: {
    applies: (start) => start < GANGSTR_REGION,
    text: "GangSTR skips those within 2,000 bases of a contig's start",
  },
};

export const longtr: Format = {
  ...bed,
  line: () => line`${name}\t${startFromOne}\t${wholeEnd}\t${motif}\t${ID}\n`,
  rejecter: () => undefined,
};

export const trgt: Format = {
  ...bed,
  line: () => line`${name}\t${start}\t${wholeEnd}\tID=${ID};MOTIFS=${motif};STRUC=(${motif})n\n`,
  rejecter: (subject) => (row) => {
    if (row.start <= TRGT_FLANK || wholeEndOf(row) + TRGT_FLANK > subject.length)
      return "TRGT needs 250 bases between a locus and a contig's end";
    return hasUracil(subject, row.start, row.period) ? "TRGT does not read U" : undefined;
  },
};

export const expansionhunter: Format = {
  escapeName: JSON_STRING,
  escapeText: JSON_STRING,
  header: () => "[",
  separator: ",",
  footer: "\n]\n",
  line: () =>
    line`,\n{"LocusId":"${ID}","LocusStructure":"(${motif})*","ReferenceRegion":"${name}:${start}-${wholeEnd}","VariantType":"Repeat"}`,
  rejecter: (subject) => {
    const flankFault = splitsRegion(subject) ? () => BAD_NAME : flankChecker(subject);
    return (row) => flankFault(row.start, wholeEndOf(row));
  },
};

const BAD_NAME = `ExpansionHunter does not take ":" or "-" in a contig's name`;

/** ExpansionHunter splits a region at ":" and "-". */
function splitsRegion({ names, nameStart, nameEnd }: RecordSubject): boolean {
  for (let at = nameStart; at < nameEnd; at++) if (names[at] === code(":") || names[at] === code("-")) return true;
  return false;
}

function hasUracil({ residues, zero }: RecordSubject, start: number, period: number): boolean {
  for (let at = zero + start; at < zero + start + period; at++) if (residues[at] === code("U")) return true;
  return false;
}
