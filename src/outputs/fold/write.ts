// The folded log. docs/fold.md has the notation, from which the input can be had back.
import { CR, code, LF } from "../../bytes/ascii.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { printable } from "../../bytes/display.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { chooseFolds } from "./choose.js";
import type { Lines } from "./lines.js";

const INDENT = Buffer.from("  ");
const BACKSLASH = code("\\");
const LOOKS_LIKE_COUNT = /^\\*\[\d+x[\] ]/;
/** A shorter unit holds no repeat, or it would be one itself. */
const MIN_NESTING_PERIOD = 3;

export class FoldWriter {
  /** The line whose line end is still to be written. The last one written takes the input's own. */
  #open: number | undefined;

  constructor(
    readonly lines: Lines,
    readonly out: ByteWriter,
    readonly isTerminal: boolean,
  ) {}

  write(): void {
    const count = this.lines.numbers.length;
    this.#writeRange(0, count, 0);
    if (count > 0) this.#writeEnd(count - 1);
  }

  /** Folds again inside each first copy, which is at most half of what it stands for: linear in all. */
  #writeRange(from: number, to: number, depth: number): void {
    let line = from;
    const folds =
      depth === 0 || to - from >= MIN_NESTING_PERIOD ? chooseFolds(this.lines.numbers.subarray(from, to)) : [];
    for (const { start, period, copies } of folds) {
      this.#writePlain(line, from + start, depth);
      line = from + start;
      if (period === 1) this.#writeLine(line, depth, `[${copies}x] `);
      else {
        this.#writeStart(line, depth, `[${copies}x ${period} lines]`);
        this.#writeRange(line, line + period, depth + 1);
      }
      line += period * copies;
    }
    this.#writePlain(line, to, depth);
  }

  /** Lines that need no indent and no escape go out in one copy with the line before. */
  #writePlain(from: number, to: number, depth: number): void {
    const { bytes, bounds } = this.lines;
    for (let line = from; line < to; ) {
      this.#writeLine(line++, depth, "");
      if (depth > 0 || this.isTerminal) continue;
      const first = line;
      while (line < to && !this.#looksLikeCount(bounds[line], bounds[line + 1])) line++;
      this.out.copy(bytes, this.#contentEnd(first - 1), this.#contentEnd(line - 1));
      this.#open = line - 1;
    }
  }

  #writeLine(line: number, depth: number, count: string): void {
    const { bytes, bounds } = this.lines;
    const [start, end] = [bounds[line], this.#contentEnd(line)];
    this.#writeStart(line, depth, count);
    if (count === "" && this.#looksLikeCount(start, end)) this.out.byte(BACKSLASH);
    if (this.isTerminal)
      this.out.text(decodeGuessing(bytes.subarray(start, end)).split("\t").map(printable).join("\t"));
    else this.out.copy(bytes, start, end);
  }

  #writeStart(line: number, depth: number, count: string): void {
    if (this.#open !== undefined) this.#writeEnd(this.#open);
    this.#open = line;
    for (let level = 0; level < depth; level++) this.out.copy(INDENT);
    this.out.ascii(count);
  }

  #writeEnd(line: number): void {
    if (this.isTerminal) this.out.byte(LF);
    else this.out.copy(this.lines.bytes, this.#contentEnd(line), this.lines.bounds[line + 1]);
  }

  #contentEnd(line: number): number {
    const { bytes, bounds } = this.lines;
    let end = bounds[line + 1];
    while (end > bounds[line] && (bytes[end - 1] === LF || bytes[end - 1] === CR)) end--;
    return end;
  }

  #looksLikeCount(start: number, end: number): boolean {
    const { bytes } = this.lines;
    let at = start;
    while (at < end && bytes[at] === BACKSLASH) at++;
    if (bytes[at++] !== code("[")) return false;
    while (at < end && bytes[at] >= code("0") && bytes[at] <= code("9")) at++;
    return bytes[at] === code("x") && LOOKS_LIKE_COUNT.test(bytes.toString("latin1", start, Math.min(at + 2, end)));
  }
}
