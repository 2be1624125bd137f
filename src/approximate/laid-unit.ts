// A unit written again and again in the heap, for the band to go round.
import { LAP_PADDING, UNIT } from "../../kernel/approximate/layout.js";
import type { Heap } from "./loops/heap.js";

/**
 * The column that is so many further on. Never −0, which would make V8 hold every phase as a float.
 * The sum must fit 32 bits, so this is not for the span of a whole repeat.
 */
export function turned(phase: number, columns: number, period: number): number {
  const column = (phase + columns) | 0;
  return column >= 0 ? column % period : period - 1 - (~column % period);
}

export class LaidUnit {
  period = 0;
  /** Whole copies, no shorter than the padding. */
  lap = 0;

  constructor(readonly heap: Heap) {}

  lay(source: number, period: number): void {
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
