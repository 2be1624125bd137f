import type { Progress } from "../../scan/meter.js";

const [TOTAL_BYTES, DONE_BYTES, SYMBOLS, IS_LOADED, NAME_LENGTH] = [0, 1, 2, 3, 4];
const COUNTERS = 5;
const COUNTER_BYTES = COUNTERS * Float64Array.BYTES_PER_ELEMENT;
const MAX_NAME_BYTES = 4096;

/** Progress that one thread writes and another reads, even while the first is busy or after it has died. */
export class SharedProgress implements Progress {
  readonly #counters: Float64Array;
  readonly #name: Buffer;

  constructor(readonly memory = new SharedArrayBuffer(COUNTER_BYTES + MAX_NAME_BYTES)) {
    this.#counters = new Float64Array(memory, 0, COUNTERS);
    this.#name = Buffer.from(memory, COUNTER_BYTES);
  }

  get totalBytes(): number | undefined {
    return this.#counters[TOTAL_BYTES] || undefined;
  }
  set totalBytes(bytes: number | undefined) {
    this.#counters[TOTAL_BYTES] = bytes ?? 0;
  }

  get doneBytes(): number {
    return this.#counters[DONE_BYTES];
  }
  set doneBytes(bytes: number) {
    this.#counters[DONE_BYTES] = bytes;
  }

  get symbols(): number {
    return this.#counters[SYMBOLS];
  }
  set symbols(count: number) {
    this.#counters[SYMBOLS] = count;
  }

  get isLoaded(): boolean {
    return this.#counters[IS_LOADED] === 1;
  }
  set isLoaded(isLoaded: boolean) {
    this.#counters[IS_LOADED] = Number(isLoaded);
  }

  get file(): string {
    return Buffer.from(this.#name.subarray(0, this.#counters[NAME_LENGTH])).toString();
  }
  set file(name: string) {
    this.#counters[NAME_LENGTH] = Buffer.from(name).copy(this.#name);
  }
}
