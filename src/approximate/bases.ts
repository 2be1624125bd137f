// How the bases of a record come into the heap.
import { TEXT, TEXT_PADDING } from "../../kernel/approximate/layout.js";
import type { Heap } from "./loops/heap.js";

/** Position p of a record is at `bytes[zero + p]`, in either case. Only the positions asked for need be there. */
export interface Dna {
  bytes: Uint8Array;
  zero: number;
  length: number;
  /** The bases from here on are not at hand. By default all are. */
  reach?: number;
}

/** The bases that an alignment may take. They end at N, or where they are cut off. */
export interface Bases {
  /** Position p is at the address `p + shift`, until the next call. */
  readonly shift: number;
  /** Brings in the bases from a position on, and counts them, up to `most`. */
  after(position: number, most: number): number;
  before(position: number, most: number): number;
}

/** Returns the shift from positions to addresses. */
export function load(heap: Heap, { bytes, zero }: Dna, from: number, to: number): number {
  const end = TEXT + to - from;
  heap.reserveText(to - from);
  heap.bytes.set(bytes.subarray(zero + from, zero + to), TEXT);
  heap.bytes.fill(0, end, end + TEXT_PADDING);
  heap.loops.foldBases(TEXT, end);
  return TEXT - from;
}

/** Bases that are all in the heap already. */
export class Segment implements Bases {
  shift = 0;
  start = 0;
  end = 0;

  after(position: number, most: number): number {
    return Math.min(most, this.end - position);
  }

  before(position: number, most: number): number {
    return Math.min(most, position - this.start);
  }
}

/** A whole record, of which the heap holds what was last asked for. */
export class WholeRecord implements Bases {
  shift = 0;

  constructor(
    readonly heap: Heap,
    readonly dna: Dna,
  ) {}

  after(position: number, most: number): number {
    this.shift = load(this.heap, this.dna, position, Math.min(this.dna.length, position + most));
    return this.heap.loops.skipBases(TEXT) - TEXT;
  }

  before(position: number, most: number): number {
    this.shift = load(this.heap, this.dna, Math.max(0, position - most), position);
    const last = position + this.shift - 1;
    return last - this.heap.bytes.lastIndexOf(0, last);
  }
}
