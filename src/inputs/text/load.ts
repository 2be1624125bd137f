// A whole text in one buffer.
import { isAscii, isUtf8 } from "node:buffer";
import { type Chunks, joined } from "../../bytes/chunks.js";
import { grouped } from "../../bytes/display.js";
import { asBuffer } from "../../bytes/encoding.js";
import { FileError } from "../../bytes/errors.js";

/** Node's searches in a buffer stop at 2 GiB. */
const MAX_TEXT_BYTES = 2_000_000_000;

export type Encoding = "ascii" | "utf8" | "legacy" | "binary";

const PAGE_BYTES = 2 ** 16;

/** Gives ever longer bytes that keep what they held. WebAssembly's memory does so without a copy, where there is any. */
function growingBytes(): (length: number) => Uint8Array {
  let bytes = new Uint8Array(0);
  let memory: WebAssembly.Memory | undefined;
  try {
    memory = new WebAssembly.Memory({ initial: 0 });
  } catch {}
  return (length) => {
    if (length <= bytes.length) return bytes;
    const roomy = Math.min(2 * length, MAX_TEXT_BYTES);
    memory?.grow(Math.ceil((roomy - bytes.length) / PAGE_BYTES));
    bytes = memory ? new Uint8Array(memory.buffer) : joined([bytes], roomy);
    return bytes;
  };
}

export async function loadText(file: string, chunks: Chunks, maxBytes = MAX_TEXT_BYTES): Promise<Buffer> {
  const reserve = growingBytes();
  let length = 0;
  for await (const chunk of chunks) {
    if (length + chunk.length > maxBytes) {
      throw new FileError(file, `a plain text is limited to ${grouped(maxBytes)} bytes; split it`);
    }
    reserve(length + chunk.length).set(chunk, length);
    length += chunk.length;
  }
  return asBuffer(reserve(length).subarray(0, length));
}

const SNIFFED_BYTES = 2 ** 16;
/** Control characters other than bell, backspace, white space, DOS's end-of-file mark and escape. */
const NOT_IN_TEXT = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

export function encodingOf(bytes: Buffer): Encoding {
  if (isAscii(bytes)) return "ascii";
  if (isUtf8(bytes) && !bytes.includes(0)) return "utf8";
  return bytes.includes(0) || NOT_IN_TEXT.test(bytes.toString("latin1", 0, SNIFFED_BYTES)) ? "binary" : "legacy";
}
