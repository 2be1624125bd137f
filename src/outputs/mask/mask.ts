// The input again, with the residues that runs cover masked.

import { CR, code, LF } from "../../bytes/ascii.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { observed } from "../../bytes/chunks.js";
import { printable } from "../../bytes/display.js";
import { UsageError } from "../../bytes/errors.js";
import type { Subject } from "../../core/subject.js";
import { IS_RESIDUE, opensComment } from "../../inputs/sequences/rules.js";
import type { Input } from "../../pipeline/input.js";
import type { SweepSink } from "../../pipeline/sweep.js";
import type { RunColumns } from "../../runs/engines/columns.js";

const LINE_WIDTH = 60;
const [LOWER_A, LOWER_Z] = ["a", "z"].map(code);

/** A residue becomes `(byte & keep) | set`. */
interface Change {
  keep: number;
  set: number;
}

const UNCHANGED: Change = { keep: 0xff, set: 0 };
const LOWER_CASE: Change = { keep: 0xff, set: 0x20 };
const TO_N: Change = { keep: 0, set: code("N") };
const TO_X: Change = { keep: 0, set: code("X") };

/** The bytes of a file as they were read, walked in step with the residues that the parser found in them. */
class Original {
  readonly #chunks: Uint8Array[] = [];
  /** An offset in the first chunk. */
  #at = 0;
  /** The offset of that chunk in the stream. */
  #origin = 0;
  #inComment = false;
  /** Whether a residue was in lower case as it was read. */
  hadLowerCase = false;

  constructor(readonly out: ByteWriter) {}

  add(chunk: Uint8Array): void {
    this.#chunks.push(new Uint8Array(chunk));
  }

  /** Passes on everything before this offset in the stream. */
  skipTo(offset: number): void {
    while (this.#chunks.length > 0 && this.#origin + this.#chunks[0].length <= offset) this.#passChunk();
    this.#at = offset - this.#origin;
    this.#inComment = false;
  }

  /** Changes this many of the next residues. */
  rewrite(residues: number, { keep, set }: Change): void {
    while (residues > 0) {
      const chunk = this.#chunks[0];
      let [at, inComment] = [this.#at, this.#inComment];
      for (; residues > 0 && at < chunk.length; at++) {
        const byte = chunk[at];
        if (IS_RESIDUE[byte] && !inComment) {
          if (byte >= LOWER_A && byte <= LOWER_Z) this.hadLowerCase = true;
          chunk[at] = (byte & keep) | set;
          residues--;
        } else inComment = byte !== LF && byte !== CR && (inComment || opensComment(byte));
      }
      this.#at = at;
      this.#inComment = inComment;
      if (at === chunk.length) this.#passChunk();
    }
  }

  #passChunk(): void {
    const chunk = this.#chunks.shift() as Uint8Array;
    this.out.copy(chunk);
    this.#origin += chunk.length;
    this.#at = 0;
  }
}

export class MaskSink implements SweepSink {
  /** Nothing for GenBank and EMBL, whose case says nothing. They are written as FASTA. */
  #original: Original | undefined;
  /** How many residues of the record have been dealt with; −1 between records. */
  #done = -1;
  #endsLine = true;
  #writesFastq: boolean | undefined;

  constructor(
    readonly out: ByteWriter,
    readonly hard: boolean,
    readonly hasSeveralFiles: boolean,
    readonly warn: (message: string) => void,
  ) {}

  openFile(input: Input): Input {
    if (input.kind === "text") throw new UsageError(`mask takes sequence files, but ${input.file} is read as text`);
    const isFastq = input.format === "fastq";
    this.#writesFastq ??= isFastq;
    if (isFastq !== this.#writesFastq)
      throw new UsageError(`mask cannot join FASTQ to another format; mask ${input.file} apart`);
    // Without this, a header would be joined to the last line of the file before.
    if (!this.#endsLine) this.out.byte(LF);
    this.#endsLine = true;
    this.#original = undefined;
    if (["genbank", "embl", "gfa", "table"].includes(input.format)) return input;
    if (input.format === "sequence" && this.hasSeveralFiles) this.out.text(`>${printable(input.file)}\n`);
    const original = new Original(this.out);
    this.#original = original;
    const chunks = observed(input.chunks, (chunk) => {
      original.add(chunk);
      if (chunk.length > 0) this.#endsLine = chunk.at(-1) === LF || chunk.at(-1) === CR;
    });
    return { ...input, chunks };
  }

  enter(subject: Subject): void {
    if (this.#done >= 0) return;
    this.#done = 0;
    if (this.#original) this.#original.skipTo(subject.streamOffset);
    else {
      this.out.byte(code(">"));
      this.out.copy(subject.names, subject.nameStart, subject.nameEnd);
    }
  }

  /** Runs come by start, so each residue is visited once however many cover it. */
  runs(subject: Subject, { length, starts, ends }: RunColumns): void {
    const masked = this.hard ? (subject.kind === "dna" ? TO_N : TO_X) : LOWER_CASE;
    for (let run = 0; run < length; run++) {
      if (starts[run] > this.#done) this.#advance(subject, starts[run], UNCHANGED);
      if (ends[run] > this.#done) this.#advance(subject, ends[run], masked);
    }
  }

  leave(subject: Subject): void {
    if (!this.#original) {
      this.#advance(subject, subject.length, UNCHANGED);
      this.out.byte(LF);
    }
    this.#done = -1;
  }

  closeFile(file: string): void {
    if (this.#original?.hadLowerCase && !this.hard) {
      this.warn(`${file}: has lower-case residues of its own, which stay so and look masked`);
    }
    this.#original?.skipTo(Infinity);
  }

  #advance({ residues, zero }: Subject, to: number, change: Change): void {
    if (this.#original) this.#original.rewrite(to - this.#done, change);
    else {
      for (let at = this.#done; at < to; at++) {
        if (at % LINE_WIDTH === 0) this.out.byte(LF);
        this.out.byte((residues[zero + at] & change.keep) | change.set);
      }
    }
    this.#done = to;
  }
}
