// A row's alignment once more, from end to end, for an output that needs more of it than its score.
import {
  BEST_COLUMNS,
  BEST_ROWS,
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  DELETED,
  DRAFT,
  FILLED_ROWS,
  INSERTED,
  KINDS,
  LANES,
  MAX_ROWS,
  MIDDLE,
} from "../../kernel/approximate/layout.js";
import { DROP } from "./aligner.js";
import { type Dna, load } from "./bases.js";
import { type AlignmentEnd, type Bridge, findBridge, LANDINGS, MAX_BRIDGE } from "./bridge.js";
import { LaidUnit, turned } from "./laid-unit.js";
import { createHeap } from "./loops/heap.js";
import { dropOf, type Settings } from "./settings.js";
import { Trace } from "./trace.js";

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
  readonly #trace;

  constructor(readonly settings: Pick<Settings, "scores" | "engine" | "sizes">) {
    const { match, mismatch, gap } = settings.scores;
    this.#heap = createHeap(settings.engine);
    this.#heap.loops.setScores(match, mismatch, gap);
    this.#unit = new LaidUnit(this.#heap);
    this.#trace = new Trace(this.#heap);
  }

  /** `span` is how many bases of the unit it takes. */
  align(dna: Dna, start: number, end: number, unit: Uint8Array, steps: Steps): { score: number; span: number } {
    const [heap, trace, { scores, sizes }] = [this.#heap, this.#trace, this.settings];
    const chunkRows = sizes?.chunkRows ?? MAX_ROWS;
    heap.bytes.set(unit, DRAFT);
    this.#unit.lay(DRAFT, unit.length);
    const period = unit.length;
    let [score, span] = [0, 0];
    const take = (from: number, rows: number, columns: number) => {
      this.#tell(steps, from, rows);
      score += trace.score;
      span += columns;
    };
    for (let from = start; from < end; ) {
      const phase = span % period;
      const text = from + load(heap, dna, from, Math.min(end, from + chunkRows + MAX_BRIDGE + LANDINGS));
      const { rows, columns, bridge } = this.#advance(
        { text, available: end - from, phase, period, step: 1 },
        chunkRows,
      );
      trace.walk(this.#unit, text, phase, rows, columns, false);
      take(from, rows, columns);
      from += rows;
      if (!bridge) continue;
      trace.cross(this.#unit, text + rows, span % period, bridge, scores);
      take(from, bridge.inserted, bridge.deleted);
      from += bridge.inserted;
    }
    return { score, span };
  }

  /** To the end of a chunk, or to where the search would have stopped, if a bridge starts there. */
  #advance(bank: AlignmentEnd, chunkRows: number): { rows: number; columns: number; bridge?: Bridge } {
    const [{ loops, words }, { scores }] = [this.#heap, this.settings];
    const { text, available, phase, period } = bank;
    const rowLimit = Math.min(chunkRows, available);
    const drop = dropOf(DROP.most, scores);
    this.#unit.extend(text, phase, 1, rowLimit, drop, drop);
    const [rows, columns] = [words[BEST_ROWS >> 2], Math.max(0, words[BEST_COLUMNS >> 2])];
    const hasDropped = words[FILLED_ROWS >> 2] < rowLimit;
    const stopsEarly = rows > 0 && rows < rowLimit && (hasDropped || rowLimit === available);
    if (stopsEarly) {
      const stop = { ...bank, text: text + rows, available: available - rows, phase: turned(phase, columns, period) };
      const bridge = findBridge(loops, stop, MAX_BRIDGE);
      if (bridge) return { rows, columns, bridge };
    }
    if (hasDropped) this.#unit.extend(text, phase, 1, rowLimit, NEVER_DROPS, NEVER_DROPS);
    return { rows: rowLimit, columns: this.#columnsOfBestCell(rowLimit) };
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
    const { edits, editRows } = this.#heap;
    let row = 0;
    for (let edit = this.#trace.editCount - 1; edit >= 0; edit--) {
      const kind = edits[edit] % KINDS;
      const isSubstitution = kind !== DELETED && kind < INSERTED;
      if (isSubstitution) continue;
      steps.pair(from + row, editRows[edit] - row);
      row = editRows[edit];
      if (kind === DELETED) steps.delete();
      else steps.insert(from + row++);
    }
    steps.pair(from + row, rows - row);
  }
}
