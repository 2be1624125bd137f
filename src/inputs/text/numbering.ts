// Gives each distinct word or line a number. Equality is by the bytes themselves: a hash only finds the place.
import { doubled } from "../pair-table.js";
import { hashBytes } from "./hash.js";
import { IntList } from "./int-list.js";
import type { Visit } from "./split.js";

/** So many places are fetched together, so that their cache misses overlap. */
const GROUP = 64;

export class Numbering {
  /** Per number, where its bytes were first seen. */
  readonly starts = new IntList();
  readonly ends = new IntList();
  /** Pairs of a hash and a number plus one, with open addressing. */
  #table = new Int32Array(2 ** 10);
  #bytes!: Uint8Array;
  #view!: DataView;

  constructor(bytes: Uint8Array) {
    this.moveTo(bytes);
  }

  get size(): number {
    return this.starts.length;
  }

  /** For when the bytes have been copied to a larger buffer. */
  moveTo(bytes: Uint8Array): void {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The numbers of all the symbols that `split` visits. */
  numberAll(split: (visit: Visit) => void, expected?: number): Int32Array {
    const numbers = new IntList(expected);
    const [starts, ends, hashes, fetched] = [0, 1, 2, 3].map(() => new Int32Array(GROUP));
    let count = 0;
    const flush = () => {
      const table = this.#table;
      for (let k = 0; k < count; k++) fetched[k] = table[hashes[k] & (table.length - 2)];
      for (let k = 0; k < count; k++) numbers.push(this.numberOf(starts[k], ends[k], hashes[k]));
      count = 0;
    };
    split((start, end) => {
      starts[count] = start;
      ends[count] = end;
      hashes[count] = hashBytes(this.#view, start, end);
      if (++count === GROUP) flush();
    });
    flush();
    return numbers.toArray();
  }

  numberOf(start: number, end: number, hash = hashBytes(this.#view, start, end)): number {
    const table = this.#table;
    const wrap = table.length - 2;
    let place = hash & wrap;
    for (; table[place + 1] !== 0; place = (place + 2) & wrap) {
      if (table[place] === hash && this.#equals(table[place + 1] - 1, start, end)) return table[place + 1] - 1;
    }
    this.starts.push(start);
    this.ends.push(end);
    table[place] = hash;
    table[place + 1] = this.size;
    if (8 * this.size > 3 * table.length) this.#table = doubled(table);
    return this.size - 1;
  }

  #equals(number: number, at: number, end: number): boolean {
    const view = this.#view;
    const shift = this.starts.values[number] - at;
    if (this.ends.values[number] !== end + shift) return false;
    for (; at + 4 <= end; at += 4) if (view.getInt32(at, true) !== view.getInt32(at + shift, true)) return false;
    for (; at < end; at++) if (this.#bytes[at] !== this.#bytes[at + shift]) return false;
    return true;
  }
}
