import type { ByteWriter } from "../../bytes/byte-writer.js";
import { type Decode, decodeGuessing } from "../../bytes/encoding.js";
import type { Subject } from "../../core/subject.js";
import type { Escape } from "./escapes.js";

/** Far below the longest string, even with every byte escaped. */
const ESCAPED_AT_ONCE = 2 ** 24;

function isPlain(bytes: Uint8Array, from: number, to: number, { plain, plainFirst }: Escape): boolean {
  if (from === to || !plainFirst[bytes[from]]) return false;
  while (from < to && plain[bytes[from]]) from++;
  return from === to;
}

export function writeEscaped(out: ByteWriter, bytes: Uint8Array, decode: Decode, escaping: Escape): void {
  if (isPlain(bytes, 0, bytes.length, escaping)) {
    out.copy(bytes);
    return;
  }
  let from = 0;
  do {
    let to = Math.min(from + ESCAPED_AT_ONCE, bytes.length);
    for (let tail = 0; tail < 3 && (bytes[to] & 0xc0) === 0x80; tail++) to++;
    const text = decode(bytes.subarray(from, to));
    // A letter in front keeps a later stretch from being taken for the start of the cell.
    out.text(from === 0 ? escaping.apply(text) : escaping.apply(`a${text}`).slice(1));
    from = to;
  } while (from < bytes.length);
}

/** A record's name as a format writes it: escaped once, and copied into every row. */
export class NameCell {
  bytes: Uint8Array = new Uint8Array(0);
  from = 0;
  to = 0;

  constructor(readonly escaping: Escape) {}

  writeTo(out: ByteWriter): void {
    out.copy(this.bytes, this.from, this.to);
  }

  set({ names, nameStart, nameEnd }: Subject): void {
    if (isPlain(names, nameStart, nameEnd, this.escaping)) {
      this.bytes = names;
      this.from = nameStart;
      this.to = nameEnd;
    } else {
      this.bytes = Buffer.from(this.escaping.apply(decodeGuessing(names.subarray(nameStart, nameEnd))));
      this.from = 0;
      this.to = this.bytes.length;
    }
  }
}
