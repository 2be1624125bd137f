// The input again, with the residues that repeats cover masked.
import { code, LF } from "../../bytes/ascii.js";
import { printable } from "../../bytes/display.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { UsageError } from "../../bytes/errors.js";
import { IS_LETTER } from "../../core/residues.js";
import { nameOf, type RecordSubject, type Subject } from "../../core/subject.js";
import type { OrderedWork, Receiver } from "../../core/task.js";
import type { Change } from "../../core/workspace.js";
import type { Input } from "../../inputs/recognize.js";
import type { Outlet } from "../../io/outlet.js";
import type { Sink, Table } from "../../repeats/table.js";
import { Original } from "./original.js";

const LINE_WIDTH = 60;
/** Their layout or their case says nothing, so they are written as FASTA. */
const REWRITTEN_FORMATS = ["genbank", "embl", "gff3", "gfa", "table"];

const UNCHANGED: Change = { keep: 0xff, set: 0 };
const UPPER_CASE: Change = { keep: 0xdf, set: 0 };
const LOWER_CASE: Change = { keep: 0xff, set: 0x20 };
const TO_N: Change = { keep: 0, set: code("N") };
const TO_X: Change = { keep: 0, set: code("X") };

export interface MaskSettings {
  hard?: boolean;
  resetCase?: boolean;
  hasSeveralFiles: boolean;
  warn(message: string): void;
  /** Tests shrink this. */
  spanBytes?: number;
}

export class Mask implements Sink {
  readonly cost: number;
  readonly needsEveryRecord = true;
  #original: Original | undefined;
  #masked = LOWER_CASE;
  /** The residues of the file before the record. */
  #passed = 0;
  /** Of a record that is being rewritten: how many residues have been; otherwise −1. */
  #done = -1;
  #endsLine = true;
  #writesFastq: boolean | undefined;

  constructor(
    readonly outlet: Outlet,
    readonly settings: MaskSettings,
  ) {
    this.cost = outlet.writeCompressed ? 12 : 0.5;
  }

  openFile(input: Input, workFor: (receiver: Receiver) => OrderedWork): Input {
    if (input.kind === "text") {
      const cause = input.doubt?.(input.head);
      throw new UsageError(`mask takes sequence files, but ${input.file} is read as text${cause ? `; ${cause}` : ""}`);
    }
    const { outlet, settings } = this;
    const isFastq = input.format === "fastq";
    this.#writesFastq ??= isFastq;
    if (isFastq !== this.#writesFastq)
      throw new UsageError(`mask cannot join FASTQ to another format; mask ${input.file} apart`);
    // Without this, a header would be joined to the last line of the file before.
    if (!this.#endsLine) outlet.out.byte(LF);
    this.#passed = 0;
    this.#original = undefined;
    if (REWRITTEN_FORMATS.includes(input.format)) return input;
    if (input.format === "sequence" && settings.hasSeveralFiles) outlet.out.text(`>${printable(input.file)}\n`);
    const changes = () => ({ masked: this.#masked, unmasked: settings.resetCase ? UPPER_CASE : UNCHANGED });
    this.#original = new Original(input, workFor(outlet), changes, settings.spanBytes);
    return this.#original.input;
  }

  enter(subject: Subject): void {
    if (this.settings.hard) this.#masked = subject.kind === "dna" ? TO_N : TO_X;
    if (this.#original || this.#done >= 0) return;
    this.#done = 0;
    // A table's name may have white space, at which a FASTA name would end.
    this.outlet.out.text(`>${decodeGuessing(nameOf(subject)).replace(/\s+/g, "_")}`);
  }

  /** Repeats come by start, so each residue is visited once however many cover it. */
  take(subject: Subject, { length, starts, ends }: Table): void {
    for (let row = 0; row < length; row++) {
      if (this.#original) this.#original.cover(this.#passed + starts[row], this.#passed + ends[row]);
      else {
        this.#rewrite(subject as RecordSubject, starts[row], UNCHANGED);
        this.#rewrite(subject as RecordSubject, ends[row], this.#masked);
      }
    }
  }

  leave(subject: Subject): void {
    this.#passed += subject.length;
    if (this.#original) return;
    this.#rewrite(subject as RecordSubject, subject.length, UNCHANGED);
    this.outlet.out.byte(LF);
    this.#done = -1;
  }

  async settle(residues: number): Promise<void> {
    await this.#original?.settle(residues);
  }

  async closeFile(file: string): Promise<void> {
    this.#endsLine = (await this.#original?.finish()) ?? true;
    if (this.#original?.hadLowerCase && !this.settings.hard && !this.settings.resetCase) {
      this.settings.warn(
        `${file}: has lower-case residues of its own, which stay so and look masked; --reset-case undoes that`,
      );
    }
  }

  #rewrite({ residues, zero }: RecordSubject, to: number, { keep, set }: Change): void {
    const { out } = this.outlet;
    for (; this.#done < to; this.#done++) {
      const residue = residues[zero + this.#done];
      if (this.#done % LINE_WIDTH === 0) out.byte(LF);
      out.byte(IS_LETTER[residue] ? (residue & keep) | set : residue);
    }
  }
}
