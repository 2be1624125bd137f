// Everything downstream reads UTF-8 or single bytes.
import { isUtf8 } from "node:buffer";
import { type Chunks, peek } from "./chunks.js";
import { errorCode, FileError } from "./errors.js";

/** Drops a byte-order mark, and turns UTF-16 into UTF-8. */
export async function* withoutByteOrderMark(file: string, raw: Chunks): AsyncGenerator<Uint8Array> {
  const { head, chunks } = await peek(raw, 64);
  const start = head.toString("latin1");
  const utf16 = utf16Of(start);
  if (utf16) return yield* fromUtf16(file, utf16, chunks);
  let mark = start.startsWith("\xef\xbb\xbf") ? 3 : 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(mark);
    mark = Math.max(0, mark - chunk.length);
  }
}

/** By its mark, or without one by eight or more printable characters at the start. */
function utf16Of(start: string): string | undefined {
  if (/^(\xff\xfe(?!\0\0)|([\t-\r -~]\0){8})/.test(start)) return "utf-16le";
  if (/^(\xfe\xff|(\0[\t-\r -~]){8})/.test(start)) return "utf-16be";
  return undefined;
}

async function* fromUtf16(file: string, encoding: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    decoder.decode();
  } catch (error) {
    if (errorCode(error) !== "ERR_ENCODING_INVALID_ENCODED_DATA") throw error;
    throw new FileError(file, "it opens as UTF-16 but is truncated or corrupt; --by byte reads it as it is");
  }
}

/** Where Windows-1252 differs from Latin-1. Some releases of Node 20 decode the one as the other. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export type Decode = (bytes: Uint8Array) => string;

export const decodeUtf8: Decode = (bytes) => asBuffer(bytes).toString();

export const decodeLegacy: Decode = (bytes) =>
  asBuffer(bytes)
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);

export const decodeGuessing: Decode = (bytes) => (isUtf8(bytes) ? decodeUtf8 : decodeLegacy)(bytes);

/** A byte outside ASCII is no character. It becomes the lone surrogate that ends in it, for an escape to show. */
export const decodeBytes: Decode = (bytes) =>
  asBuffer(bytes)
    .toString("latin1")
    .replace(/[\x80-\xff]/g, (char) => String.fromCharCode(0xdc00 + char.charCodeAt(0)));
