// The row in hand, and what columns write its cells with.

import { type FrameOptions, Frames } from "../../alignment/frames.js";
import { type Tract, tractsOf } from "../../alignment/tracts.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { IS_LETTER } from "../../core/residues.js";
import { decoderOf, type RecordSubject, type Subject, symbolsOf } from "../../core/subject.js";
import type { Hit } from "../../repeats/hit.js";
import { bestOf, type Found, type HitTable, type MergedTable, type Table, unitOf } from "../../repeats/table.js";
import { MotifClassifier } from "../../units/classes.js";
import type { KnownPlacement } from "../../units/known-units.js";
import { NameCell, writeEscaped } from "./cell.js";
import { type Escape, IDENTIFIER } from "./escapes.js";

export interface CellOptions extends FrameOptions {
  maxUnit: number;
  /** Of the columns `left` and `right`. */
  flank: number;
}

export class RowWriter {
  readonly name: NameCell;
  readonly nameInId = new NameCell(IDENTIFIER);
  readonly escapeText: Escape;
  readonly frames: Frames;
  subject!: Subject;
  table!: Table;
  /** Has the row's unit and numbers. */
  found!: Found;
  index = 0;
  start = 0;
  end = 0;
  period = 0;
  /** Its copies times its period. */
  span = 0;
  #tracts: Tract[] | undefined;
  readonly #classifier = new MotifClassifier();

  constructor(
    readonly out: ByteWriter,
    { escapeName, escapeText }: { escapeName: Escape; escapeText: Escape },
    readonly options: CellOptions,
  ) {
    this.name = new NameCell(escapeName);
    this.escapeText = escapeText;
    this.frames = new Frames(options);
  }

  moveTo(table: Table, index: number): this {
    const found = bestOf(table);
    this.table = table;
    this.found = found;
    this.index = index;
    this.start = table.starts[index];
    this.end = table.ends[index];
    this.period = table.periods[index];
    this.span = found.kind === "runs" ? found.ends[index] - found.starts[index] : found.hits[index].span;
    this.#tracts = undefined;
    return this;
  }

  /** Of an approximate repeat. */
  get hit(): Hit {
    return (this.found as HitTable).hits[this.index];
  }

  /** With `--units`: the known unit that it is like. */
  get placement(): KnownPlacement | undefined {
    return this.options.units?.place(this.hit.unit);
  }

  /** Of a merged row. */
  get tracts(): Tract[] {
    this.#tracts ??= tractsOf(this.subject as RecordSubject, this.table as MergedTable, this.index, this.frames);
    return this.#tracts;
  }

  get isUnitCut(): boolean {
    return this.period > this.options.maxUnit;
  }

  /** Of DNA. Only a unit that is printed whole has one. */
  unitClass(): { unit: Uint8Array; strand: string } | undefined {
    if (this.isUnitCut) return undefined;
    return this.#classifier.classify(unitOf(this.subject, this.found, this.index));
  }

  writeUnit(most: number): void {
    const { found, index } = this;
    const count = Math.min(this.period, most);
    if (found.kind === "runs") this.writeSymbols(found.starts[index], found.starts[index] + count);
    else this.out.copy(this.hit.unit, 0, count);
  }

  writeSymbols(from: number, to: number): void {
    const { out, subject } = this;
    if (from === to) return;
    // No format escapes residues, unless they open with a gap, which a spreadsheet would take for a minus.
    if (subject.kind !== "text" && IS_LETTER[subject.residues[subject.zero + from]])
      out.copy(subject.residues, subject.zero + from, subject.zero + to);
    else writeEscaped(out, symbolsOf(subject, from, to), decoderOf(subject), this.escapeText);
  }
}
