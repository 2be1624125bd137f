// The regions of a BED file, or of a table with named columns, as people save it.
import { CR, code, isBlank, LF } from "../../bytes/ascii.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { FileError } from "../../bytes/errors.js";
import { cellsOf, isRemark, NUMBER, unquoted } from "./cells.js";
import { readTop } from "./headings.js";
import type { Intervals } from "./intervals.js";
import { FAR_END, spanOf } from "./region-text.js";

const [ZERO, COMMENT, SPACE, TAB] = ["0", "#", " ", "\t"].map(code);
/** One in some countries, and a thousand in others. */
const AMBIGUOUS = /^[1-9]\d{0,2}\.000$/;
const SPACED_THOUSANDS = /^[^\t]*\t(\d{1,3} \d{3}( \d{3})*\t|\d+\t\d{1,3} \d{3}( \d{3})*(\t|$))/;
const SHOWN = 60;

/** Returns the file's names, and what was assumed of its columns. */
export function readBed(file: string, bytes: Buffer, intervals: Intervals): { names: string[]; note?: string } {
  const top = readTop(file, bytes);
  const { columns } = top;
  const names = new Set<string>();
  const cells = new Uint32Array(6);
  // Lines mostly have the name of the one before.
  let [record, nameFrom, nameTo] = [0, 0, 0];

  const addLine = (line: number, count: number, lineStart: number, lineEnd: number) => {
    const whole = () => bytes.toString("latin1", lineStart, lineEnd);
    const row = columns && cellsOf(whole(), columns.delimiter);
    const text = (cell: number) => {
      if (row) return row[columns.places[cell]] ?? "";
      return cell < count ? unquoted(bytes.toString("latin1", cells[2 * cell], cells[2 * cell + 1])) : "";
    };
    const fault = (problem: string) => {
      const shown = decodeGuessing(bytes.subarray(cells[0], Math.min(lineEnd, cells[0] + SHOWN))).replaceAll("\t", " ");
      return new FileError(file, `line ${line}: "${shown}" ${problem}`);
    };
    if (!row && (bytes[cells[3]] === SPACE || bytes[cells[5]] === SPACE) && bytes[cells[1]] === TAB) {
      if (SPACED_THOUSANDS.test(whole().trim())) throw fault("has a space inside a number; write digits alone");
    }
    let start = !row && count > 1 ? digitsAt(bytes, cells[2], cells[3]) : Number.NaN;
    let end = count > 2 ? digitsAt(bytes, cells[4], cells[5]) : Number.NaN;
    if (Number.isNaN(start + end)) {
      if (isRemark(whole())) return;
      if (text(0) === "") throw fault("has no name of a record");
      if (!row && count < 3) throw fault("is no region: BED has a name, a start and an end, between tabs or spaces");
      if (AMBIGUOUS.test(text(1)) || AMBIGUOUS.test(text(2)))
        throw fault("has a point that may set off thousands; write digits alone");
      [start, end] = [1, 2].map((cell) =>
        NUMBER.test(text(cell)) ? Number(text(cell).replaceAll(",", "")) : Number.NaN,
      );
      if (!Number.isInteger(start) || !Number.isInteger(end))
        throw fault("needs whole numbers from 0 as its start and end");
    }
    if (end < start) throw fault("ends before it starts");
    if (row || !isSame(bytes, nameFrom, nameTo, cells[0], cells[1])) {
      record = intervals.numberOf(text(0));
      names.add(text(0));
    }
    nameFrom = cells[0];
    nameTo = cells[1];
    const span = spanOf(start, end);
    intervals.add(record, span.start, span.end);
  };

  const { length } = bytes;
  const usual = { start: 0, end: 0 };
  for (let { at, line } = top; at < length; line++) {
    const next = columns ? 0 : readUsualLine(bytes, at, nameFrom, nameTo, usual);
    if (next > 0) {
      intervals.add(record, usual.start, usual.end);
      at = next;
      continue;
    }
    const lineStart = at;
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
    if (count > 0 && bytes[cells[0]] !== COMMENT) addLine(line, count, lineStart, at);
    at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
  }
  return { names: [...names], note: top.note };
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
