// Users' text stays text: in its cell, inert in a spreadsheet, and harmless on a terminal.
import { byteTable } from "../../bytes/ascii.js";
import { lowByteInHex, printable } from "../../bytes/display.js";

export interface Escape {
  /** Bytes that stand for themselves, and those that do so at the start too. Others go through `apply`. */
  plain: Uint8Array;
  plainFirst: Uint8Array;
  apply(text: string): string;
}

function escaping(plain: RegExp, apply: Escape["apply"], plainFirst = plain): Escape {
  return { plain: byteTable(plain), plainFirst: byteTable(plainFirst), apply };
}

const BACKSLASHED: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\" };

const inCell = (text: string) =>
  printable(text.replace(/[\t\n\r\\]/g, (char) => BACKSLASHED[char])).replace(/^[=+\-@"]/, "\\$&");

export const TSV_CELL = escaping(/[ -[\]-~]/, inCell, /(?![=+\-@"])[ -[\]-~]/);

/** BED's columns are split at any white space. A name is otherwise kept, so that it matches the FASTA file's. */
export const BED_NAME = escaping(/[!-~]/, (text) => printable(text).replaceAll(" ", "\\x20"));
export const BED_TEXT = escaping(
  /[!-[\]-~]/,
  (text) => inCell(text).replaceAll(" ", "\\x20") || ".",
  /(?![=+\-@"])[!-[\]-~]/,
);

/** `JSON.stringify` leaves the controls above ASCII's as they are, and a byte is given as the code point of its value. */
export const JSON_STRING = escaping(/[ !#-[\]-~]/, (text) =>
  JSON.stringify(text.replace(/[\udc80-\udcff]/gu, (char) => String.fromCharCode(char.charCodeAt(0) & 0xff)))
    .slice(1, -1)
    .replace(/\p{Cc}/gu, (char) => `\\u00${lowByteInHex(char)}`),
);

function percentEncoded(char: string): string {
  const isOneByte = char < "\x80" || /[\udc80-\udcff]/u.test(char);
  return isOneByte ? `%${lowByteInHex(char).toUpperCase()}` : encodeURIComponent(char);
}

export const GFF3_SEQID = escaping(/[\w.:^*$@!+?|-]/, (text) => text.replace(/[^\w.:^*$@!+?|-]/gu, percentEncoded));

/** A value may not be empty, and parsers trim the spaces around one. */
export const GFF3_VALUE = escaping(
  /(?![%;=&,])[!-~]/,
  (text) => text.replace(/[\p{Cc}\udc80-\udcff%;=&,]|^ | $/gu, percentEncoded) || ".",
);

export const IDENTIFIER = escaping(/[\w.]/, (text) => text.replace(/[^\w.]/gu, percentEncoded));
