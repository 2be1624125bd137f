/** Room past `at` that is always there after `makeRoom`, enough for a number or a short copy with its overshoot. */
const SLACK = 1024;

/** A buffer that hands its bytes on when it is full. Hot loops write to `bytes` and move `at` themselves. */
export class ByteWriter {
  at = 0;
  hasDrained = false;
  readonly view: DataView;
  /** `makeRoom` flushes from here on. */
  readonly limit: number;

  /** `drain` must be done with the bytes when it returns. */
  constructor(
    readonly bytes: Uint8Array,
    private readonly drain: (bytes: Uint8Array) => void,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.limit = bytes.length - SLACK;
  }

  flush(): void {
    const { at } = this;
    this.at = 0;
    this.#drain(this.bytes.subarray(0, at));
  }

  /** Hands these bytes on at once, after those that are waiting. */
  pass(bytes: Uint8Array): void {
    this.flush();
    this.#drain(bytes);
  }

  makeRoom(): void {
    if (this.at >= this.limit) this.flush();
  }

  byte(byte: number): void {
    this.makeRoom();
    this.bytes[this.at++] = byte;
  }

  copy(source: Uint8Array, from = 0, to = source.length): void {
    this.makeRoom();
    if (to - from <= 32) {
      const { bytes } = this;
      let { at } = this;
      while (from < to) bytes[at++] = source[from++];
      this.at = at;
    } else if (to - from <= this.bytes.length - this.at) {
      this.bytes.set(source.subarray(from, to), this.at);
      this.at += to - from;
    } else this.pass(source.subarray(from, to));
  }

  text(text: string): void {
    this.copy(Buffer.from(text));
  }

  #drain(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.hasDrained = true;
    this.drain(bytes);
  }
}
