// No two rows that overlap: the best is taken first, and what overlaps a taken row is dropped.

import { beats, sortBestFirst } from "../../repeats/best-first.js";
import type { Found } from "../../repeats/table.js";
import { TableBuffer, withCapacity } from "../../repeats/table-buffer.js";
import type { ClusterRule } from "./cluster-rule.js";

export class Disjoint implements ClusterRule {
  /** Rows that only touch do not join. */
  readonly gap = -1;
  readonly inKernel = "keepDisjoint";
  readonly #table = new TableBuffer();
  readonly #taken = new TakenPositions();
  #kept: Uint32Array = new Uint32Array(0);
  #order: Uint32Array = new Uint32Array(0);
  #stays: Uint32Array = new Uint32Array(0);

  settle(rows: Found, firsts: Uint32Array, ends: Uint32Array, clusters: number): Found {
    this.#kept = withCapacity(this.#kept, rows.length);
    let count = 0;
    for (let cluster = 0; cluster < clusters; cluster++) {
      const [from, to] = [firsts[cluster], firsts[cluster + 1]];
      if (to - from === 1) this.#kept[count++] = from;
      else if (to - from === 2) this.#kept[count++] = from + Number(beats(rows, from + 1, from));
      else count = this.#keep(rows, from, to, ends[cluster], count);
    }
    return this.#table.pick(rows, this.#kept, count);
  }

  /** Adds the rows of a cluster that stay to the `count` that are kept, and returns how many those are then. */
  #keep(rows: Found, from: number, to: number, end: number, count: number): number {
    this.#order = withCapacity(this.#order, to - from);
    this.#stays = withCapacity(this.#stays, to - from);
    const [{ starts, ends }, order, stays] = [rows, this.#order, this.#stays];
    sortBestFirst(rows, from, to, order);
    const origin = starts[from];
    this.#taken.clear(end - origin);
    for (let at = 0; at < to - from; at++) {
      const row = order[at];
      stays[row - from] = Number(this.#taken.addIfFree(starts[row] - origin, ends[row] - origin));
    }
    for (let row = from; row < to; row++) {
      this.#kept[count] = row;
      count += stays[row - from];
    }
    return count;
  }
}

/** A bit for each. */
class TakenPositions {
  #words = new Int32Array(1);

  clear(length: number): void {
    const words = (length >>> 5) + 1;
    if (words > this.#words.length) this.#words = new Int32Array(2 * words);
    else for (let word = 0; word < words; word++) this.#words[word] = 0;
  }

  /** A run meets a longer one at one of its own ends, so only a run that is taken costs its length. */
  addIfFree(start: number, end: number): boolean {
    const words = this.#words;
    const first = start >>> 5;
    const last = (end - 1) >>> 5;
    let head = -1 << (start & 31);
    let tail = ~(-2 << ((end - 1) & 31));
    if (first === last) head = tail = head & tail;
    if ((words[first] & head) | (words[last] & tail)) return false;
    for (let word = first + 1; word < last; word++) if (words[word]) return false;
    for (let word = first + 1; word < last; word++) words[word] = -1;
    words[first] |= head;
    words[last] |= tail;
    return true;
  }
}
