// A log as numbered lines, where lines that are equal but for the ignored parts get one number.
import { grouped } from "../../bytes/display.js";
import { decodeLegacy, decodeUtf8 } from "../../bytes/encoding.js";
import { errorCode, UsageError } from "../../bytes/errors.js";
import { IntList } from "../../inputs/text/int-list.js";
import { encodingOf } from "../../inputs/text/load.js";
import { Numbering } from "../../inputs/text/numbering.js";
import { splitLines, type Visit } from "../../inputs/text/split.js";
import { narrowed } from "../../inputs/text/symbol-text.js";
import type { Numbers } from "../../inputs/text/text-input.js";

export interface Lines {
  bytes: Buffer;
  /** Line k with its line end is the bytes from `bounds[k]` to `bounds[k + 1]`. */
  bounds: Int32Array;
  numbers: Numbers;
}

// An engine keeps a way back for each turn of a greedy loop, unless it is a plain `*` or `+` over one class. So no other
// is unbounded here. All but a number start at a word's start, so a long stretch is not tried again from within.
const UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
/** With no digit it must be longer than "defaced". */
const HEX_ID = String.raw`0x[0-9a-f]+|(?=[a-f]*\d|[a-f]{8})[0-9a-f]{4}[0-9a-f]*`;
const DAY = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? +";
const MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)";
const DATE = String.raw`(?:${DAY})?(?:\d+[ /-])?${MONTH}[ /-]+\d+`;
/** Digits with single dots or commas between them. */
const NUMBER = String.raw`\d[\d.,]*?(?![.,]?\d)`;

/** What changes from one round of a loop to the next. The rest of a timestamp is numbers. */
export const VOLATILE = new RegExp(String.raw`\b(?:(?:${UUID}|${HEX_ID})\b|${DATE})|${NUMBER}`, "gi");

/** Most logs have longer lines than this, so their lists never grow. */
const BYTES_PER_LINE = 16;

export function numberLines(bytes: Buffer, ignored: RegExp[]): Lines {
  const expected = Math.ceil(bytes.length / BYTES_PER_LINE);
  const bounds = new IntList(expected);
  const numbering = ignored.length === 0 ? new Numbering(bytes) : new StrippedNumbering(bytes, ignored);
  const split = (visit: Visit) =>
    splitLines(bytes, (start, end) => {
      bounds.push(start);
      visit(start, end);
    });
  const numbers = numbering.numberAll(split, expected);
  bounds.push(bytes.length);
  return { bytes, bounds: bounds.toArray(), numbers: narrowed(numbers, numbering.size) };
}

/** Numbers what is left of each line, and keeps each distinct remainder once. */
class StrippedNumbering {
  #kept = Buffer.allocUnsafe(2 ** 16);
  #keptEnd = 0;
  readonly #numbering = new Numbering(this.#kept);
  readonly #decode: (start: number, end: number) => string;

  constructor(
    bytes: Buffer,
    readonly ignored: RegExp[],
  ) {
    const encoding = encodingOf(bytes);
    const decode = encoding === "utf8" ? decodeUtf8 : decodeLegacy;
    this.#decode = (start, end) =>
      encoding === "ascii" ? bytes.toString("latin1", start, end) : decode(bytes.subarray(start, end));
  }

  get size(): number {
    return this.#numbering.size;
  }

  numberAll(split: (visit: Visit) => void, expected: number): Int32Array {
    const numbers = new IntList(expected);
    split((start, end) => numbers.push(this.#numberOf(this.#strip(start, end, numbers.length + 1))));
    return numbers.toArray();
  }

  #strip(start: number, end: number, lineNumber: number): string {
    try {
      let line = this.#decode(start, end);
      for (const pattern of this.ignored) line = line.replace(pattern, "");
      return line;
    } catch (error) {
      const place = `line ${grouped(lineNumber)}, of ${grouped(end - start)} bytes,`;
      if (errorCode(error) === "ERR_STRING_TOO_LONG") {
        throw new UsageError(`${place} is too long for any pattern; fold it without --ignore and --ignore-ids`);
      }
      if (!(error instanceof RangeError)) throw error;
      throw new UsageError(
        `${place} is too long for an --ignore pattern; repeat a class, as in [ab]+, rather than a group, as in (a|b)+`,
      );
    }
  }

  #numberOf(line: string): number {
    const from = this.#keptEnd;
    if (from + 3 * line.length > this.#kept.length) {
      const larger = Buffer.allocUnsafe(2 * (from + 3 * line.length));
      this.#kept.copy(larger, 0, 0, from);
      this.#kept = larger;
      this.#numbering.moveTo(larger);
    }
    const to = from + this.#kept.write(line, from);
    const known = this.size;
    const number = this.#numbering.numberOf(from, to);
    if (number === known) this.#keptEnd = to;
    return number;
  }
}
