// Rows that outlive their batch, with or without details.
import { joined } from "../bytes/chunks.js";
import { copyShared } from "../bytes/shared.js";
import { DETAIL_COLUMNS, type Details, type Repeats } from "../repeats/table.js";

const FIRST_CAPACITY = 2 ** 12;
const FEW_ROWS = 32;

export function withCapacity(column: Uint32Array, length: number): Uint32Array {
  if (length <= column.length) return column;
  const larger = new Uint32Array(Math.max(length, 2 * column.length));
  larger.set(column);
  return larger;
}

/** Columns are often in shared memory, and there `set` is slow. */
export function copyColumn(source: Uint32Array, from: number, to: number, target: Uint32Array, at: number): void {
  if (to - from <= FEW_ROWS) while (from < to) target[at++] = source[from++];
  else copyShared(bytesOf(source, from, to - from), bytesOf(target, at, to - from));
}

const bytesOf = ({ buffer, byteOffset }: Uint32Array, from: number, count: number): Uint8Array =>
  new Uint8Array(buffer, byteOffset + 4 * from, 4 * count);

export class RowList implements Repeats {
  length = 0;
  starts: Uint32Array = new Uint32Array(FIRST_CAPACITY);
  ends: Uint32Array = new Uint32Array(FIRST_CAPACITY);
  periods: Uint32Array = new Uint32Array(FIRST_CAPACITY);
  details: Details | undefined = undefined;
  #unitBytes = 0;

  clear(): void {
    this.length = this.#unitBytes = 0;
  }

  /** Makes room for so many rows in all. */
  reserve(length: number, hasDetails = false): void {
    this.starts = withCapacity(this.starts, length);
    this.ends = withCapacity(this.ends, length);
    this.periods = withCapacity(this.periods, length);
    if (!hasDetails) return;
    const none = new Uint32Array(0);
    this.details ??= { unitStarts: none, spans: none, scores: none, identities: none };
    for (const name of DETAIL_COLUMNS) this.details[name] = withCapacity(this.details[name], length);
  }

  /** Adds a range of another list's rows. */
  append(source: Repeats, from = 0, to = source.length): void {
    this.reserve(this.length + to - from, source.details !== undefined);
    copyColumn(source.starts, from, to, this.starts, this.length);
    copyColumn(source.ends, from, to, this.ends, this.length);
    copyColumn(source.periods, from, to, this.periods, this.length);
    if (source.details) for (let row = from; row < to; row++) this.#copyDetails(source, row, this.length + row - from);
    this.length += to - from;
  }

  /** Becomes the rows of another list that have the first `count` of these numbers. */
  pick(source: Repeats, rows: Uint32Array, count: number): this {
    this.clear();
    this.reserve(count, source.details !== undefined);
    const { starts, ends, periods } = this;
    const { starts: allStarts, ends: allEnds, periods: allPeriods } = source;
    for (let at = 0; at < count; at++) {
      const row = rows[at];
      starts[at] = allStarts[row];
      ends[at] = allEnds[row];
      periods[at] = allPeriods[row];
    }
    if (source.details) for (let at = 0; at < count; at++) this.#copyDetails(source, rows[at], at);
    this.length = count;
    return this;
  }

  #copyDetails({ periods, details: theirs }: Repeats, row: number, to: number): void {
    const [ours, { units, unitStarts, spans, scores, identities }] = [
      this.details as Details,
      theirs as Required<Details>,
    ];
    const end = this.#unitBytes + periods[row];
    if (!ours.units || ours.units.length < end) ours.units = joined(ours.units ? [ours.units] : [], 2 * end);
    ours.units.set(units.subarray(unitStarts[row], unitStarts[row] + periods[row]), this.#unitBytes);
    ours.unitStarts[to] = this.#unitBytes;
    ours.spans[to] = spans[row];
    ours.scores[to] = scores[row];
    ours.identities[to] = identities[row];
    this.#unitBytes = end;
  }
}
