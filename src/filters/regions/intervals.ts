// Intervals of named records, in flat arrays: a BED file may have millions of either.
import { withCapacity } from "../../repeats/table-buffer.js";

export class Intervals {
  readonly numbers = new Map<string, number>();
  length = 0;
  #starts: Uint32Array = new Uint32Array(0);
  #ends: Uint32Array = new Uint32Array(0);
  /** Each record's intervals are a list from its last one back. A link is an index plus one. */
  #earlier: Uint32Array = new Uint32Array(0);
  #last: Uint32Array = new Uint32Array(0);

  numberOf(name: string): number {
    const number = this.numbers.get(name) ?? this.numbers.size;
    if (number === this.numbers.size) this.numbers.set(name, number);
    this.#last = withCapacity(this.#last, number + 1);
    return number;
  }

  add(record: number, start: number, end: number): void {
    const index = this.length++;
    if (index === this.#starts.length) {
      this.#starts = withCapacity(this.#starts, this.length);
      this.#ends = withCapacity(this.#ends, this.length);
      this.#earlier = withCapacity(this.#earlier, this.length);
    }
    this.#starts[index] = start;
    this.#ends[index] = end;
    this.#earlier[index] = this.#last[record];
    this.#last[record] = index + 1;
  }

  /** What a record's intervals and some others cover: start, end, start, end, in order and apart. */
  union(name: string, others: { start: number; end: number }[]): Uint32Array {
    const number = this.numbers.get(name);
    const last = number === undefined ? 0 : this.#last[number];
    let count = others.length;
    for (let link = last; link > 0; link = this.#earlier[link - 1]) count++;
    const [starts, ends] = [new Uint32Array(count), new Uint32Array(count)];
    for (const [at, { start, end }] of others.entries()) [starts[at], ends[at]] = [start, end];
    for (let link = last, at = count - 1; link > 0; link = this.#earlier[link - 1], at--) {
      starts[at] = this.#starts[link - 1];
      ends[at] = this.#ends[link - 1];
    }
    // The union does not depend on which start belongs to which end.
    for (const column of [starts, ends]) if (!isSorted(column)) column.sort();
    const bounds = new Uint32Array(2 * count);
    let length = 0;
    for (let at = 0; at < count; at++) {
      if (at === 0 || starts[at] > ends[at - 1]) bounds[length++] = starts[at];
      if (at + 1 === count || starts[at + 1] > ends[at]) bounds[length++] = ends[at];
    }
    return length < bounds.length ? bounds.subarray(0, length) : bounds;
  }
}

function isSorted(column: Uint32Array): boolean {
  for (let at = 1; at < column.length; at++) if (column[at] < column[at - 1]) return false;
  return true;
}
