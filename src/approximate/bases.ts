// How the bases of a record come into the heap.
import { TEXT, TEXT_PADDING, UNKNOWN_BASE } from "../../kernel/approximate/layout.js";
import { SURROUNDINGS, weakShareOf } from "../repeats/bits.js";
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

/** Letters that match nothing become zeros, or up to `maxUnknown` in a row UNKNOWN_BASE. Returns the shift to addresses. */
export function load(heap: Heap, dna: Dna, from: number, to: number, maxUnknown: number): number {
  const end = TEXT + to - from;
  heap.reserveText(to - from);
  const { bytes, loops } = heap;
  bytes.set(dna.bytes.subarray(dna.zero + from, dna.zero + to), TEXT);
  bytes.fill(0, end, end + TEXT_PADDING);
  loops.foldBases(TEXT, end);
  for (let at = TEXT; maxUnknown > 0 && at < end; ) {
    const first = loops.skipBases(at);
    for (at = first; at < end && bytes[at] === 0; ) at++;
    if (at - first <= maxUnknown && first > TEXT && at < end) bytes.fill(UNKNOWN_BASE, first, at);
  }
  return TEXT - from;
}

/** Bases that are all in the heap already. */
export class Segment implements Bases {
  constructor(
    public shift = 0,
    public start = 0,
    public end = 0,
  ) {}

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
    readonly maxUnknown: number,
  ) {}

  after(position: number, most: number): number {
    const first = this.#load(position, position + most) + position;
    return Math.min(most, this.heap.loops.skipBases(first) - first);
  }

  before(position: number, most: number): number {
    const last = this.#load(position - most, position) + position - 1;
    return Math.min(most, last - this.heap.bytes.lastIndexOf(0, last));
  }

  /** With enough on each side to tell how long a stretch of unknown letters at an end is. */
  #load(from: number, to: number): number {
    const { heap, dna, maxUnknown } = this;
    this.shift = load(
      heap,
      dna,
      Math.max(0, from - maxUnknown - 1),
      Math.min(dna.length, to + maxUnknown + 1),
      maxUnknown,
    );
    return this.shift;
  }
}

/** The share of A and T around a stretch. */
export function weakShare({ loops }: Heap, bases: Bases, start: number, end: number): number {
  const left = bases.before(start, SURROUNDINGS);
  let weak = loops.countWeak(start - left + bases.shift, start + bases.shift);
  const right = Math.max(0, bases.after(end, SURROUNDINGS));
  weak += loops.countWeak(end + bases.shift, end + right + bases.shift);
  return weakShareOf(weak, left + right);
}
