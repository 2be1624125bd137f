// The first three columns of a BED file, as people save it.
import { CR, code, isBlank, LF } from "../../bytes/ascii.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { FileError } from "../../bytes/errors.js";
import type { Intervals } from "./intervals.js";
import { FAR_END } from "./region-text.js";

const [ZERO, COMMENT, SPACE, TAB] = ["0", "#", " ", "\t"].map(code);
const DIRECTIVE = /^(track|browser)$/;
/** As R and spreadsheets write whole numbers too. */
const NUMBER = /^(\d+(,\d{3})*|\d+\.\d*|\d+(\.\d*)?e\+?\d+)$/i;
/** One in some countries, and a thousand in others. */
const AMBIGUOUS = /^[1-9]\d{0,2}\.000$/;
const COLUMN_NAME = /^(?!(NA|NaN|NULL|None|Inf)$)[^\d+.-]/i;
const SPACED_THOUSANDS = /^[^\t]*\t(\d{1,3} \d{3}( \d{3})*\t|\d+\t\d{1,3} \d{3}( \d{3})*(\t|$))/;
const INVISIBLE = /^(\xef\xbb\xbf|\xe2\x80\x8b|\xc2\xa0|\x1a)+|(\xe2\x80\x8b|\xc2\xa0|\x1a)+$/g;
const SHOWN = 60;

const unquoted = (cell: string): string => cell.replace(INVISIBLE, "").replace(/^"(.*)"$/s, "$1");

/** Returns the file's names, and how many of its regions are empty and so left out. */
export function readBed(file: string, bytes: Buffer, intervals: Intervals): { names: string[]; empty: number } {
  const names = new Set<string>();
  const cells = new Uint32Array(6);
  let [empty, mayBeHeader] = [0, true];
  /** Of a header that stands right above the line in hand. */
  let headerCells = 0;
  // Lines mostly have the name of the one before.
  let [record, nameFrom, nameTo] = [0, 0, 0];

  const addLine = (line: number, count: number, lineEnd: number) => {
    const text = (cell: number) =>
      cell < count ? unquoted(bytes.toString("latin1", cells[2 * cell], cells[2 * cell + 1])) : "";
    const fault = (problem: string) => {
      const shown = decodeGuessing(bytes.subarray(cells[0], Math.min(lineEnd, cells[0] + SHOWN))).replaceAll("\t", " ");
      return new FileError(file, `line ${line}: "${shown}" ${problem}`);
    };
    const whole = () => bytes.toString("latin1", cells[0], lineEnd).trim();
    if ((bytes[cells[3]] === SPACE || bytes[cells[5]] === SPACE) && bytes[cells[1]] === TAB) {
      if (SPACED_THOUSANDS.test(whole())) throw fault("has a space inside a number; write digits alone");
    }
    let start = count > 1 ? digitsAt(bytes, cells[2], cells[3]) : Number.NaN;
    let end = count > 2 ? digitsAt(bytes, cells[4], cells[5]) : Number.NaN;
    if (Number.isNaN(start + end)) {
      if (DIRECTIVE.test(text(0)) || text(0) === "" || text(0).startsWith("#")) return;
      if (count < 3) throw fault("is no region: BED has a name, a start and an end, between tabs or spaces");
      if (mayBeHeader && COLUMN_NAME.test(text(1)) && COLUMN_NAME.test(text(2))) {
        mayBeHeader = false;
        headerCells = whole().split(/\s+/).length;
        return;
      }
      if (AMBIGUOUS.test(text(1)) || AMBIGUOUS.test(text(2)))
        throw fault("has a point that may set off thousands; write digits alone");
      [start, end] = [1, 2].map((cell) =>
        NUMBER.test(text(cell)) ? Number(text(cell).replaceAll(",", "")) : Number.NaN,
      );
      if (!Number.isInteger(start) || !Number.isInteger(end))
        throw fault("needs whole numbers from 0 as its start and end");
    }
    if (headerCells > 0 && /^"?1"?\s/.test(whole()) && whole().split(/\s+/).length === headerCells + 1)
      throw fault("has one cell more than the header, like a row name from R; save it with row.names = FALSE");
    headerCells = 0;
    if (end < start) throw fault("ends before it starts");
    mayBeHeader = false;
    if (!isSame(bytes, nameFrom, nameTo, cells[0], cells[1])) {
      record = intervals.numberOf(text(0));
      names.add(text(0));
    }
    nameFrom = cells[0];
    nameTo = cells[1];
    if (start < end) intervals.add(record, Math.min(start, FAR_END - 1), Math.min(end, FAR_END));
    else empty++;
  };

  const { length } = bytes;
  const usual = { start: 0, end: 0 };
  for (let at = 0, line = 1; at < length; line++) {
    const next = headerCells === 0 ? readUsualLine(bytes, at, nameFrom, nameTo, usual) : 0;
    if (next > 0) {
      intervals.add(record, usual.start, usual.end);
      at = next;
      continue;
    }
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
  return { names: [...names], empty };
}

/**
 * Nearly every line has the name of the one before, and then two plain numbers after tabs. Returns where the next line
 * starts, or 0 if this one is any other.
 */
function readUsualLine(
  bytes: Uint8Array,
  at: number,
  nameFrom: number,
  nameTo: number,
  region: { start: number; end: number },
): number {
  const nameEnd = at + nameTo - nameFrom;
  if (nameEnd === at || bytes[nameEnd] !== TAB || !isSame(bytes, at, nameEnd, nameFrom, nameTo)) return 0;
  let start = 0;
  let end = 0;
  for (at = nameEnd + 1; (bytes[at] ^ ZERO) < 10; at++) start = 10 * start + (bytes[at] ^ ZERO);
  if (bytes[at] !== TAB || at === nameEnd + 1) return 0;
  for (at++; (bytes[at] ^ ZERO) < 10; at++) end = 10 * end + (bytes[at] ^ ZERO);
  if (bytes[at] === TAB) while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  if (bytes[at] === CR) at++;
  if (bytes[at] !== LF || start >= end || end > FAR_END) return 0;
  region.start = start;
  region.end = end;
  return at + 1;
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
