// The workspace where WebAssembly is refused, and the oracle for the other.

import { CR, LF } from "../../bytes/ascii.js";
import type { Copied, Segment, Workspace } from "../../core/workspace.js";
import type { RunColumns } from "../../runs/engines/columns.js";
import { type Filter, type Threshold, thresholdOf } from "../../runs/engines/filter.js";
import { PortableSource } from "../../runs/engines/portable.js";
import type { RunSource } from "../../runs/engines/source.js";
import { type Alphabet, MATCHING } from "./alphabet.js";

export class PlainWorkspace implements Workspace {
  bytes = new Uint8Array(0);
  readonly kernel = undefined;
  #matching = new Set<number>();
  #shortest: Threshold | undefined;
  #source: RunSource | undefined;
  #offset = 0;

  reserve(length: number): Uint8Array {
    if (length > this.bytes.length) {
      const larger = new Uint8Array(Math.min(2 * length, 2 ** 32 - 1));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }

  copyLetters(at: number, end: number, out: number): Copied {
    const { bytes } = this;
    let lines = 0;
    for (; at < end; at++) {
      const upper = bytes[at] & 0xdf;
      if (upper >= 65 && upper <= 90) bytes[out++] = upper;
      else if (bytes[at] === LF) lines++;
      else if (bytes[at] !== CR || at + 1 === end || bytes[at + 1] !== LF) break;
    }
    return { stop: at, out, lines };
  }

  prepare(alphabet: Alphabet, filter: Filter): void {
    this.#matching = new Set(Buffer.from(MATCHING[alphabet]));
    this.#shortest = thresholdOf(filter);
  }

  skip(at: number, end: number, matching: boolean): number {
    while (at < end && this.#matching.has(this.bytes[at]) === matching) at++;
    return at;
  }

  /** `open` finds them with the others. */
  *longRuns(): Generator<undefined> {}

  open({ start, end, zero }: Segment): void {
    const text = this.bytes.subarray(start, end);
    this.#source = new PortableSource(text.length, (left, right) => text[left] - text[right], this.#shortest);
    this.#offset = start - zero;
  }

  next(): RunColumns | undefined {
    const runs = this.#source?.next();
    for (let run = 0; runs && run < runs.length; run++) {
      runs.starts[run] += this.#offset;
      runs.ends[run] += this.#offset;
    }
    return runs;
  }
}
