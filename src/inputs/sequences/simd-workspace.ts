import type { Copied, Segment, Workspace } from "../../core/workspace.js";
import type { RunColumns } from "../../runs/engines/columns.js";
import { type Filter, KEEP_ALL } from "../../runs/engines/filter.js";
import type { Kernel } from "../../runs/engines/kernel.js";
import { type Alphabet, MATCHING } from "./alphabet.js";

export class SimdWorkspace implements Workspace {
  readonly #copied: Copied = { stop: 0, out: 0, lines: 0 };
  #copiedWords = new Uint32Array(0);
  #filter = KEEP_ALL;

  constructor(readonly kernel: Kernel) {}

  get bytes(): Uint8Array {
    return this.kernel.bytes;
  }

  reserve(length: number): Uint8Array {
    return this.kernel.reserve(length);
  }

  copyLetters(at: number, end: number, out: number): Copied {
    const { exports, base } = this.kernel;
    if (this.#copiedWords.length === 0) {
      this.#copiedWords = new Uint32Array(exports.memory.buffer, exports.COPIED.value, 2);
    }
    const copied = this.#copied;
    copied.stop = (exports.copyLetters(base + at, base + end, base + out) - base) >>> 0;
    copied.out = this.#copiedWords[0] - base;
    copied.lines = this.#copiedWords[1];
    return copied;
  }

  prepare(alphabet: Alphabet, filter: Filter): void {
    const letters = [...MATCHING[alphabet]].reduce((set, letter) => set | (1 << (letter.charCodeAt(0) - 64)), 0);
    this.kernel.exports.setLetters(letters);
    this.kernel.setFilter(filter);
    this.#filter = filter;
  }

  skip(at: number, end: number, matching: boolean): number {
    const { exports, base } = this.kernel;
    return (exports.skipLetters(base + at, base + end, matching) - base) >>> 0;
  }

  *longRuns({ start, end, zero, free }: Segment): Generator<RunColumns | undefined> {
    const { kernel } = this;
    kernel.open(start, end, free);
    if (!kernel.mayHaveLongRuns) return;
    kernel.setFilter({ ...this.#filter, minPeriod: Math.max(this.#filter.minPeriod, kernel.minLongPeriod) });
    for (const _ of kernel.findLongRunsInSlices()) yield undefined;
    kernel.seek(start, end, zero);
    for (let runs = kernel.next(); runs; runs = kernel.next()) yield runs;
  }

  open({ start, end, from, to, zero, free }: Segment, longRuns?: RunColumns): void {
    const { kernel } = this;
    kernel.setFilter(this.#filter);
    kernel.open(start, end, free, to);
    if (longRuns) kernel.addLongRuns(longRuns, zero);
    else kernel.findLongRuns();
    kernel.seek(from, to, zero);
  }

  next(): RunColumns | undefined {
    return this.kernel.next();
  }
}
