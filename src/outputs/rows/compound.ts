// The cells of a compound locus. It reaches from its first tract to its last: ExpansionHunter takes no bases outside them.
import type { Tract } from "../../alignment/tracts.js";
import { latin1 } from "../../bytes/encoding.js";
import { type RecordSubject, symbolsOf } from "../../core/subject.js";
import { type Column, numeric } from "../columns.js";
import type { RowWriter } from "./row-writer.js";

export const startOf = ({ tracts }: RowWriter): number => tracts[0].start;
export const endOf = ({ tracts }: RowWriter): number => tracts[tracts.length - 1].end;
export const [start, end] = [startOf, endOf].map((value) => numeric(undefined, value));

/** All the letters that are written of it: each motif, and the bases before each tract. */
export const lettersOf = ({ subject, tracts }: RowWriter): Uint8Array[] =>
  tracts.flatMap((_, index) => [basesBefore(subject as RecordSubject, tracts, index), tracts[index].motif]);

const basesBefore = (subject: RecordSubject, tracts: Tract[], index: number): Uint8Array =>
  symbolsOf(subject, tracts[index - 1]?.end ?? tracts[0].start, tracts[index].start);

/** Each once. */
export const motifs: Column = {
  write: ({ out, tracts }) => out.text([...new Set(tracts.map(({ motif }) => latin1(motif)))].join(",")),
};

/** As in `(CAG)nTTAT(GGAA)n`, where `many` is the `n`. */
export const structure = (many: string): Column => ({
  write({ out, subject, tracts }) {
    for (const [index, { motif }] of tracts.entries()) {
      out.copy(basesBefore(subject as RecordSubject, tracts, index));
      out.ascii("(");
      out.copy(motif);
      out.ascii(`)${many}`);
    }
  },
});

/** A JSON string for each tract, in an array if there are several. */
export const perTract = (write: (row: RowWriter, tract: Tract) => void): Column => ({
  write(row) {
    const { out, tracts } = row;
    for (const [index, tract] of tracts.entries()) {
      out.ascii(index > 0 ? '","' : tracts.length > 1 ? '["' : '"');
      write(row, tract);
    }
    out.ascii(tracts.length > 1 ? '"]' : '"');
  },
});
