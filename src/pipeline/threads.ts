// Sends pieces to workers, a few ahead, and gives their results back in order.

import { FileError } from "../bytes/errors.js";
import type { RecordBatch } from "../inputs/sequences/record-batch.js";
import type { Tally } from "../outputs/rows/row-sink.js";
import { createJob, createSlot, isSelfContained, type JobResult, type Slot, type Task } from "./job.js";
import type { Piece } from "./pieces.js";
import { Pool } from "./pool.js";

/** A worker has its next jobs at hand while the main thread reads or writes. */
const JOBS_PER_THREAD = 3;

export interface ScannedPiece {
  batch: RecordBatch;
  piece: Piece;
  /** A worker's output, valid until the next piece is asked for. Without it the piece is still to be scanned. */
  result?: { output: Uint8Array; tally: Tally };
}

export class Threads {
  readonly #pool: Pool;
  readonly #slots: Slot[];

  constructor(
    readonly task: Task,
    count: number,
    pieceResidues: number,
    workerFile: URL,
  ) {
    this.#slots = Array.from({ length: count * JOBS_PER_THREAD }, () => createSlot(pieceResidues));
    this.#pool = new Pool(workerFile, count);
  }

  async *scan(batch: RecordBatch, pieces: Piece[]): AsyncGenerator<ScannedPiece> {
    const slots = this.#slots;
    const start = (index: number): Promise<JobResult> | undefined => {
      if (index >= pieces.length || !isSelfContained(batch, pieces[index])) return undefined;
      const running = this.#pool.run(createJob(this.task, batch, pieces[index], slots[index % slots.length]));
      running.catch(() => {});
      return running;
    };
    const running = slots.map((_, index) => start(index));
    for (const [index, piece] of pieces.entries()) {
      const turn = index % slots.length;
      const done = await running[turn]?.catch((cause: Error) => {
        throw new FileError(batch.file, `a worker thread failed: ${cause.message}`, { cause });
      });
      const result = done && { output: slots[turn].output.subarray(0, done.outputBytes), tally: done.tally };
      yield { batch, piece, result };
      running[turn] = start(index + slots.length);
    }
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
