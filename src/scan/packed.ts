// Tables on their way from a worker, as 32-bit words: each its kind, its size and its columns, and a zero after each
// record.
import type { ByteWriter } from "../bytes/byte-writer.js";
import type { StoreView } from "../core/task.js";
import { packHits, unpackHits } from "../repeats/hit.js";
import { type Found, hitTable, type Sink } from "../repeats/table.js";
import { bytesOf } from "../repeats/table-buffer.js";
import { type Piece, visitRecords } from "./pieces.js";

const [END_OF_RECORD, RUNS, HITS] = [0, 1, 2];

export function packer(out: ByteWriter): Sink<Found> {
  const write = (words: Uint32Array, count = words.length) => out.copy(bytesOf(words, 0, count));
  const end = bytesOf(Uint32Array.of(END_OF_RECORD), 0, 1);
  const head = new Uint32Array(2);
  return {
    take(_, table) {
      const hits = table.kind === "approximate" && packHits(table.hits);
      head.set(hits ? [HITS, hits.length / 4] : [RUNS, table.length]);
      write(head);
      if (hits) out.copy(hits);
      else for (const column of [table.starts, table.ends, table.periods]) write(column, table.length);
    },
    leave: () => out.copy(end),
  };
}

/** Gives the sink what the packer was given. */
export function unpack(packed: Uint8Array, view: StoreView, piece: Piece, sink: Sink<Found>): void {
  const words = new Uint32Array(packed.buffer, packed.byteOffset, packed.length / 4);
  let at = 0;
  const next = (length: number) => {
    at += length;
    return words.subarray(at - length, at);
  };
  visitRecords(view, piece, sink, (subject) => {
    for (let kind = words[at++]; kind > END_OF_RECORD; kind = words[at++]) {
      const length = words[at++];
      // Hits outlive the memory that they come in, so they are views of a copy.
      if (kind === HITS) sink.take(subject, hitTable(unpackHits(bytesOf(next(length).slice(), 0, length))));
      else
        sink.take(subject, { kind: "runs", length, starts: next(length), ends: next(length), periods: next(length) });
    }
  });
}
