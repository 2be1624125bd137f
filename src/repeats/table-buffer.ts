// A table that outlives the call that gave its rows, and whose memory is used again.
import { copyShared } from "../bytes/shared.js";
import type { Hit } from "./hit.js";
import type { Found } from "./table.js";

const FEW_ROWS = 32;

export function withCapacity(column: Uint32Array, length: number): Uint32Array {
  if (length <= column.length) return column;
  const larger = new Uint32Array(Math.max(length, 2 * column.length));
  larger.set(column);
  return larger;
}

export const bytesOf = ({ buffer, byteOffset }: Uint32Array, from: number, count: number): Uint8Array =>
  new Uint8Array(buffer, byteOffset + 4 * from, 4 * count);

/** Columns are often in shared memory, and there `set` is slow. */
export function copyColumn(source: Uint32Array, from: number, to: number, target: Uint32Array, at: number): void {
  if (to - from <= FEW_ROWS) while (from < to) target[at++] = source[from++];
  else copyShared(bytesOf(source, from, to - from), bytesOf(target, at, to - from));
}

export class TableBuffer {
  kind: Found["kind"] = "runs";
  length = 0;
  starts: Uint32Array = new Uint32Array(0);
  ends = this.starts;
  periods = this.starts;
  readonly hits: Hit[] = [];

  clear(): this {
    if (this.kind === "approximate") this.hits.length = 0;
    this.length = 0;
    return this;
  }

  append(source: Found, from = 0, to = source.length): this {
    const at = this.#grow(source, to - from);
    copyColumn(source.starts, from, to, this.starts, at);
    copyColumn(source.ends, from, to, this.ends, at);
    copyColumn(source.periods, from, to, this.periods, at);
    if (source.kind === "approximate") for (let row = from; row < to; row++) this.hits.push(source.hits[row]);
    return this;
  }

  /** Becomes the rows of another table that have the first `count` of these numbers. */
  pick(source: Found, rows: ArrayLike<number>, count: number): this {
    this.clear().#grow(source, count);
    const { starts, ends, periods } = this;
    for (let at = 0; at < count; at++) {
      starts[at] = source.starts[rows[at]];
      ends[at] = source.ends[rows[at]];
      periods[at] = source.periods[rows[at]];
    }
    if (source.kind === "approximate") for (let at = 0; at < count; at++) this.hits.push(source.hits[rows[at]]);
    return this;
  }

  /** Returns the first of the new rows. */
  #grow({ kind }: Found, count: number): number {
    this.kind = kind;
    this.length += count;
    this.starts = withCapacity(this.starts, this.length);
    this.ends = withCapacity(this.ends, this.length);
    this.periods = withCapacity(this.periods, this.length);
    return this.length - count;
  }
}
