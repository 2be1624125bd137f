// A unit written again and again in the heap, for the band to go round.
import { LAP_PADDING, UNIT } from "../../kernel/approximate/layout.js";
import type { Heap } from "./loops/heap.js";

export class LaidUnit {
  period = 0;
  /** Whole copies, no shorter than the padding. */
  lap = 0;

  constructor(readonly heap: Heap) {}

  /** Takes the shortest unit of which these bytes are whole copies. */
  lay(source: number, length: number): void {
    this.#lay(source, length);
    const period = rootLength(this.heap.bytes, UNIT, length);
    if (period < length) this.#lay(UNIT, period);
  }

  #lay(source: number, period: number): void {
    this.period = period;
    this.lap = period * Math.ceil(LAP_PADDING / period);
    this.heap.loops.layUnit(source, period, this.lap);
  }

  /** As `Loops.extend`, from the unit's column `phase`. */
  extend(text: number, phase: number, step: number, rows: number, leastDrop: number, mostDrop: number): number {
    const unit = UNIT + phase + (phase < LAP_PADDING ? this.lap : 0);
    return this.heap.loops.extend(text, unit, this.lap, step, rows, leastDrop, mostDrop);
  }
}

export function rootLength(bytes: Uint8Array, start: number, length: number): number {
  let root = length;
  for (let factor = 2, rest = length; rest > 1; factor++) {
    if (factor * factor > rest) factor = rest;
    for (; rest % factor === 0; rest /= factor) if (hasPeriod(bytes, start, root, root / factor)) root /= factor;
  }
  return root;
}

function hasPeriod(bytes: Uint8Array, start: number, length: number, period: number): boolean {
  let at = start + period;
  while (at < start + length && bytes[at] === bytes[at - period]) at++;
  return at === start + length;
}
