import { MAX_DIGITS, writeDigits } from "./digits.js";
import { utf8 } from "./encoding.js";
import { copyShared } from "./shared.js";

/** Below this a loop beats a call. */
const SHORT_COPY = 32;

/** A buffer that hands its bytes on when it is full. */
export class ByteWriter {
  hasDrained = false;
  readonly #bytes: Uint8Array;
  readonly #drain: (bytes: Uint8Array) => void;
  #at = 0;

  /** `drain` must be done with the bytes when it returns. */
  constructor(capacity: number, drain: (bytes: Uint8Array) => void) {
    this.#bytes = new Uint8Array(capacity);
    this.#drain = drain;
  }

  byte(byte: number): void {
    if (this.#at === this.#bytes.length) this.flush();
    this.#bytes[this.#at++] = byte;
  }

  /** Of text that is known to be ASCII, and short. */
  ascii(text: string): void {
    for (let at = 0; at < text.length; at++) this.byte(text.charCodeAt(at));
  }

  /** A whole one below 2³². */
  number(value: number): void {
    if (this.#at + MAX_DIGITS > this.#bytes.length) this.flush();
    this.#at = writeDigits(this.#bytes, this.#at, value);
  }

  text(text: string): void {
    this.copy(utf8(text));
  }

  copy(source: Uint8Array, from = 0, to = source.length): void {
    const bytes = this.#bytes;
    if (to - from > bytes.length - this.#at) this.flush();
    if (2 * (to - from) > bytes.length) {
      this.flush();
      this.#hand(source.subarray(from, to));
      return;
    }
    let at = this.#at;
    this.#at += to - from;
    if (to - from > SHORT_COPY) copyShared(source.subarray(from, to), bytes, at);
    else while (from < to) bytes[at++] = source[from++];
  }

  /** Forgets what has not been handed on. */
  clear(): void {
    this.#at = 0;
  }

  flush(): void {
    const filled = this.#bytes.subarray(0, this.#at);
    this.#at = 0;
    this.#hand(filled);
  }

  #hand(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.hasDrained = true;
    this.#drain(bytes);
  }
}
