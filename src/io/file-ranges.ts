// Some ranges of a plain file, read as one stream.
import { LF } from "../bytes/ascii.js";
import type { Chunks } from "../bytes/chunks.js";
import { firstAtLeast } from "../runs/engines/columns.js";
import { readRange, readRanges, type StoredFile } from "./read.js";

const COUNTED_BYTES = 2 ** 20;

export class FileRanges {
  /** Per range, where it starts in the stream. The last is the stream's length. */
  readonly #offsets = [0];

  /** The ranges are in order. The last may end at Infinity. */
  constructor(
    readonly path: string,
    readonly ranges: [from: number, to: number][],
  ) {
    for (const [index, [from, to]] of ranges.entries()) this.#offsets.push(this.#offsets[index] + to - from);
  }

  get length(): number {
    return this.#offsets[this.ranges.length];
  }

  /** The file as if the range of this offset went on for ever. */
  fileAt(offset: number): StoredFile {
    const range = this.#rangeOf(offset);
    return { path: this.path, start: this.ranges[range][0] - this.#offsets[range] };
  }

  /** `onRead` is told how far into the stream that has come. */
  chunksFrom(offset: number, onRead: (offset: number) => void): Chunks {
    if (offset >= this.length) return readRanges(this.path, []);
    const [[, to], ...later] = this.ranges.slice(this.#rangeOf(offset));
    return readRanges(this.path, [[this.fileAt(offset).start + offset, to], ...later], (read) => onRead(offset + read));
  }

  /** How many lines of the file before this offset are not in the stream. That is slow, so it is for errors. */
  linesSkipped(offset: number): number {
    const buffer = Buffer.allocUnsafe(COUNTED_BYTES);
    let lines = 0;
    for (let range = this.#rangeOf(offset); range >= 0; range--) {
      const [to] = this.ranges[range];
      for (let at = range > 0 ? this.ranges[range - 1][1] : 0; at < to; at += COUNTED_BYTES) {
        const bytes = buffer.subarray(0, Math.min(COUNTED_BYTES, to - at));
        readRange({ path: this.path, start: 0 }, at, bytes);
        for (let end = bytes.indexOf(LF); end >= 0; end = bytes.indexOf(LF, end + 1)) lines++;
      }
    }
    return lines;
  }

  #rangeOf(offset: number): number {
    return firstAtLeast(this.#offsets, this.ranges.length, offset + 1) - 1;
  }
}
