// From inputs to runs, on one thread or several, with the same result.
import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Tuning } from "../engines/kernel.js";
import { kernelAvailable } from "../engines/kernel-module.js";
import { Batch } from "../genome/batch.js";
import { type Piece, planPieces } from "../genome/pieces.js";
import { BATCH_RESIDUES, BatchReader, type ReadSettings, type SequenceInput } from "../genome/read.js";
import { scanPiece } from "../genome/scan-piece.js";
import type { RunSink } from "../genome/subject.js";
import { createWorkspace } from "../genome/workspaces.js";
import { observed } from "../io/chunks.js";
import { FileError } from "../io/errors.js";
import type { Task } from "./job.js";
import { unpackRuns } from "./packed-runs.js";
import { type ScannedPiece, Threads } from "./threads.js";

/** Reading and writing are serial, so more threads than this seldom help. */
export const DEFAULT_THREADS_CAP = 8;
export const MAX_THREADS = 64;
export const defaultThreads = (): number => Math.min(availableParallelism(), DEFAULT_THREADS_CAP);

/** Tests shrink these. */
export interface ScanTuning {
  pieceResidues: number;
  /** Threads start after this much input, when they can pay for their start. */
  bytesBeforeThreads: number;
  workerFile: URL;
  kernel?: Tuning;
}

const TUNING: ScanTuning = {
  pieceResidues: 2 ** 19,
  bytesBeforeThreads: 2 ** 24,
  workerFile: new URL("./worker.js", import.meta.url),
};

/** Threads fall idle at the end of a batch, so theirs are larger. */
const PIECES_PER_THREAD_AND_BATCH = 16;

const NO_KERNEL =
  "WebAssembly was refused, so this is slow and needs far more memory; " +
  "under ulimit -v, use one thread and NODE_OPTIONS=--disable-wasm-trap-handler";

export interface ScanSettings extends Task, ReadSettings {
  threads: number;
}

export class Scanner {
  readonly #settings: ScanSettings;
  readonly #tuning: ScanTuning;
  /** The second is filled while threads scan the first. */
  readonly #batches: Batch[] = [];
  #threads: Threads | undefined;
  #bytesRead = 0;
  #isClosed = false;
  #warnedOfSpeed = false;

  constructor(settings: ScanSettings, tuning: Partial<ScanTuning> = {}) {
    this.#settings = settings;
    this.#tuning = { ...TUNING, ...tuning };
  }

  /** Each piece must be delivered before the next is asked for. */
  async *pieces(input: SequenceInput): AsyncGenerator<ScannedPiece> {
    const chunks = observed(input.chunks, (chunk) => this.#startThreadsAfter(chunk.length));
    const reader = new BatchReader({ ...input, chunks }, this.#settings);
    try {
      let planned = await this.#plan(reader, 0);
      for (let turn = 0; planned; ) {
        const { batch, pieces } = planned;
        if (this.#threads) {
          turn = 1 - turn;
          const next = this.#plan(reader, turn);
          next.catch(() => {});
          yield* this.#threads.scan(batch, pieces);
          planned = await next;
        } else {
          for (const piece of pieces) {
            yield { batch, piece };
            // Signals and the progress bar need the event loop.
            await nextTurn();
          }
          planned = await this.#plan(reader, turn);
        }
      }
    } catch (error) {
      // WebAssembly and typed arrays refuse memory with a RangeError.
      throw error instanceof RangeError ? new FileError(input.file, `out of memory: ${error.message}`) : error;
    } finally {
      // Not awaited: a read ahead may be waiting on a pipe.
      reader.close().catch(() => {});
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#threads?.close();
  }

  /** Workers start while reading goes on, so that they are ready when it ends. */
  #startThreadsAfter(bytes: number): void {
    const { filter, rows, threads } = this.#settings;
    const { pieceResidues, bytesBeforeThreads, workerFile } = this.#tuning;
    this.#bytesRead += bytes;
    if (threads > 1 && this.#bytesRead > bytesBeforeThreads && !this.#isClosed && kernelAvailable()) {
      this.#threads ??= new Threads({ filter, rows }, threads, pieceResidues, workerFile);
    }
  }

  async #plan(reader: BatchReader, turn: number): Promise<{ batch: Batch; pieces: Piece[] } | undefined> {
    const { filter, threads } = this.#settings;
    const { pieceResidues, kernel } = this.#tuning;
    this.#batches[turn] ??= new Batch(createWorkspace(kernel));
    const batch = this.#batches[turn];
    const size = this.#threads ? threads * PIECES_PER_THREAD_AND_BATCH * pieceResidues : BATCH_RESIDUES;
    if (!(await reader.read(batch, size))) return undefined;

    if (!batch.workspace.kernel && batch.isFull(BATCH_RESIDUES) && !this.#warnedOfSpeed) {
      this.#warnedOfSpeed = true;
      this.#settings.warn(NO_KERNEL);
    }
    batch.workspace.prepare(batch.alphabet, filter);
    return { batch, pieces: await planPieces(batch, pieceResidues) };
  }
}

/** Gives a sink the runs of a piece that no worker has turned into rows. */
export function deliverRuns({ batch, piece, result }: ScannedPiece, sink: RunSink): void {
  if (result) unpackRuns(result.output, batch, piece, sink);
  else scanPiece(batch, piece, sink);
}
