// A parser's place in a stream of bytes. What needs more bytes is asynchronous, and each such method
// has a synchronous test to try first: an `await` per record would cost more than the record.
import { CR, isBlank, LF } from "../io/ascii.js";
import type { Chunks } from "../io/chunks.js";
import { grouped } from "../io/display.js";
import { FileError } from "../io/errors.js";

/** Lines of residues and of qualities can be of any length. Any other line is held whole. */
export const MAX_LINE_BYTES = 2 ** 24;
/** The most that one refill adds. */
export const WINDOW_BYTES = 2 ** 20;

export class Cursor {
  bytes = Buffer.allocUnsafe(2 * WINDOW_BYTES);
  at = 0;
  end = 0;
  line = 1;
  /** The offset of `bytes` in the stream. */
  origin = 0;
  /** Where `hasLine` found the current line to end. */
  lineEnd = 0;
  readonly #chunks: AsyncIterator<Uint8Array>;
  #waiting: Uint8Array = new Uint8Array(0);
  #ended = false;

  constructor(
    readonly file: string,
    chunks: Chunks,
  ) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  /** Valid while `at < end`. */
  get byte(): number {
    return this.bytes[this.at];
  }

  get isEmpty(): boolean {
    return this.at === this.end;
  }

  /** Whether the next byte opens a line, blanks aside. */
  get opensLine(): boolean {
    let before = this.at - 1;
    while (before >= 0 && this.bytes[before] !== LF && this.bytes[before] !== CR) {
      if (!isBlank(this.bytes[before--])) return false;
    }
    return true;
  }

  /** Adds bytes after the unread ones. Returns false at the end of the stream. */
  async refill(): Promise<boolean> {
    this.#dropRead();
    const before = this.end;
    // A CRLF is never split.
    while (!this.#ended && (this.end === before || this.#endsInsideLineEnd())) {
      if (this.#waiting.length === 0) {
        const { done, value } = await this.#chunks.next();
        if (done) this.#ended = true;
        else this.#waiting = value;
      } else if (this.end === before) this.#take(WINDOW_BYTES - 1);
      else if (this.#waiting[0] === LF) this.#take(1);
      else break;
    }
    return this.end > before;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }

  /** Whether the current line is here up to its end, which is then `lineEnd`. */
  hasLine(): boolean {
    const { bytes, end } = this;
    let at = this.at;
    while (at < end && (bytes[at] > CR || (bytes[at] !== LF && bytes[at] !== CR))) at++;
    this.lineEnd = at;
    return at < end || this.#ended;
  }

  /** Refills until `hasLine`. */
  async awaitLine(): Promise<void> {
    while (!this.hasLine()) {
      let searched = this.end - this.at;
      do {
        if (searched > MAX_LINE_BYTES)
          throw this.error(`a line is longer than the limit of ${grouped(MAX_LINE_BYTES)} bytes`);
        await this.refill();
        const added = this.bytes.subarray(this.at + searched, this.end);
        if (added.includes(LF) || added.includes(CR)) break;
        searched += added.length;
      } while (!this.#ended);
    }
  }

  /** The line that `hasLine` found, for the rare ones that are worth a string. */
  lineText(): string {
    return this.bytes.toString("latin1", this.at, this.lineEnd);
  }

  /** Moves past the line that `hasLine` found. */
  skipLine(): void {
    this.at = this.lineEnd;
    if (this.at < this.end) this.skipBlank();
  }

  /** Moves past one blank, counting it if it ends a line. */
  skipBlank(): void {
    const byte = this.bytes[this.at++];
    if (byte === CR && this.at < this.end && this.bytes[this.at] === LF) this.at++;
    if (byte === CR || byte === LF) this.line++;
  }

  /** Moves past blanks. Returns whether another byte is here. */
  skipBlanks(): boolean {
    while (this.at < this.end && isBlank(this.bytes[this.at])) this.skipBlank();
    return this.at < this.end;
  }

  /** Moves past blanks. Returns false at the end of the stream. */
  async awaitContent(): Promise<boolean> {
    while (!this.skipBlanks()) if (!(await this.refill())) return false;
    return true;
  }

  error(problem: string): FileError {
    return new FileError(this.file, `line ${this.line}: ${problem}`);
  }

  #endsInsideLineEnd(): boolean {
    return this.bytes[this.end - 1] === CR;
  }

  /** Keeps one byte before the unread ones, for `opensLine`. */
  #dropRead(): void {
    if (this.at <= 1) return;
    const dropped = this.at - 1;
    // A blank that is kept alone would pass for the indent of a new line.
    if (!this.opensLine && isBlank(this.bytes[dropped])) this.bytes[dropped] = 0;
    this.bytes.copyWithin(0, dropped, this.end);
    this.origin += dropped;
    this.at -= dropped;
    this.end -= dropped;
  }

  #take(most: number): void {
    const part = this.#waiting.subarray(0, most);
    if (this.end + part.length > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * this.bytes.length);
    this.bytes.set(part, this.end);
    this.end += part.length;
    this.#waiting = this.#waiting.subarray(part.length);
  }
}
