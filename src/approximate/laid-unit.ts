// A unit written again and again in the heap, for the band to go round.
import { LAP_PADDING, UNIT } from "../../kernel/approximate/layout.js";
import type { Heap } from "./loops/heap.js";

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
