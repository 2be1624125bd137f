// Repeats in TRF 4.09's two layouts of rows: the .dat file, and the compact one of -ngs.

import { LF, SPACE } from "../../bytes/ascii.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { RecordSubject } from "../../core/subject.js";
import type { Hit } from "../../repeats/hit.js";
import type { HitTable, Sink } from "../../repeats/table.js";
import { trfColumns } from "./columns.js";
import { headerOf } from "./header.js";
import { Neighbours } from "./neighbours.js";

const FLANK = 50;

/** As many lines as TRF's. Each opens with a word that one of its own does, by which some parsers skip them. */
export const banner = (version: string): string =>
  `Tandem repeats in the layout of TRF 4.09

Program that found them: repetend
Program in place of: TRF
Program's rows: its own
Version ${version}
`;

export class TrfRows implements Sink {
  readonly #neighbours: Neighbours;
  readonly #isCompact: boolean;
  #hasHeading = false;

  /** Without `parameters` the layout is the compact one, in which a record without rows has no heading. */
  constructor(
    readonly out: ByteWriter,
    maxPeriod: number,
    readonly parameters: string | undefined,
  ) {
    this.#neighbours = new Neighbours(maxPeriod);
    this.#isCompact = parameters === undefined;
  }

  enter(subject: RecordSubject): void {
    if (!this.#isCompact) this.#head(subject);
  }

  take(subject: RecordSubject, { hits }: HitTable): void {
    for (const row of hits) this.#write(subject, row);
  }

  leave(): void {
    this.#hasHeading = false;
  }

  #head(subject: RecordSubject): void {
    if (this.#hasHeading) return;
    const { out, parameters } = this;
    this.#hasHeading = true;
    out.ascii(this.#isCompact ? "@" : "\n\nSequence: ");
    out.ascii(headerOf(subject));
    out.ascii(this.#isCompact ? "\n" : `\n\n\n\nParameters: ${parameters}\n\n\n`);
  }

  #write(subject: RecordSubject, row: Hit): void {
    const { out } = this;
    const { residues, zero, length } = subject;
    const writeStretch = (from: number, to: number) => {
      out.byte(SPACE);
      if (from < to) out.copy(residues, zero + from, zero + to);
      else out.ascii(".");
    };
    this.#head(subject);
    out.ascii(trfColumns({ bytes: residues, zero, length }, row, this.#neighbours).join(" "));
    out.byte(SPACE);
    out.copy(row.unit);
    writeStretch(row.start, row.end);
    if (this.#isCompact) {
      writeStretch(Math.max(0, row.start - FLANK), row.start);
      writeStretch(row.end, Math.min(length, row.end + FLANK));
    }
    out.byte(LF);
  }
}
