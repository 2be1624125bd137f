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
  cross({ period }: LaidUnit, text: number, phase: number, { inserted, deleted }: Bridge, scores: Scores): void {
    const { bytes, edits, editRows } = this.heap;
    this.editCount = this.score = 0;
    for (let base = Math.max(inserted, deleted) - 1; base >= 0; base--) {
      const column = deleted > 0 ? (phase + base) % period : phase;
      const isAligned = inserted === deleted;
      if (isAligned && bytes[text + base] === bytes[UNIT + column]) {
        this.score += scores.match;
        continue;
      }
      const kind = inserted > 0 ? letterOf(bytes[text + base]) + (isAligned ? 0 : INSERTED) : DELETED;
      edits[this.editCount] = column * KINDS + kind;
      editRows[this.editCount++] = inserted > 0 ? base : 0;
      this.score -= isAligned ? scores.mismatch : scores.gap;
    }
  }
}
