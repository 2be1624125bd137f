// Columns on their way from a worker, as 32-bit words: per batch of repeats a head and the columns, and a zero
// after each record.
import type { ByteWriter } from "../bytes/byte-writer.js";
import type { StoreView } from "../core/task.js";
import { DETAIL_COLUMNS, type Repeats, type Sink } from "../repeats/table.js";
import { type Piece, visitRecords } from "./pieces.js";

const WORD = Uint32Array.BYTES_PER_ELEMENT;

export function packer(out: ByteWriter): Sink {
  const head = new Uint32Array(3);
  const write = ({ buffer, byteOffset }: Uint32Array, words: number) =>
    out.copy(new Uint8Array(buffer, byteOffset, WORD * words));
  return {
    enter() {},
    take(_, { length, starts, ends, periods, details }) {
      if (length === 0) return;
      const units = details?.units ?? new Uint8Array(0);
      head.set([length, Number(details !== undefined), units.length]);
      write(head, head.length);
      for (const column of [starts, ends, periods]) write(column, length);
      if (details) for (const name of DETAIL_COLUMNS) write(details[name], length);
      out.copy(units);
      for (let padded = units.length; padded % WORD > 0; padded++) out.byte(0);
    },
    leave() {
      for (let byte = 0; byte < WORD; byte++) out.byte(0);
    },
  };
}

/** Gives the sink what the packer was given. */
export function unpack(packed: Uint8Array, view: StoreView, piece: Piece, sink: Sink): void {
  const words = new Uint32Array(packed.buffer, packed.byteOffset, packed.length / WORD);
  let at = 0;
  const column = (length: number) => {
    at += length;
    return words.subarray(at - length, at);
  };
  visitRecords(view, piece, sink, (subject) => {
    for (let length = words[at++]; length > 0; length = words[at++]) {
      const [hasDetails, unitBytes] = [words[at++], words[at++]];
      const repeats: Repeats = { length, starts: column(length), ends: column(length), periods: column(length) };
      if (hasDetails) {
        const [unitStarts, spans, scores, identities] = DETAIL_COLUMNS.map(() => column(length));
        const units = unitBytes > 0 ? packed.subarray(WORD * at, WORD * at + unitBytes) : undefined;
        repeats.details = { units, unitStarts, spans, scores, identities };
        at += Math.ceil(unitBytes / WORD);
      }
      sink.take(subject, repeats);
    }
  });
}
