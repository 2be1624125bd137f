// Views of a larger buffer cost a tenth of what small arrays of their own do.

const POOL_BYTES = 2 ** 14;
/** Below this a loop beats a call. */
const SHORT_COPY = 64;

export class BytePool {
  #buffer = new ArrayBuffer(0);
  #used = 0;

  take(length: number): Uint8Array {
    if (this.#used + length > this.#buffer.byteLength) {
      this.#buffer = new ArrayBuffer(Math.max(length, POOL_BYTES));
      this.#used = 0;
    }
    this.#used += length;
    return new Uint8Array(this.#buffer, this.#used - length, length);
  }

  copy(source: Uint8Array, from: number, to: number): Uint8Array {
    const bytes = this.take(to - from);
    if (to - from > SHORT_COPY) bytes.set(source.subarray(from, to));
    else for (let at = from; at < to; at++) bytes[at - from] = source[at];
    return bytes;
  }
}
