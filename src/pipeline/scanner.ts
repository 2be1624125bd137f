// From inputs to runs, on one thread or several, with the same result.
import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { observed } from "../bytes/chunks.js";
import { FileError, isOutOfMemory } from "../bytes/errors.js";
import type { RunSink } from "../core/subject.js";
import { scanPiece } from "../finders/runs.js";
import { createWorkspace } from "../inputs/sequences/create-workspace.js";
import { BatchReader, type ReadSettings, type SequenceInput } from "../inputs/sequences/read.js";
import { RecordBatch } from "../inputs/sequences/record-batch.js";
import { BATCH_RESIDUES } from "../inputs/sequences/rules.js";
import type { Tuning } from "../runs/engines/kernel.js";
import { kernelAvailable } from "../runs/engines/kernel-module.js";
import type { Task } from "./job.js";
import { unpackRuns } from "./packed-runs.js";
import { type Piece, planPieces } from "./pieces.js";
import { type ScannedPiece, Threads } from "./threads.js";

/** Reading and writing are serial, so more threads than this seldom help. */
export const DEFAULT_THREADS_CAP = 8;
export const MAX_THREADS = 64;
export const defaultThreads = (): number => Math.min(availableParallelism(), DEFAULT_THREADS_CAP);

/** Tests shrink these. */
export interface ScanTuning {
  pieceResidues: number;
  /** Threads pay for their start on more input than this, whether it is expected or has been read. */
  bytesBeforeThreads: number;
  workerFile: URL;
  /** For one thread only: workers always use the tuned sizes. */
  kernel?: Tuning;
}

const TUNING: ScanTuning = {
  pieceResidues: 2 ** 20,
  bytesBeforeThreads: 100e6,
  workerFile: new URL("./worker.js", import.meta.url),
};

/** Threads fall idle at the end of a batch, so theirs are larger. */
const PIECES_PER_THREAD_AND_BATCH = 8;

const NO_KERNEL =
  "WebAssembly was refused, so this is slow and needs far more memory; " +
  "under ulimit -v, use one thread and NODE_OPTIONS=--disable-wasm-trap-handler";

export interface ScanSettings extends Task, ReadSettings {
  threads: number;
  /** The size of all inputs as they are stored, where that is known. */
  expectedBytes?: number;
}

interface Planned {
  batch: RecordBatch;
  pieces: Piece[];
}

export class Scanner {
  readonly #settings: ScanSettings;
  readonly #tuning: ScanTuning;
  /** The second may be filled while threads scan the first. */
  readonly #batches: RecordBatch[] = [];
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
        let readAhead: Promise<Planned | undefined> | undefined;
        for await (const scanned of this.#threads?.scan(batch, pieces) ?? unscanned(batch, pieces)) {
          if (!readAhead && this.#paysToReadAhead(scanned)) {
            turn = 1 - turn;
            readAhead = this.#plan(reader, turn);
            readAhead.catch(() => {});
          }
          yield scanned;
        }
        planned = await (readAhead ?? this.#plan(reader, turn));
      }
    } catch (error) {
      throw isOutOfMemory(error) ? new FileError(input.file, `out of memory: ${error.message}`) : error;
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
    const { filter, rows, threads, expectedBytes = 0 } = this.#settings;
    const { pieceResidues, bytesBeforeThreads, workerFile } = this.#tuning;
    this.#bytesRead += bytes;
    const isLarge = Math.max(this.#bytesRead, expectedBytes) > bytesBeforeThreads;
    if (threads > 1 && isLarge && !this.#isClosed && kernelAvailable()) {
      this.#threads ??= new Threads({ filter, rows }, threads, pieceResidues, workerFile);
    }
  }

  get #batchResidues(): number {
    if (!this.#threads) return BATCH_RESIDUES;
    return this.#settings.threads * PIECES_PER_THREAD_AND_BATCH * this.#tuning.pieceResidues;
  }

  /** Touching the memory for a second long record costs more than waiting for workers that have little to write. */
  #paysToReadAhead({ batch, piece, result }: ScannedPiece): boolean {
    if (!result) return false;
    const hasLongRecord = batch.isFull(2 * this.#batchResidues);
    const writesMoreThanItReads = result.output.length > piece.to - piece.from;
    return !hasLongRecord || writesMoreThanItReads;
  }

  async #plan(reader: BatchReader, turn: number): Promise<Planned | undefined> {
    const { filter } = this.#settings;
    const { pieceResidues, kernel } = this.#tuning;
    this.#batches[turn] ??= new RecordBatch(createWorkspace(kernel));
    const batch = this.#batches[turn];
    if (!(await reader.read(batch, this.#batchResidues))) return undefined;

    if (!batch.workspace.kernel && batch.isFull(BATCH_RESIDUES) && !this.#warnedOfSpeed) {
      this.#warnedOfSpeed = true;
      this.#settings.warn(NO_KERNEL);
    }
    batch.workspace.prepare(batch.alphabet, filter);
    return { batch, pieces: await planPieces(batch, pieceResidues) };
  }
}

async function* unscanned(batch: RecordBatch, pieces: Piece[]): AsyncGenerator<ScannedPiece> {
  for (const piece of pieces) {
    yield { batch, piece };
    // Signals and the progress bar need the event loop.
    await nextTurn();
  }
}

/** Gives a sink the runs of a piece that no worker has turned into rows. */
export function deliverRuns({ batch, piece, result }: ScannedPiece, sink: RunSink): void {
  if (result) unpackRuns(result.output, batch, piece, sink);
  else scanPiece(batch, piece, sink);
}
