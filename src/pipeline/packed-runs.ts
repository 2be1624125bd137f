// Runs on their way from a worker: per batch its length and three columns, and a zero after each record.

import type { RunSink, Subject } from "../core/subject.js";
import { type HeldRecords, visitRecords } from "../finders/runs.js";
import type { RunColumns } from "../runs/engines/columns.js";
import type { Piece } from "./pieces.js";

export class OutputOverflow extends Error {}

const wordsOf = (bytes: Uint8Array) => new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);

export class RunPacker implements RunSink {
  readonly #words: Uint32Array;
  #at = 0;

  constructor(output: Uint8Array) {
    this.#words = wordsOf(output);
  }

  get bytesWritten(): number {
    return 4 * this.#at;
  }

  enter(): void {}

  runs(_: Subject, { length, starts, ends, periods }: RunColumns): void {
    this.#word(length);
    if (this.#at + 3 * length > this.#words.length) throw new OutputOverflow();
    for (const column of [starts, ends, periods]) {
      this.#words.set(column.subarray(0, length), this.#at);
      this.#at += length;
    }
  }

  leave(): void {
    this.#word(0);
  }

  #word(value: number): void {
    if (this.#at === this.#words.length) throw new OutputOverflow();
    this.#words[this.#at++] = value;
  }
}

/** Gives the sink what `scanPiece` would have. */
export function unpackRuns(packed: Uint8Array, held: HeldRecords, piece: Piece, sink: RunSink): void {
  const words = wordsOf(packed);
  let at = 0;
  const column = (length: number) => {
    at += length;
    return words.subarray(at - length, at);
  };
  visitRecords(held, piece, sink, (subject) => {
    for (let length = words[at++]; length > 0; length = words[at++]) {
      sink.runs(subject, { length, starts: column(length), ends: column(length), periods: column(length) });
    }
  });
}
