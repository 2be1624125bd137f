// Characters that editors and web pages leave in a file and nobody sees. They go before any parser reads it.
import { LF, SPACE } from "../../bytes/ascii.js";
import { joined } from "../../bytes/chunks.js";
import { codePointAt, END_OF_FILE_MARK, latin1, utf8Length } from "../../bytes/encoding.js";

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}\x1a]/u;
const HIGH_BITS = 0x80808080 | 0;

/** The length of the UTF-8 character at `at`, which may reach past `end`; 1 for a byte of a legacy code page. */
export function characterLength(bytes: Uint8Array, at: number, end: number): number {
  const length = bytes[at] >= 0xc2 && bytes[at] <= 0xf3 ? utf8Length(bytes[at]) : 1;
  for (let k = at + 1; k < Math.min(at + length, end); k++) if ((bytes[k] & 0xc0) !== 0x80) return 1;
  return length;
}

interface Tidied {
  /** Where the bytes now end. */
  end: number;
  /** The same, or where a last character starts that is not all there and is left for the next call. */
  settled: number;
}

/**
 * In place, drops what is invisible, and turns Unicode's spaces into ASCII's and its separators into `separator`.
 * `bytes` starts its buffer. `dropped` is told where, in the tidied bytes, how many were left out.
 */
export function tidy(
  bytes: Uint8Array,
  from: number,
  end: number,
  isLast: boolean,
  separator: number,
  dropped?: (at: number, count: number) => void,
): Tidied {
  const words = new Int32Array(bytes.buffer, 0, end >> 2);
  let [at, out] = [from, from];
  while (at < end) {
    const plainEnd = skipPlain(bytes, words, at, end);
    if (out < at) bytes.copyWithin(out, at, plainEnd);
    out += plainEnd - at;
    at = plainEnd;
    if (at === end) break;

    let length = characterLength(bytes, at, end);
    if (at + length > end && !isLast) break;
    if (at + length > end) length = 1;
    const char = String.fromCodePoint(codePointAt(bytes, at, length));
    const start = out;
    if (/\p{Zs}/u.test(char)) bytes[out++] = SPACE;
    else if (/[\p{Zl}\p{Zp}]/u.test(char)) bytes[out++] = separator;
    else if (!INVISIBLE.test(char)) for (let k = 0; k < length; k++) bytes[out++] = bytes[at + k];
    if (out - start < length) dropped?.(out, length - (out - start));
    at += length;
  }
  bytes.copyWithin(out, at, end);
  return { end: out + end - at, settled: out };
}

const SEPARATOR_LEAD = 0xe2;
const SEPARATOR = /\xe2\x80[\xa8\xa9]/;
const LINE_OF_RESIDUES = /^([ACGTUNacgtun\s]+|[A-Z*-]{12,}|[a-z*-]{20,})$/;

/**
 * What U+2028 and U+2029 mean in a file that opens so. They end lines where nothing else does, or where they stand
 * between headers and residues. Anywhere else they were pasted in with some words, and are spaces.
 */
export function separatorOf(head: Uint8Array): number {
  if (!head.includes(SEPARATOR_LEAD)) return SPACE;
  const lines = latin1(head).match(/[^\r\n]+/g) ?? [];
  const parted = lines.map((line) => line.split(SEPARATOR).filter(Boolean)).filter((parts) => parts.length > 1);
  if (lines.length === 1) return LF;
  const headers = parted.filter(([first]) => /^[>@]/.test(first));
  const partsRecords = parted.some((parts) => parts.slice(1).some((part) => part.startsWith(">")));
  return (headers.length > 0 || partsRecords) && headers.every(([, next]) => LINE_OF_RESIDUES.test(next)) ? LF : SPACE;
}

/** Some bytes as a parser would see them, one character each. */
export function startOf(head: Uint8Array): string {
  const copy = joined([head]);
  return latin1(copy, 0, tidy(copy, 0, copy.length, true, separatorOf(head)).end);
}

/** Passes ASCII other than DOS's end-of-file mark, a word at a time where it can. */
function skipPlain(bytes: Uint8Array, words: Int32Array, at: number, end: number): number {
  const isPlain = () => at < end && bytes[at] < 0x80 && bytes[at] !== END_OF_FILE_MARK;
  while (at % 4 > 0 && isPlain()) at++;
  if (at % 4 === 0) at = 4 * skipPlainWords(words, at >> 2);
  while (isPlain()) at++;
  return at;
}

function skipPlainWords(words: Int32Array, index: number): number {
  for (; index < words.length; index++) {
    const word = words[index];
    if ((word | ((word ^ 0x1a1a1a1a) - 0x01010101)) & HIGH_BITS) break;
  }
  return index;
}
