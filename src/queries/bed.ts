// The first three columns of a BED file, as people save it.
import { CR, code, isBlank, LF } from "../bytes/ascii.js";
import { decodeGuessing } from "../bytes/encoding.js";
import { FileError } from "../bytes/errors.js";
import type { Intervals } from "./intervals.js";
import { FAR_END } from "./region-text.js";

const [ZERO, COMMENT] = ["0", "#"].map(code);
const DIRECTIVE = /^(track|browser)$/;
/** As R and spreadsheets write whole numbers too. */
const NUMBER = /^(\d+(,\d{3})*|\d*\.\d*|\d+(\.\d*)?e\+?\d+)$/i;
const INVISIBLE = /^(\xef\xbb\xbf|\xe2\x80\x8b|\xc2\xa0|\x1a)+|(\xe2\x80\x8b|\xc2\xa0|\x1a)+$/g;
const SHOWN = 60;

const unquoted = (cell: string): string => cell.replace(INVISIBLE, "").replace(/^"(.*)"$/s, "$1");

/** Returns how many regions are empty, and so left out. */
export function readBed(file: string, bytes: Buffer, intervals: Intervals): number {
  const cells = new Uint32Array(6);
  let [empty, mayBeHeader] = [0, true];
  // Lines mostly have the name of the one before.
  let [record, nameFrom, nameTo] = [0, 0, 0];

  const addLine = (line: number, count: number, lineEnd: number) => {
    const text = (cell: number) =>
      cell < count ? unquoted(bytes.toString("latin1", cells[2 * cell], cells[2 * cell + 1])) : "";
    const fault = (problem: string) => {
      const shown = decodeGuessing(bytes.subarray(cells[0], Math.min(lineEnd, cells[0] + SHOWN))).replaceAll("\t", " ");
      return new FileError(file, `line ${line}: "${shown}" ${problem}`);
    };
    let start = count > 1 ? digitsAt(bytes, cells[2], cells[3]) : Number.NaN;
    let end = count > 2 ? digitsAt(bytes, cells[4], cells[5]) : Number.NaN;
    if (Number.isNaN(start + end)) {
      if (DIRECTIVE.test(text(0)) || text(0) === "" || text(0).startsWith("#")) return;
      if (count < 3) throw fault("is no region: BED has a name, a start and an end, between tabs or spaces");
      if (mayBeHeader && /^\D+$/.test(text(1) + text(2))) {
        mayBeHeader = false;
        return;
      }
      [start, end] = [1, 2].map((cell) =>
        NUMBER.test(text(cell)) ? Number(text(cell).replaceAll(",", "")) : Number.NaN,
      );
      if (!Number.isInteger(start) || !Number.isInteger(end))
        throw fault("needs whole numbers from 0 as its start and end");
    }
    if (end < start) throw fault("ends before it starts");
    mayBeHeader = false;
    if (!isSame(bytes, nameFrom, nameTo, cells[0], cells[1])) record = intervals.numberOf(text(0));
    nameFrom = cells[0];
    nameTo = cells[1];
    if (start < end) intervals.add(record, Math.min(start, FAR_END - 1), Math.min(end, FAR_END));
    else empty++;
  };

  const { length } = bytes;
  for (let at = 0, line = 1; at < length; line++) {
    let count = 0;
    while (at < length && bytes[at] !== LF && bytes[at] !== CR) {
      if (count === 3 || isBlank(bytes[at])) {
        at++;
        continue;
      }
      cells[2 * count] = at;
      while (at < length && !isBlank(bytes[at])) at++;
      cells[2 * count++ + 1] = at;
    }
    if (count > 0 && bytes[cells[0]] !== COMMENT) addLine(line, count, at);
    at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
  }
  return empty;
}

/** NaN if there is anything else. */
function digitsAt(bytes: Uint8Array, from: number, to: number): number {
  let value = 0;
  for (let at = from; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = 10 * value + digit;
  }
  return value;
}

function isSame(bytes: Uint8Array, from: number, to: number, otherFrom: number, otherTo: number): boolean {
  if (to - from !== otherTo - otherFrom) return false;
  while (from < to && bytes[from] === bytes[otherFrom++]) from++;
  return from === to;
}
