// A file's own bytes, cut into spans that are masked as soon as all their residues are settled.
import { CR, LF } from "../../bytes/ascii.js";
import { observed } from "../../bytes/chunks.js";
import { copyShared, sharedBytes } from "../../bytes/shared.js";
import type { OrderedWork } from "../../core/task.js";
import type { SequenceInput } from "../../inputs/sequences/read.js";
import { BLOCK_BYTES } from "../../io/compress.js";
import { readRange } from "../../io/read.js";
import { maskTask, type Span } from "./rewrite.js";

/** Whole blocks of bgzip. */
export const SPAN_BYTES = 32 * BLOCK_BYTES;

/** Pairs of numbers, which leave from the front. */
class Pairs {
  values: number[] = [];
  first = 0;

  /** Those from the first on, up to but without the first for which `stops` holds, and `more` after that. */
  upTo(stops: (a: number, b: number) => boolean, more = 0): Float64Array {
    const { values, first } = this;
    let end = first;
    while (end < values.length && !stops(values[end], values[end + 1])) end += 2;
    return new Float64Array(values.slice(first, end + 2 * more));
  }

  dropWhile(isPast: (index: number) => boolean): void {
    while (this.first < this.values.length && isPast(this.first)) this.first += 2;
    if (2 * this.first < this.values.length) return;
    this.values = this.values.slice(this.first);
    this.first = 0;
  }
}

export class Original {
  /** To be read in place of the input that was given. */
  readonly input: SequenceInput;
  hadLowerCase = false;
  readonly #anchors = new Pairs();
  readonly #covered = new Pairs();
  /** Of a stream that cannot be read again: its bytes, by the number of their span. */
  readonly #spool = new Map<number, Uint8Array>();
  readonly #spare: Uint8Array[] = [];
  #spooled = 0;
  #lastByte = LF;
  #nextSpan = 0;

  constructor(
    input: SequenceInput,
    readonly work: OrderedWork,
    readonly changes: () => Pick<Span, "masked" | "unmasked">,
    readonly spanBytes = SPAN_BYTES,
  ) {
    const chunks = input.stored ? input.chunks : observed(input.chunks, (chunk) => this.#keep(chunk));
    this.input = { ...input, chunks, onAnchor: (offset, residue) => this.#anchors.values.push(offset, residue) };
  }

  /** Stretches come by start. */
  cover(start: number, end: number): void {
    const { values, first } = this.#covered;
    if (values.length === first || start > values[values.length - 1]) values.push(start, end);
    else values[values.length - 1] = Math.max(end, values[values.length - 1]);
  }

  /** Nothing more will be covered before this residue. */
  async settle(residues: number): Promise<void> {
    for (;;) {
      const to = (this.#nextSpan + 1) * this.spanBytes;
      const anchors = this.#anchors.upTo((offset) => offset >= to, 1);
      if (!(anchors[anchors.length - 2] >= to && anchors[anchors.length - 1] <= residues)) return;
      await this.#maskSpan(to, anchors);
    }
  }

  /** The last anchor is at the end of the stream. Returns whether that ends a line. */
  async finish(): Promise<boolean> {
    await this.settle(Infinity);
    const anchors = this.#anchors.upTo(() => false);
    const end = anchors[anchors.length - 2];
    if (end > this.#nextSpan * this.spanBytes) await this.#maskSpan(end, anchors);
    await this.work.finish();
    const last = Uint8Array.of(this.#lastByte);
    if (this.input.stored && end > 0) readRange(this.input.stored, end - 1, last);
    return last[0] === LF || last[0] === CR;
  }

  #maskSpan(to: number, anchors: Float64Array): Promise<void> {
    const [allAnchors, allCovered] = [this.#anchors, this.#covered];
    const from = this.#nextSpan++ * this.spanBytes;
    const readFrom = Math.min(from, anchors[0]);
    const covered = allCovered.upTo((start) => start >= anchors[anchors.length - 1]);
    const source = this.input.stored ?? this.#spooledParts(readFrom, to);
    allAnchors.dropWhile((index) => allAnchors.values[index + 2] <= to);
    const [nextOffset, nextResidue] = allAnchors.values.slice(allAnchors.first, allAnchors.first + 2);
    allCovered.dropWhile((index) => allCovered.values[index + 1] <= nextResidue);

    return this.work.add(
      maskTask,
      { source, readFrom, from, to, anchors, covered, ...this.changes() },
      (hadLowerCase) => {
        this.hadLowerCase ||= hadLowerCase;
        for (const [span, bytes] of this.#spool) {
          if ((span + 1) * this.spanBytes > Math.min(to, nextOffset)) break;
          this.#spool.delete(span);
          this.#spare.push(bytes);
        }
      },
    );
  }

  #keep(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; ) {
      const [span, filled] = [Math.floor(this.#spooled / this.spanBytes), this.#spooled % this.spanBytes];
      if (filled === 0) this.#spool.set(span, this.#spare.pop() ?? sharedBytes(this.spanBytes));
      const part = chunk.subarray(at, at + this.spanBytes - filled);
      copyShared(part, this.#spool.get(span) as Uint8Array, filled);
      at += part.length;
      this.#spooled += part.length;
    }
    this.#lastByte = chunk.at(-1) ?? this.#lastByte;
  }

  #spooledParts(from: number, to: number): Uint8Array[] {
    const parts: Uint8Array[] = [];
    for (let span = Math.floor(from / this.spanBytes); span * this.spanBytes < to; span++) {
      const start = span * this.spanBytes;
      parts.push((this.#spool.get(span) as Uint8Array).subarray(Math.max(0, from - start), to - start));
    }
    return parts;
  }
}
