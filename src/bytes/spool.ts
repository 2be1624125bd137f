// The bytes of a stream in shared pages, from when they arrive until jobs are done with them.
import { copyShared, sharedBytes } from "./shared.js";

export class Spool {
  /** Where the next byte goes. Raising it to the end of a page leaves the rest of that unused. */
  length = 0;
  lastByte: number | undefined;
  readonly #pages = new Map<number, Uint8Array>();
  readonly #spare: Uint8Array[] = [];

  constructor(readonly pageBytes: number) {}

  add(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      const [page, filled] = [Math.floor(this.length / this.pageBytes), this.length % this.pageBytes];
      if (filled === 0) this.#pages.set(page, this.#spare.pop() ?? sharedBytes(this.pageBytes));
      const part = chunk.subarray(at, at + this.pageBytes - filled);
      copyShared(part, this.#pages.get(page) as Uint8Array, filled);
      at += part.length;
      this.length += part.length;
    }
    this.lastByte = chunk.at(-1) ?? this.lastByte;
  }

  parts(from: number, to: number): Uint8Array[] {
    const parts: Uint8Array[] = [];
    for (let page = Math.floor(from / this.pageBytes); page * this.pageBytes < to; page++) {
      const start = page * this.pageBytes;
      parts.push((this.#pages.get(page) as Uint8Array).subarray(Math.max(0, from - start), to - start));
    }
    return parts;
  }

  releaseBefore(offset: number): void {
    for (const [page, bytes] of this.#pages) {
      if ((page + 1) * this.pageBytes > offset) break;
      this.#pages.delete(page);
      this.#spare.push(bytes);
    }
  }
}
