// Catalogs for repeat genotypers. A locus is a run cut to whole copies, or an approximate repeat as it is.
// Its motif is never cut. A merged row is a compound locus where the format has those, and otherwise its whole span.

import { Field } from "../../../kernel/rows/field.js";
import { code } from "../../bytes/ascii.js";
import type { RecordSubject } from "../../core/subject.js";
import { unitOf } from "../../repeats/table.js";
import { COLUMNS, type Column, numeric, writeDecimals } from "../columns.js";
import { bed, startFromOne, wholeCopies } from "./annotations.js";
import * as compound from "./compound.js";
import { JSON_STRING } from "./escapes.js";
import { EXPANSION_HUNTER_FLANK, flankChecker } from "./flanks.js";
import { type Caveat, type Format, line, type Reject } from "./format.js";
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
const COMPOUND_ID = line`${nameInId}_${compound.start}_${compound.end}_${period}`;

const ONE_MOTIF: Caveat = {
  applies: (table, row) =>
    table.kind === "merged" && table.best.ends[row] - table.best.starts[row] < table.ends[row] - table.starts[row],
  text: "with one motif for several merged repeats; trgt and expansionhunter take them all",
};
const NEAR_START: Caveat = {
  applies: ({ starts }, row) => starts[row] < GANGSTR_REGION,
  text: "GangSTR skips those within 2,000 bases of a contig's start",
};

const copiesInSpan: Column = {
  write: ({ out, start, end, period }) => writeDecimals(out, Math.floor((100 * (end - start)) / period), 2),
};
const hipstrLine = (copies: Column) => line`${name}\t${startFromOne}\t${wholeEnd}\t${period}\t${copies}\t${ID}\n`;

export const hipstr: Format = {
  ...bed,
  line: (columns) => hipstrLine(columns.includes("score") ? COLUMNS.copies : wholeCopies),
  rejecter: () => (row) => (row.period > HIPSTR_MAX_PERIOD ? "HipSTR stops at a period above 9" : undefined),
  merged: { line: () => hipstrLine(copiesInSpan), caveats: [ONE_MOTIF] },
};

export const gangstr: Format = {
  ...bed,
  line: () => line`${name}\t${startFromOne}\t${wholeEnd}\t${period}\t${motif}\n`,
  rejecter: () => undefined,
  caveats: [NEAR_START],
  merged: { caveats: [NEAR_START, ONE_MOTIF] },
};

export const longtr: Format = {
  ...bed,
  line: () => line`${name}\t${startFromOne}\t${wholeEnd}\t${motif}\t${ID}\n`,
  rejecter: () => undefined,
  merged: { caveats: [ONE_MOTIF] },
};

/** A locus is judged by the ends that are written of it. */
const locusStart = (row: RowWriter): number => (row.table.kind === "merged" ? compound.startOf(row) : row.start);
const locusEnd = (row: RowWriter): number => (row.table.kind === "merged" ? compound.endOf(row) : wholeEndOf(row));

const U = code("U");
const writesUracil = (row: RowWriter): boolean =>
  row.table.kind === "merged"
    ? compound.lettersOf(row).some((letters) => letters.includes(U))
    : unitOf(row.subject, row.found, row.index).includes(U);

export const trgt: Format = {
  ...bed,
  line: () => line`${name}\t${start}\t${wholeEnd}\tID=${ID};MOTIFS=${motif};STRUC=(${motif})n\n`,
  rejecter: (subject) => (row) => {
    if (locusStart(row) <= TRGT_FLANK || locusEnd(row) + TRGT_FLANK > subject.length)
      return "TRGT needs 250 bases between a locus and a contig's end";
    return writesUracil(row) ? "TRGT does not read U" : undefined;
  },
  merged: {
    readsMembers: true,
    line: () =>
      line`${name}\t${compound.start}\t${compound.end}\tID=${COMPOUND_ID};MOTIFS=${compound.motifs};STRUC=${compound.structure("n")}\n`,
  },
};

const regions = compound.perTract(({ out, name }, { start, end }) => {
  name.writeTo(out);
  out.ascii(`:${start}-${end}`);
});
const variantTypes = compound.perTract(({ out }) => out.ascii("Repeat"));

export const expansionhunter: Format = {
  escapeName: JSON_STRING,
  escapeText: JSON_STRING,
  header: () => "[",
  separator: ",",
  footer: "\n]\n",
  line: () =>
    line`,\n{"LocusId":"${ID}","LocusStructure":"(${motif})*","ReferenceRegion":"${name}:${start}-${wholeEnd}","VariantType":"Repeat"}`,
  rejecter(subject): Reject {
    const flankFault = splitsRegion(subject) ? () => BAD_NAME : flankChecker(subject);
    return (row) => flankFault(locusStart(row), locusEnd(row));
  },
  merged: {
    readsMembers: true,
    line: () =>
      line`,\n{"LocusId":"${COMPOUND_ID}","LocusStructure":"${compound.structure("*")}","ReferenceRegion":${regions},"VariantType":${variantTypes}}`,
  },
};

const BAD_NAME = `ExpansionHunter does not take ":" or "-" in a contig's name`;

/** ExpansionHunter splits a region at ":" and "-". */
function splitsRegion({ names, nameStart, nameEnd }: RecordSubject): boolean {
  for (let at = nameStart; at < nameEnd; at++) if (names[at] === code(":") || names[at] === code("-")) return true;
  return false;
}
