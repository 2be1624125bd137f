import type { ByteWriter } from "../io/byte-writer.js";
import { type Decode, decodeGuessing } from "../io/encoding.js";
import type { Escape } from "./escapes.js";
import { MAX_INLINE_BYTES } from "./template.js";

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
  #length = 0;
  readonly #words = new Int32Array(MAX_INLINE_BYTES / 4);
  readonly #bytes = new Uint8Array(this.#words.buffer);
  #long: Uint8Array = this.#bytes;

  constructor(readonly escaping: Escape) {}

  get isInline(): boolean {
    return this.#length <= MAX_INLINE_BYTES;
  }

  set(names: Uint8Array, from: number, to: number): void {
    if (!isPlain(names, from, to, this.escaping)) {
      names = Buffer.from(this.escaping.apply(decodeGuessing(names.subarray(from, to))));
      [from, to] = [0, names.length];
    }
    this.#length = to - from;
    if (this.isInline) for (let at = from; at < to; at++) this.#bytes[at - from] = names[at];
    else this.#long = names.subarray(from, to);
  }

  /** Returns where the name ends. */
  put(out: ByteWriter, at: number): number {
    if (!this.isInline) {
      out.at = at;
      out.copy(this.#long);
      return out.at;
    }
    const [words, length] = [this.#words, this.#length];
    for (let k = 0; k < length; k += 4) out.view.setInt32(at + k, words[k >> 2], true);
    return at + length;
  }
}
