// Where the characters, words and lines of a text are.
import { CR, isBlank, LF } from "../../bytes/ascii.js";
import { codePointAt, utf8Length } from "../../bytes/encoding.js";
import type { Encoding } from "./load.js";

/** Is given each symbol's bytes. */
export type Visit = (start: number, end: number) => void;

/** LF, CRLF and CR each end a line, and the last needs no end. */
export function splitLines(bytes: Buffer, visit: Visit): void {
  const find = (byte: number, from: number) => {
    const at = bytes.indexOf(byte, from);
    return at < 0 ? bytes.length : at;
  };
  let [feed, carriageReturn] = [-1, -1];
  for (let start = 0; start < bytes.length; ) {
    if (feed < start) feed = find(LF, start);
    if (carriageReturn < start) carriageReturn = find(CR, start);
    const end = Math.min(feed, carriageReturn);
    visit(start, end);
    start = end + 1 === feed ? end + 2 : end + 1;
  }
}

const NO_BREAK_SPACE = 0xa0;
const IDEOGRAPHIC_SPACE = 0x3000;
const isWideSpace = (point: number) =>
  point <= IDEOGRAPHIC_SPACE && /\p{White_Space}/u.test(String.fromCharCode(point));

export function splitWords(bytes: Buffer, encoding: Encoding, visit: Visit): void {
  let start = 0;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at];
    let length = 1;
    let isSpace: boolean;
    if (byte < 0x80) isSpace = isBlank(byte);
    else if (encoding !== "utf8") isSpace = encoding === "legacy" && byte === NO_BREAK_SPACE;
    else {
      length = utf8Length(byte);
      isSpace = isWideSpace(codePointAt(bytes, at, length));
    }
    if (isSpace && at > start) visit(start, at);
    at += length;
    if (isSpace) start = at;
  }
  if (start < bytes.length) visit(start, bytes.length);
}
