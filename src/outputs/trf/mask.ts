// TRF's .mask file: FASTA in upper case, with N for each base of a repeat and an empty line after each record.
import { code, LF } from "../../bytes/ascii.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { copyShared } from "../../bytes/shared.js";
import type { RecordSubject } from "../../core/subject.js";
import type { Sink, Table } from "../../repeats/table.js";
import { headerOf } from "./header.js";

const LINE_WIDTH = 60;
const BLOCK_LINES = 1024;
const N = code("N");

export class TrfMask implements Sink {
  /** How many residues of the record have been taken. Nothing between records. */
  #done: number | undefined;
  /** Residues wait here, without line ends: a view for each line would cost a tenth of the whole command. */
  readonly #block = new Uint8Array(BLOCK_LINES * (LINE_WIDTH + 1));
  #held = 0;

  constructor(readonly out: ByteWriter) {}

  enter(subject: RecordSubject): void {
    if (this.#done !== undefined) return;
    this.#done = 0;
    this.out.ascii(`>${headerOf(subject)}\n`);
  }

  take(subject: RecordSubject, { length, starts, ends }: Table): void {
    for (let row = 0; row < length; row++) {
      this.#takeUpTo(subject, starts[row], false);
      this.#takeUpTo(subject, ends[row], true);
    }
  }

  leave(subject: RecordSubject): void {
    this.#takeUpTo(subject, subject.length, false);
    this.#writeBlock();
    this.out.ascii("\n\n");
    this.#done = undefined;
  }

  #takeUpTo({ residues, zero }: RecordSubject, to: number, isMasked: boolean): void {
    let at = this.#done ?? 0;
    while (at < to) {
      const count = Math.min(to - at, BLOCK_LINES * LINE_WIDTH - this.#held);
      if (isMasked) this.#block.fill(N, this.#held, this.#held + count);
      else copyShared(residues.subarray(zero + at, zero + at + count), this.#block, this.#held);
      at += count;
      this.#held += count;
      if (this.#held === BLOCK_LINES * LINE_WIDTH) this.#writeBlock();
    }
    this.#done = at;
  }

  /** Moves the lines apart, the last first. Only a full line gets an end. */
  #writeBlock(): void {
    const [block, lines] = [this.#block, Math.floor(this.#held / LINE_WIDTH)];
    for (let line = lines; line > 0; line--) {
      const start = line * LINE_WIDTH;
      block.copyWithin(start + line, start, start + LINE_WIDTH);
      block[start + line - 1] = LF;
    }
    this.out.copy(block, 0, this.#held + lines);
    this.#held = 0;
  }
}
