// No two rows that overlap: the best is taken first, and what overlaps a taken row is dropped. Rows affect one another
// only within a cluster of overlaps, so each cluster is settled as soon as a row starts past its end.

import type { Subject } from "../../core/subject.js";
import type { Repeats, Sink } from "../../repeats/table.js";
import { RowList, withCapacity } from "../row-list.js";
import { beats, sortBestFirst } from "./best-first.js";
import type { ClusterStage } from "./clusters.js";

export class Disjoint implements ClusterStage {
  readonly merges = false;
  /** Rows that only touch do not join. */
  readonly gap = -1;
  clusterEnd = 0;
  /** The open cluster, and during `take` the batch after it. */
  #rows = new RowList();
  #spare = new RowList();
  #kept: Uint32Array = new Uint32Array(0);
  #order: Uint32Array = new Uint32Array(0);
  #stays: Uint32Array = new Uint32Array(0);
  readonly #taken = new TakenPositions();

  constructor(readonly next: Sink) {}

  get heldFrom(): number {
    return this.#rows.length > 0 ? this.#rows.starts[0] : Infinity;
  }

  enter(subject: Subject): void {
    this.next.enter(subject);
  }

  take(subject: Subject, repeats: Repeats): void {
    const rows = this.#rows;
    const held = rows.length;
    rows.append(repeats);
    const { starts, ends, length } = rows;
    this.#kept = withCapacity(this.#kept, length);
    const kept = this.#kept;
    let first = 0;
    let count = 0;
    let clusterEnd = this.clusterEnd;
    for (let row = held; row < length; row++) {
      if (starts[row] >= clusterEnd && row > first) {
        if (row === first + 1) kept[count++] = first;
        else count = this.#settle(first, row, clusterEnd, count);
        first = row;
      }
      clusterEnd = Math.max(clusterEnd, ends[row]);
    }
    this.clusterEnd = clusterEnd;
    if (first === 0) return;
    this.next.take(subject, this.#spare.pick(rows, kept, count));
    this.#spare.clear();
    this.#spare.append(rows, first);
    [this.#rows, this.#spare] = [this.#spare, rows];
  }

  leave(subject: Subject): void {
    this.flush(subject);
    this.next.leave(subject);
  }

  flush(subject: Subject): void {
    const rows = this.#rows;
    if (rows.length > 0) {
      const count = this.#settle(0, rows.length, this.clusterEnd, 0);
      this.next.take(subject, this.#spare.pick(rows, this.#kept, count));
    }
    rows.clear();
    this.clusterEnd = 0;
  }

  /** Adds the rows of a cluster that stay to the `count` that are kept, and returns how many those are then. */
  #settle(from: number, to: number, clusterEnd: number, count: number): number {
    const rows = this.#rows;
    const kept = this.#kept;
    if (to - from === 2) {
      kept[count] = from + Number(beats(rows, from + 1, from));
      return count + 1;
    }
    const { starts, ends } = rows;
    this.#order = withCapacity(this.#order, to - from);
    const order = this.#order;
    sortBestFirst(rows, from, to, order);
    const origin = starts[from];
    this.#taken.clear(clusterEnd - origin);
    this.#stays = withCapacity(this.#stays, to - from);
    const stays = this.#stays;
    for (let at = 0; at < to - from; at++) {
      const row = order[at];
      stays[row - from] = Number(this.#taken.addIfFree(starts[row] - origin, ends[row] - origin));
    }
    for (let row = from; row < to; row++) {
      kept[count] = row;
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
