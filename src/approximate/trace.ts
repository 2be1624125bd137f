// The differences between a stretch and its unit: those of the last extension, or of a bridge.
import {
  DELETED,
  EDIT_COUNT,
  INSERTED,
  KINDS,
  SKIPPED_COLUMNS,
  SKIPPED_ROWS,
  UNIT,
} from "../../kernel/approximate/layout.js";
import type { Scores } from "../alignment/cigar.js";
import type { Bridge } from "./bridge.js";
import type { LaidUnit } from "./laid-unit.js";
import type { Heap } from "./loops/heap.js";
import { letterOf } from "./loops/loops.js";

/** The edits themselves are in the heap. */
export class Trace {
  editCount = 0;
  score = 0;
  /** What was trimmed from the left. */
  skippedRows = 0;
  skippedColumns = 0;

  constructor(readonly heap: Heap) {}

  /** As `Loops.walk`. */
  walk({ period, lap }: LaidUnit, text: number, phase: number, rows: number, columns: number, mayTrim: boolean): void {
    const { loops, words } = this.heap;
    this.score = loops.walk(text, phase, period, lap, rows, columns, mayTrim);
    this.editCount = words[EDIT_COUNT >> 2];
    this.skippedRows = words[SKIPPED_ROWS >> 2];
    this.skippedColumns = words[SKIPPED_COLUMNS >> 2];
  }

  /** In place of a walk: the edits of a bridge, from where `text` meets the unit's column `phase`. */
  cross({ period }: LaidUnit, text: number, phase: number, { isGap, rows, columns }: Bridge, scores: Scores): void {
    const { bytes } = this.heap;
    this.editCount = 0;
    if (isGap) {
      for (let row = rows - 1; row >= 0; row--) this.#add(phase, INSERTED + letterOf(bytes[text + row]), row);
      for (let column = columns - 1; column >= 0; column--) this.#add((phase + column) % period, DELETED, 0);
      this.score = -scores.gap * this.editCount;
      return;
    }
    for (let row = rows - 1; row >= 0; row--) {
      const base = bytes[text + row];
      const column = (phase + row) % period;
      if (base !== bytes[UNIT + column]) this.#add(column, letterOf(base), row);
    }
    this.score = scores.match * (rows - this.editCount) - scores.mismatch * this.editCount;
  }

  #add(column: number, kind: number, row: number): void {
    this.heap.edits[this.editCount] = column * KINDS + kind;
    this.heap.editRows[this.editCount++] = row;
  }
}
