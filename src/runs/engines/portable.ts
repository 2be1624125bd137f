// The portable engine: the paper's runs under both orders, merged.
import { LINK_BYTES_PER_SYMBOL, SuffixLinks } from "../../lyndon/next-smaller.js";
import { MAX_PORTABLE_LENGTH, type Order } from "../../lyndon/order.js";
import { type RootedRuns, rootedRuns } from "../../lyndon/roots.js";
import { allocateColumns, type RunColumns } from "./columns.js";
import type { Threshold } from "./filter.js";
import type { RunSource } from "./source.js";

const BATCH_RUNS = 4096;

/** Memory costs more to touch for the first time than a pass over it does, so the last is kept until it is collected. */
let idleMemory: WeakRef<ArrayBuffer> | undefined;

/** Lends `use` the scratch for a text of this length. */
export function withLinks<T>(length: number, use: (links: SuffixLinks) => T): T {
  if (length > MAX_PORTABLE_LENGTH) {
    throw new RangeError(`input has ${length} symbols; the portable engine takes ${MAX_PORTABLE_LENGTH}`);
  }
  const [idle, needed] = [idleMemory, LINK_BYTES_PER_SYMBOL * length];
  const reused = idle?.deref();
  const memory = reused && reused.byteLength >= needed ? reused : new ArrayBuffer(needed);
  // A `compare` may itself call the library.
  idleMemory = undefined;
  const result = use(new SuffixLinks(length, memory));
  idleMemory = memory === reused ? idle : new WeakRef(memory);
  return result;
}

export class PortableSource implements RunSource {
  readonly #decreasing: RootedRuns;
  readonly #increasing: RootedRuns;
  readonly #shortest: Threshold | undefined;
  readonly #batch: RunColumns;
  #nextDecreasing = 0;
  #nextIncreasing = 0;

  constructor(length: number, order: Order, shortest: Threshold | undefined) {
    [this.#decreasing, this.#increasing] = withLinks(length, (links) => [
      rootedRuns(links, order, 1),
      rootedRuns(links, order, -1),
    ]);
    this.#shortest = shortest;
    this.#batch = allocateColumns(Math.min(BATCH_RUNS, this.#total));
  }

  get #total(): number {
    return this.#decreasing.starts.length + this.#increasing.starts.length;
  }

  next(): RunColumns | undefined {
    const { starts, ends, periods } = this.#batch;
    const [decreasing, increasing, shortest, total] = [this.#decreasing, this.#increasing, this.#shortest, this.#total];
    let length = 0;
    while (length < starts.length && this.#nextDecreasing + this.#nextIncreasing < total) {
      const runs = comesFirst(decreasing, this.#nextDecreasing, increasing, this.#nextIncreasing)
        ? decreasing
        : increasing;
      const index = runs === decreasing ? this.#nextDecreasing++ : this.#nextIncreasing++;
      starts[length] = runs.starts[index];
      ends[length] = runs.ends[index];
      periods[length] = runs.periods[index];
      if (!shortest || ends[length] - starts[length] >= shortest(periods[length])) length++;
    }
    this.#batch.length = length;
    return length > 0 ? this.#batch : undefined;
  }

  rewind(): void {
    this.#nextDecreasing = 0;
    this.#nextIncreasing = 0;
  }

  close(): void {}
}

function comesFirst(a: RootedRuns, i: number, b: RootedRuns, j: number): boolean {
  if (i === a.starts.length) return false;
  if (j === b.starts.length) return true;
  return (a.starts[i] - b.starts[j] || a.periods[i] - b.periods[j]) < 0;
}
