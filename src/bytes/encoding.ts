// Everything downstream reads UTF-8 or single bytes.
import { isBlank, SPACE } from "./ascii.js";
import { type Chunks, joined, type Peeked } from "./chunks.js";
import { FileError } from "./errors.js";

export const END_OF_FILE_MARK = 0x1a;

/** Little-endian, then big-endian. */
const UTF32_MARKS = ["\xff\xfe\0\0", "\0\0\xfe\xff"];

/** Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes stay as they are, from `verbatimFrom` on. */
export function withoutByteOrderMark(
  file: string,
  { head, chunks }: Peeked,
): { chunks: Chunks; verbatimFrom?: number } {
  const utf32Mark = UTF32_MARKS.indexOf(latin1(head, 0, Math.min(4, head.length)));
  if (utf32Mark >= 0) return { chunks: fromUtf32(file, utf32Mark === 0, chunks) };
  const utf16 = utf16Of(head);
  if (utf16) return { chunks: fromUtf16(file, utf16, chunks) };
  if (latin1(head, 0, 3) !== "\xef\xbb\xbf") return { chunks, verbatimFrom: 0 };
  async function* after(skipped: number): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      yield chunk.subarray(skipped);
      skipped = Math.max(0, skipped - chunk.length);
    }
  }
  return { chunks: after(3), verbatimFrom: 3 };
}

/** By its mark, by its first characters, or by the zero bytes that the ASCII in any script leaves on one side. */
function utf16Of(head: Uint8Array): string | undefined {
  const start = latin1(head, 0, 16);
  if (/^(\xff\xfe|([\t-\r -~]\0){8})/.test(start)) return "utf-16le";
  if (/^(\xfe\xff|(\0[\t-\r -~]){8})/.test(start)) return "utf-16be";
  const [little, big] = [0, 1].map((low) => asciiUnits(head, low));
  const least = Math.max(4, head.length / 32, 4 * Math.min(little, big));
  return head.length % 2 > 0 ? undefined : little >= least ? "utf-16le" : big >= least ? "utf-16be" : undefined;
}

/** How many pairs of bytes are ASCII with the byte `low` as their low one; none if any is a control. */
function asciiUnits(head: Uint8Array, low: number): number {
  let count = 0;
  for (let at = 0; at + 1 < head.length; at += 2) {
    const unit = head[at + low] + 256 * head[at + 1 - low];
    if (unit < SPACE && !isBlank(unit) && unit !== END_OF_FILE_MARK) return 0;
    if (unit < 128) count++;
  }
  return count;
}

async function* fromUtf16(file: string, encoding: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array) => {
    try {
      return utf8(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw undecodable(file, "UTF-16");
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  decode();
}

async function* fromUtf32(file: string, isLittleEndian: boolean, chunks: Chunks): AsyncGenerator<Uint8Array> {
  let [rest, isMark] = [new Uint8Array(0), true];
  for await (const chunk of chunks) {
    const bytes = joined([rest, chunk]);
    const view = new DataView(bytes.buffer);
    let [text, at] = ["", 0];
    for (; at + 4 <= bytes.length; at += 4, isMark = false) {
      const point = view.getUint32(at, isLittleEndian);
      if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) throw undecodable(file, "UTF-32");
      if (!isMark) text += String.fromCodePoint(point);
    }
    rest = bytes.subarray(at);
    yield utf8(text);
  }
  if (rest.length > 0) throw undecodable(file, "UTF-32");
}

const undecodable = (file: string, encoding: string): FileError =>
  new FileError(file, `it opens as ${encoding} but is truncated or corrupt; --by byte reads it as it is`);

const encoder = new TextEncoder();
export const utf8 = (text: string): Uint8Array => encoder.encode(text);

const ARGUMENTS_AT_ONCE = 2 ** 13;

/** One character a byte. */
export function latin1(bytes: Uint8Array, from = 0, to = bytes.length): string {
  let text = "";
  for (let at = from; at < to; at += ARGUMENTS_AT_ONCE) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(to, at + ARGUMENTS_AT_ONCE)));
  }
  return text;
}

/** How many bytes the UTF-8 character that opens with this one has. */
export const utf8Length = (lead: number): number => (lead < 0x80 ? 1 : Math.clz32(~lead << 24));

export function codePointAt(bytes: Uint8Array, at: number, length: number): number {
  let point = length === 1 ? bytes[at] : bytes[at] & (0x7f >> length);
  for (let k = 1; k < length; k++) point = (point << 6) | (bytes[at + k] & 0x3f);
  return point;
}

/** Where Windows-1252 differs from Latin-1. Some releases of Node 20 decode the one as the other. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export type Decode = (bytes: Uint8Array) => string;

const [lenient, strict] = [false, true].map((fatal) => new TextDecoder("utf-8", { fatal, ignoreBOM: true }));

export const decodeUtf8: Decode = (bytes) => lenient.decode(bytes);

export const decodeLegacy: Decode = (bytes) =>
  latin1(bytes).replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);

export const decodeGuessing: Decode = (bytes) => {
  try {
    return strict.decode(bytes);
  } catch {
    return decodeLegacy(bytes);
  }
};

/** A byte outside ASCII is no character. It becomes the lone surrogate that ends in it, for an escape to show. */
export const decodeBytes: Decode = (bytes) =>
  latin1(bytes).replace(/[\x80-\xff]/g, (char) => String.fromCharCode(0xdc00 + char.charCodeAt(0)));
