// A row's alignment once more, from end to end, for an output that needs more of it than its score.
import {
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  DRAFT,
  LANES,
  MAX_ROWS,
  MIDDLE,
} from "../../kernel/approximate/layout.js";
import { load, type Sequence } from "./bases.js";
import { LaidUnit } from "./laid-unit.js";
import { createHeap } from "./loops/heap.js";
import type { Settings } from "./settings.js";
import { DELETED, INSERTED, KINDS, Trace } from "./trace.js";

const NEVER_DROPS = 2 ** 30;

/** Is told the steps of an alignment from left to right. A position is in the record. */
export interface Steps {
  /** So many bases each stand under a base of the unit, like it or not. */
  pair(position: number, count: number): void;
  insert(position: number): void;
  delete(): void;
}

export class Realigner {
  readonly #heap;
  readonly #unit;
  readonly #trace = new Trace();

  constructor(readonly settings: Pick<Settings, "scores" | "engine" | "sizes">) {
    const { match, mismatch, gap } = settings.scores;
    this.#heap = createHeap(settings.engine);
    this.#heap.loops.setScores(match, mismatch, gap);
    this.#unit = new LaidUnit(this.#heap);
  }

  /** `span` is how many bases of the unit it takes. */
  align(
    sequence: Sequence,
    start: number,
    end: number,
    unit: Uint8Array,
    steps: Steps,
  ): { score: number; span: number } {
    const [heap, trace, { scores, sizes }] = [this.#heap, this.#trace, this.settings];
    const chunkRows = sizes?.chunkRows ?? MAX_ROWS;
    heap.bytes.set(unit, DRAFT);
    this.#unit.lay(DRAFT, unit.length);
    let [score, span] = [0, 0];
    for (let from = start; from < end; from += chunkRows) {
      const [rows, phase] = [Math.min(chunkRows, end - from), span % unit.length];
      const text = from + load(heap, sequence, from, from + rows);
      this.#unit.extend(text, phase, 1, rows, NEVER_DROPS, NEVER_DROPS);
      const columns = this.#columnsOfBestCell(rows);
      trace.walk(heap, scores, unit.length, text, phase, rows, columns, false);
      this.#tell(steps, from, rows);
      score += trace.score;
      span += columns;
    }
    return { score, span };
  }

  /** In the last row. Of equal cells, the one that takes most of the unit. */
  #columnsOfBestCell(rows: number): number {
    const { bytes, words } = this.#heap;
    const block = CELLS + Math.floor((rows - 1) / BLOCK_ROWS) * BLOCK_BYTES;
    const cells = block + (1 + ((rows - 1) % BLOCK_ROWS)) * LANES;
    let best = 0;
    for (let lane = 1; lane < LANES; lane++) if (bytes[cells + lane] >= bytes[cells + best]) best = lane;
    return Math.max(0, rows + words[(block + BLOCK_DRIFT) >> 2] + best - MIDDLE);
  }

  #tell(steps: Steps, from: number, rows: number): void {
    const { edits, editRows, editCount } = this.#trace;
    let row = 0;
    for (let edit = editCount - 1; edit >= 0; edit--) {
      const kind = edits[edit] % KINDS;
      if (kind !== DELETED && kind < INSERTED) continue;
      steps.pair(from + row, editRows[edit] - row);
      row = editRows[edit];
      if (kind === DELETED) steps.delete();
      else steps.insert(from + row++);
    }
    steps.pair(from + row, rows - row);
  }
}
