// TRF's .mask file: FASTA in upper case, with N for each base of a repeat and an empty line after each record.
import { code, LF } from "../../bytes/ascii.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { Repeats, Sink } from "../../core/repeats.js";
import type { RecordSubject } from "../../core/subject.js";

const LINE_WIDTH = 60;
const MASKED_LINE = new Uint8Array(LINE_WIDTH).fill(code("N"));

export class TrfMask implements Sink {
  /** How many residues of the record have been written. Nothing between records. */
  #done: number | undefined;

  constructor(readonly out: ByteWriter) {}

  enter({ names, headerStart, headerEnd }: RecordSubject): void {
    if (this.#done !== undefined) return;
    this.#done = 0;
    this.out.ascii(">");
    this.out.copy(names, headerStart, headerEnd);
    this.out.byte(LF);
  }

  take(subject: RecordSubject, { length, starts, ends }: Repeats): void {
    for (let row = 0; row < length; row++) {
      this.#writeUpTo(subject, starts[row], false);
      this.#writeUpTo(subject, ends[row], true);
    }
  }

  leave(subject: RecordSubject): void {
    this.#writeUpTo(subject, subject.length, false);
    this.out.ascii("\n\n");
    this.#done = undefined;
  }

  #writeUpTo({ residues, zero }: RecordSubject, to: number, isMasked: boolean): void {
    const { out } = this;
    let at = this.#done ?? 0;
    while (at < to) {
      const count = Math.min(to - at, LINE_WIDTH - (at % LINE_WIDTH));
      if (isMasked) out.copy(MASKED_LINE, 0, count);
      else out.copy(residues, zero + at, zero + at + count);
      at += count;
      if (at % LINE_WIDTH === 0) out.byte(LF);
    }
    this.#done = at;
  }
}
