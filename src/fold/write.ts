// The folded log. docs/fold.md has the notation, from which the input can be had back.
import { CR, code, LF } from "../io/ascii.js";
import type { ByteWriter } from "../io/byte-writer.js";
import { decodeGuessing, printable } from "../io/encoding.js";
import { chooseFolds } from "./choose.js";
import type { Lines } from "./lines.js";

const INDENT = Buffer.from("  ");
const BACKSLASH = code("\\");
const LOOKS_LIKE_COUNT = /^\\*\[\d+x[\] ]/;
/** A shorter unit holds no repeat, or it would be one itself. */
const MIN_NESTING_PERIOD = 3;

export class FoldWriter {
  readonly #lines: Lines;
  readonly #out: ByteWriter;
  readonly #isTerminal: boolean;

  constructor(lines: Lines, out: ByteWriter, isTerminal: boolean) {
    this.#lines = lines;
    this.#out = out;
    this.#isTerminal = isTerminal;
  }

  /** Folds again inside each first copy, which is at most half of what it stands for: linear in all. */
  write(from = 0, to = this.#lines.numbers.length, depth = 0): void {
    let line = from;
    const folds =
      depth === 0 || to - from >= MIN_NESTING_PERIOD ? chooseFolds(this.#lines.numbers.subarray(from, to)) : [];
    for (const { start, period, copies } of folds) {
      for (; line < from + start; line++) this.#writeLine(line, depth, "");
      if (period === 1) this.#writeLine(line, depth, `[${copies}x] `);
      else {
        this.#writeStart(depth, `[${copies}x ${period} lines]`);
        this.#writeEnd(line);
        this.write(line, line + period, depth + 1);
      }
      line += period * copies;
    }
    for (; line < to; line++) this.#writeLine(line, depth, "");
  }

  #writeLine(line: number, depth: number, count: string): void {
    const { bytes, bounds } = this.#lines;
    const [start, end] = [bounds[line], this.#contentEnd(line)];
    this.#writeStart(depth, count);
    if (count === "" && this.#looksLikeCount(start, end)) this.#out.byte(BACKSLASH);
    if (this.#isTerminal)
      this.#out.text(decodeGuessing(bytes.subarray(start, end)).split("\t").map(printable).join("\t"));
    else this.#out.copy(bytes, start, end);
    this.#writeEnd(line);
  }

  #writeStart(depth: number, count: string): void {
    for (let level = 0; level < depth; level++) this.#out.copy(INDENT);
    this.#out.ascii(count);
  }

  #writeEnd(line: number): void {
    if (this.#isTerminal) this.#out.byte(LF);
    else this.#out.copy(this.#lines.bytes, this.#contentEnd(line), this.#lines.bounds[line + 1]);
  }

  #contentEnd(line: number): number {
    const { bytes, bounds } = this.#lines;
    let end = bounds[line + 1];
    while (end > bounds[line] && (bytes[end - 1] === LF || bytes[end - 1] === CR)) end--;
    return end;
  }

  #looksLikeCount(start: number, end: number): boolean {
    const { bytes } = this.#lines;
    let at = start;
    while (at < end && bytes[at] === BACKSLASH) at++;
    if (bytes[at++] !== code("[")) return false;
    while (at < end && bytes[at] >= code("0") && bytes[at] <= code("9")) at++;
    return bytes[at] === code("x") && LOOKS_LIKE_COUNT.test(bytes.toString("latin1", start, Math.min(at + 2, end)));
  }
}
