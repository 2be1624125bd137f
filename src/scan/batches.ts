// Reads a file into two batches in turn, so that one is filled while threads scan the other.
import { observed } from "../bytes/chunks.js";
import { createWorkspace } from "../core/create-workspace.js";
import type { Task } from "../core/task.js";
import { BatchReader, type ReadSettings, type SequenceInput } from "../inputs/sequences/read.js";
import { GROUP_RESIDUES, RecordBatch } from "../inputs/sequences/record-batch.js";
import type { Scheduler } from "./threads/scheduler.js";

/** Threads fall idle at the end of a batch, so theirs are larger. */
const GROUPS_PER_THREAD = 4;
const MAX_BATCH_RESIDUES = 2 ** 26;
const LONG_BATCH_RESIDUES = 2 ** 25;
const TOUCH_BYTES = 2 ** 21;
const TOUCH_AHEAD = 4 * TOUCH_BYTES;
const PAGE_BYTES = 4096;

/** The first touch of memory costs more than parsing into it. Adding nothing, atomically, loses no other write. */
export const touchTask: Task<{ from: number; to: number }, void> = {
  recipe: { kind: "touch" },
  run({ from, to }, { store }) {
    for (let at = from; at < to; at += PAGE_BYTES) Atomics.add(store, at, 0);
  },
};

interface BatchBuffer {
  batch: RecordBatch;
  /** Whether its memory was asked to be shared with workers. */
  isShared: boolean;
  /** How far they have been sent to touch it. */
  touchedTo: number;
}

/** Its memory serves one file after another. */
export class Batches {
  readonly #buffers: BatchBuffer[] = [];

  constructor(
    readonly scheduler: Scheduler,
    /** Whether the size of all inputs is known. */
    readonly isSizeKnown: boolean,
  ) {}

  /** Each is valid until the next is asked for. */
  async *of(input: SequenceInput, settings: ReadSettings): AsyncGenerator<RecordBatch> {
    const { scheduler } = this;
    let filling: BatchBuffer;
    // A plain file's memory is touched by the jobs that read it.
    const chunks = input.stored ? input.chunks : observed(input.chunks, () => this.#touchAhead(filling));
    const reader = new BatchReader({ ...input, chunks }, settings);
    const read = (turn: number) => {
      filling = this.#buffer(turn, input);
      const wanted = scheduler.hasWorkers ? GROUPS_PER_THREAD * scheduler.threads * GROUP_RESIDUES : 0;
      const reading = reader.read(filling.batch, Math.min(wanted, MAX_BATCH_RESIDUES));
      // Its fault is thrown when its turn comes.
      reading.catch(() => {});
      return reading;
    };
    try {
      let turn = 0;
      let reading = read(turn);
      while (await reading) {
        const { batch } = this.#buffers[turn];
        // A long record of a plain file is read by all threads, so memory for a second one would buy nothing.
        const readsAhead = scheduler.hasWorkers && !(input.stored && batch.residueCount > LONG_BATCH_RESIDUES);
        if (readsAhead) {
          turn = 1 - turn;
          reading = read(turn);
        }
        yield batch;
        if (!readsAhead) reading = read(turn);
      }
    } finally {
      // Not awaited: a read ahead may be waiting on a pipe.
      reader.close().catch(() => {});
    }
  }

  /** Shared memory is only taken where workers may come to use it. */
  #buffer(turn: number, input: SequenceInput): BatchBuffer {
    const { scheduler } = this;
    const mayGetWorkers = scheduler.threads > 1 && !(input.stored && this.isSizeKnown);
    const isShared = scheduler.hasWorkers || mayGetWorkers;
    if (!this.#buffers[turn] || (isShared && !this.#buffers[turn].isShared)) {
      const batch = new RecordBatch(createWorkspace(isShared, scheduler.tuning.kernel));
      this.#buffers[turn] = { batch, isShared, touchedTo: 0 };
    }
    return this.#buffers[turn];
  }

  /** Has a worker touch the memory that a long record is about to grow into. */
  #touchAhead(buffer: BatchBuffer): void {
    const { batch } = buffer;
    if (!buffer.isShared || this.scheduler.depth === 1 || batch.recordLength <= TOUCH_AHEAD) return;
    const from = Math.max(buffer.touchedTo, batch.end + TOUCH_AHEAD / 2);
    if (from >= Math.min(batch.end + TOUCH_AHEAD, batch.maxResidues)) return;
    buffer.touchedTo = from + TOUCH_BYTES;
    batch.workspace.reserve(buffer.touchedTo);
    this.scheduler.start(touchTask, { from, to: buffer.touchedTo }, batch);
  }
}
