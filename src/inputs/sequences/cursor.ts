// A parser's place in a stream of bytes. What needs more bytes is asynchronous, and each such method
// has a synchronous test to try first: an `await` per record would cost more than the record.
import { CR, isBlank, LF, SPACE } from "../../bytes/ascii.js";
import { type Chunks, joined } from "../../bytes/chunks.js";
import { grouped, printable } from "../../bytes/display.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { FileError } from "../../bytes/errors.js";
import { characterLength, tidy } from "./invisible.js";

/** Lines of residues and of qualities can be of any length. Any other line is held whole. */
export const MAX_LINE_BYTES = 2 ** 24;
/** The most that one refill adds. */
export const WINDOW_BYTES = 2 ** 19;

export class Cursor {
  /** Tidied. What is read ends neither inside a character nor inside a CRLF. */
  bytes = new Uint8Array(2 * WINDOW_BYTES);
  at = 0;
  end = 0;
  line = 1;
  /** The offset of `bytes` in the tidied stream. */
  origin = 0;
  /** Where `hasLine` found the current line to end. */
  lineEnd = 0;
  #chunks: AsyncIterator<Uint8Array>;
  #waiting: Uint8Array = new Uint8Array(0);
  #isLastChunk = false;
  #ended = false;
  /** Bytes from `end` up to here wait for those that settle what they are. */
  #filled = 0;
  /** What tidying has dropped before the cursor, and from `#nextDrop` on the pairs of an offset and a count past it. */
  #dropped = 0;
  #drops: number[] = [];
  #nextDrop = 0;

  /** `advice` follows every error. */
  constructor(
    readonly file: string,
    chunks: Chunks,
    readonly advice = "",
    readonly linesSkipped?: (streamOffset: number) => number,
    readonly separator = SPACE,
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

  /** The cursor's offset in the stream as it was before tidying. */
  get streamOffset(): number {
    this.#settleDrops();
    return this.origin + this.at + this.#dropped;
  }

  #settleDrops(): void {
    const [drops, offset] = [this.#drops, this.origin + this.at];
    for (; this.#nextDrop < drops.length && drops[this.#nextDrop] <= offset; this.#nextDrop += 2) {
      this.#dropped += drops[this.#nextDrop + 1];
    }
  }

  /** Adds bytes after the unread ones. Returns false at the end of the stream. */
  async refill(): Promise<boolean> {
    this.#forgetRead();
    const before = this.end;
    while (!this.#ended && this.end === before) {
      this.#ended = (await this.untidied()).length === 0;
      this.#takeWaiting();
    }
    return this.end > before;
  }

  /** So many bytes from the cursor on, or as many as the stream has. */
  async preview(length: number): Promise<string> {
    while (this.end - this.at < length && (await this.refill()));
    return this.text(this.at, Math.min(this.end, this.at + length));
  }

  /** Whether every byte that has been tidied has been read. */
  get isDrained(): boolean {
    return this.at === this.#filled && !this.#ended;
  }

  /** The next bytes that have not been tidied; none at the end of the stream. */
  async untidied(): Promise<Uint8Array> {
    while (this.#waiting.length === 0 && !this.#isLastChunk) {
      const { done, value } = await this.#chunks.next();
      if (done) this.#isLastChunk = true;
      else this.#waiting = value;
    }
    return this.#waiting;
  }

  /** Of a drained cursor: counts as read some untidied bytes that were taken in another way. */
  pass({ bytes, lines, lastByte }: { bytes: number; lines: number; lastByte: number }): void {
    this.#settleDrops();
    this.origin += this.at + bytes - 1;
    this.bytes[0] = lastByte;
    this.at = this.end = this.#filled = 1;
    this.#waiting = this.#waiting.subarray(bytes);
    this.line += lines;
  }

  /** Goes on with these, which start where the cursor is. */
  async resume(chunks: Chunks): Promise<void> {
    await this.close();
    this.#chunks = chunks[Symbol.asyncIterator]();
    this.#waiting = this.#waiting.subarray(0, 0);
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

  /** By default the line that `hasLine` found. Few are worth a string. */
  text(from = this.at, to = this.lineEnd): string {
    return decodeGuessing(this.bytes.subarray(from, to));
  }

  /** Finds the current line, as `hasLine` does. Returns false at the end of the stream. */
  async nextLine(): Promise<boolean> {
    if (this.isEmpty && !(await this.refill())) return false;
    await this.awaitLine();
    return true;
  }

  /** Moves past the current line, of any length. */
  async discardLine(): Promise<void> {
    while (!this.hasLine()) {
      this.at = this.end;
      await this.refill();
    }
    this.skipLine();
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

  /** The next character, for a message. */
  quoted(): string {
    const { bytes, at, end } = this;
    const [char] = decodeGuessing(bytes.subarray(at, Math.min(end, at + characterLength(bytes, at, end))));
    const point = (char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
    return char < "\x80" ? `"${printable(char)}"` : `"${printable(char)}" (U+${point})`;
  }

  error(problem: string, line = this.line): FileError {
    const inFile = line + (this.linesSkipped?.(this.streamOffset) ?? 0);
    return new FileError(this.file, `line ${inFile}: ${problem}${this.advice}`);
  }

  /** Keeps one byte before the unread ones, for `opensLine`. */
  #forgetRead(): void {
    if (this.at <= 1) return;
    const read = this.at - 1;
    // A blank that is kept alone would pass for the indent of a new line.
    if (!this.opensLine && isBlank(this.bytes[read])) this.bytes[read] = 0;
    this.#settleDrops();
    this.#drops = this.#drops.slice(this.#nextDrop);
    this.#nextDrop = 0;
    this.bytes.copyWithin(0, read, this.#filled);
    this.origin += read;
    this.at -= read;
    this.end -= read;
    this.#filled -= read;
  }

  #takeWaiting(): void {
    const part = this.#waiting.subarray(0, WINDOW_BYTES);
    this.#waiting = this.#waiting.subarray(part.length);
    if (this.#filled + part.length > this.bytes.length) this.bytes = joined([this.bytes], 2 * this.bytes.length);
    const { bytes } = this;
    bytes.set(part, this.#filled);
    const { end, settled } = tidy(
      bytes,
      this.end,
      this.#filled + part.length,
      this.#ended,
      this.separator,
      (at, count) => this.#drops.push(this.origin + at, count),
    );
    this.#filled = end;
    this.end = !this.#ended && settled > this.end && bytes[settled - 1] === CR ? settled - 1 : settled;
  }
}
