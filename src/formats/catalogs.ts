// Catalogs for repeat genotypers. A locus is a run cut to whole copies, and its motif is never cut.
import type { Subject } from "../genome/subject.js";
import { code } from "../io/ascii.js";
import { bed } from "./annotations.js";
import { JSON_STRING } from "./escapes.js";
import { Field } from "./field.js";
import { EXPANSION_HUNTER_FLANK, flankChecker } from "./flanks.js";
import { type Format, type Reject, row } from "./format.js";

const { Name, NameInId, Start, StartFromOne, WholeEnd, Period, WholeCopies, Motif } = Field;

/** How far from a run a format reads the record. */
export const MAX_FLANK = EXPANSION_HUNTER_FLANK;
const HIPSTR_MAX_PERIOD = 9;
/** TRGT takes a flank of 250 bases, and wants one more before it. */
const TRGT_FLANK = 250;

const ID = row`${NameInId}_${Start}_${WholeEnd}_${Period}`;

export const hipstr: Format = {
  ...bed,
  row: () => row`${Name}\t${StartFromOne}\t${WholeEnd}\t${Period}\t${WholeCopies}\t${ID}\n`,
  rejecter: () => (_start, _end, period) =>
    period > HIPSTR_MAX_PERIOD ? "HipSTR stops at a period above 9" : undefined,
};

export const gangstr: Format = {
  ...bed,
  row: () => row`${Name}\t${StartFromOne}\t${WholeEnd}\t${Period}\t${Motif}\n`,
  rejecter: () => undefined,
};

export const longtr: Format = {
  ...bed,
  row: () => row`${Name}\t${StartFromOne}\t${WholeEnd}\t${Motif}\t${ID}\n`,
  rejecter: () => undefined,
};

export const trgt: Format = {
  ...bed,
  row: () => row`${Name}\t${Start}\t${WholeEnd}\tID=${ID};MOTIFS=${Motif};STRUC=(${Motif})n\n`,
  rejecter: (subject) =>
    rejectName(subject, "TRGT") ??
    ((start, end, period) => {
      if (start <= TRGT_FLANK || end + TRGT_FLANK > subject.length)
        return "TRGT needs 250 bases between a locus and a contig's end";
      return hasUracil(subject, start, period) ? "TRGT does not read U" : undefined;
    }),
};

export const expansionhunter: Format = {
  escapeName: JSON_STRING,
  escapeText: JSON_STRING,
  header: () => "[",
  separator: ",",
  footer: "\n]\n",
  row: () =>
    row`,\n{"LocusId":"${ID}","LocusStructure":"(${Motif})*","ReferenceRegion":"${Name}:${Start}-${WholeEnd}","VariantType":"Repeat"}`,
  rejecter: (subject) => rejectName(subject, "ExpansionHunter") ?? flankChecker(subject),
};

/** These tools split a region at ":" and "-". */
function rejectName({ names, nameStart, nameEnd }: Subject, tool: string): Reject | undefined {
  for (let at = nameStart; at < nameEnd; at++) {
    if (names[at] !== code(":") && names[at] !== code("-")) continue;
    const reason = `${tool} does not take ":" or "-" in a contig's name`;
    return () => reason;
  }
  return undefined;
}

function hasUracil({ residues, zero }: Subject, start: number, period: number): boolean {
  for (let at = zero + start; at < zero + start + period; at++) if (residues[at] === code("U")) return true;
  return false;
}
