// From a sequence file to pieces that are being scanned, in order.
import { setImmediate as nextTurn } from "node:timers/promises";
import { observed } from "../bytes/chunks.js";
import { FileError, isOutOfMemory } from "../bytes/errors.js";
import type { Sink } from "../core/repeats.js";
import { inPlace, type Receiver, type Task } from "../core/task.js";
import { createWorkspace } from "../core/workspace.js";
import type { Finder } from "../finders/finder.js";
import { BatchReader, type ReadSettings, type SequenceInput } from "../inputs/sequences/read.js";
import { GROUP_RESIDUES, RecordBatch } from "../inputs/sequences/record-batch.js";
import type { Printing } from "../outputs/output.js";
import type { Crew, Job } from "./crew.js";
import { unpack } from "./packed.js";
import { scanTask, surveyTask } from "./piece-tasks.js";
import { cutBatch, type Piece, partOf, scanPiece } from "./pieces.js";
import { WorkerFailure } from "./pool.js";
import { touchTask } from "./read-lines.js";

/** Threads fall idle at the end of a batch, so theirs are larger. */
const GROUPS_PER_THREAD = 4;
const MAX_BATCH_RESIDUES = 2 ** 26;
const LONG_BATCH_RESIDUES = 2 ** 25;
const TOUCH_BYTES = 2 ** 21;
const TOUCH_AHEAD = 4 * TOUCH_BYTES;
/** In nanoseconds a residue, and in residues a stored byte. */
const INFLATING = { cost: 2.5, ratio: 3.5 };

const NO_KERNEL =
  "WebAssembly was refused, so this is slow and needs far more memory; " +
  "under ulimit -v, use one thread and NODE_OPTIONS=--disable-wasm-trap-handler";

export interface ScanSettings extends ReadSettings {
  finder: Finder;
  /** The size of all inputs as they are stored, where that is known. */
  expectedBytes?: number;
  /** Told how far into its batch the survey of a long record has come. */
  onSurvey?(batch: RecordBatch, to: number): void;
}

export interface ScannedPiece {
  batch: RecordBatch;
  piece: Piece;
  job: Job<unknown>;
}

export class Scanner {
  readonly #tasks: { survey: Task<Piece, unknown>; scan: Task<Piece, unknown> };
  readonly #receiver: Receiver;
  readonly #cost: number;
  /** The second may be filled while threads scan the first. */
  readonly #batches: RecordBatch[] = [];
  readonly #touched = new Map<RecordBatch, number>();
  #bytesRead = 0;
  #warnedOfSpeed = false;

  constructor(
    readonly crew: Crew,
    readonly settings: ScanSettings,
    output: Partial<Pick<Printing, "printer" | "receiver" | "cost">> = {},
  ) {
    const { finder } = settings;
    this.#tasks = { survey: surveyTask(finder), scan: scanTask(finder, output.printer) };
    this.#receiver = output.receiver ?? { write() {} };
    this.#cost = finder.cost + (output.cost ?? 0);
  }

  /** Starts the workers if the input is large enough, before anything is known of it but its size. */
  prepare(): Promise<void> {
    return this.crew.expect((this.settings.expectedBytes ?? 0) * this.#cost);
  }

  /** Each piece must be delivered or printed before the next is asked for. */
  async *pieces(input: SequenceInput): AsyncGenerator<ScannedPiece> {
    const { crew, settings } = this;
    const cost = this.#cost + (input.isZipped ? INFLATING.cost : 0);
    await crew.expect((settings.expectedBytes ?? 0) * (input.isZipped ? INFLATING.ratio : 1) * cost);
    let filling: RecordBatch;
    const chunks = observed(input.chunks, (chunk) => {
      this.#bytesRead += chunk.length;
      crew.expect(this.#bytesRead * cost);
      if (!input.stored) this.#touchAhead(filling);
    });
    const reader = new BatchReader({ ...input, chunks }, settings);
    const read = (turn: number) => {
      filling = this.#batch(turn, !input.stored);
      const wanted = crew.hasWorkers ? GROUPS_PER_THREAD * crew.threads * GROUP_RESIDUES : 0;
      const reading = reader.read(filling, Math.min(wanted, MAX_BATCH_RESIDUES));
      reading.catch(() => {});
      return reading;
    };
    try {
      for (let turn = 0, reading = read(turn); await reading; ) {
        const batch = this.#batches[turn];
        // A long record of a plain file is read by all threads, so memory for a second one would buy nothing.
        const readsAhead = crew.hasWorkers && !(input.stored && batch.residueCount > LONG_BATCH_RESIDUES);
        if (readsAhead) {
          turn = 1 - turn;
          reading = read(turn);
        }
        yield* crew.ahead(this.#started(batch));
        if (!readsAhead) reading = read(turn);
      }
    } catch (error) {
      throw namingFile(input.file, error);
    } finally {
      // Not awaited: a read ahead may be waiting on a pipe.
      reader.close().catch(() => {});
    }
  }

  /** Gives a sink the repeats of a piece, for a scanner without a printer. */
  async deliver({ batch, piece, job }: ScannedPiece, sink: Sink): Promise<void> {
    const held = inPlace(batch);
    const collected = await job.collect({ write: (packed) => unpack(packed, held, piece, sink) });
    if (!collected) scanPiece(held, piece, this.settings.finder, sink);
  }

  /** Shared memory is only taken where workers may come to use it. */
  #batch(turn: number, mayGrow: boolean): RecordBatch {
    const { crew } = this;
    const isShared = crew.hasWorkers || (crew.threads > 1 && (mayGrow || this.settings.expectedBytes === undefined));
    if (!this.#batches[turn] || (isShared && !this.#touched.has(this.#batches[turn]))) {
      this.#batches[turn] = new RecordBatch(createWorkspace(isShared, crew.tuning.kernel));
      if (isShared) this.#touched.set(this.#batches[turn], 0);
    }
    return this.#batches[turn];
  }

  #touchAhead(batch: RecordBatch): void {
    const from = Math.max(this.#touched.get(batch) ?? Infinity, batch.end + TOUCH_AHEAD / 2);
    const isDue = batch.recordLength > TOUCH_AHEAD && from < batch.end + TOUCH_AHEAD && from < batch.maxResidues;
    if (!isDue || this.crew.depth === 1) return;
    batch.workspace.reserve(from + TOUCH_BYTES);
    this.#touched.set(batch, from + TOUCH_BYTES);
    this.crew.start(touchTask, { from, to: from + TOUCH_BYTES }, batch);
  }

  async *#started(batch: RecordBatch): AsyncGenerator<ScannedPiece> {
    const { finder, warn } = this.settings;
    if (!batch.workspace.kernel && batch.residueCount >= GROUP_RESIDUES && !this.#warnedOfSpeed) {
      this.#warnedOfSpeed = true;
      warn(NO_KERNEL);
    }
    for (const pieces of cutBatch(batch, finder.partResidues)) {
      finder.expect?.(pieces[0].alphabet, batch.file);
      const plans = pieces.length > 1 ? await this.#plan(batch, pieces) : [];
      for (const [index, part] of pieces.entries()) {
        const piece = { ...part, plan: plans[index] };
        yield { batch, piece, job: this.crew.start(this.#tasks.scan, piece, batch, this.#receiver) };
      }
    }
  }

  async #plan(batch: RecordBatch, parts: Piece[]): Promise<unknown[]> {
    const { crew, settings } = this;
    const { survey } = this.#tasks;
    const surveys: unknown[] = [];
    function* jobs() {
      if (settings.finder.survey) for (const part of parts) yield crew.start(survey, part, batch);
    }
    for await (const job of crew.ahead(jobs())) {
      settings.onSurvey?.(batch, parts[surveys.length].to);
      surveys.push(await job.finish());
    }
    const held = inPlace(batch);
    const planning = settings.finder.plan(partOf(held, { ...parts[0], to: Infinity }), surveys);
    // A job of this batch would disturb its kernel during a pause.
    return crew.reservedFor(async () => {
      let step = planning.next();
      for (; !step.done; step = planning.next()) await nextTurn();
      return step.value;
    });
  }
}

/** A want of memory and a failed worker are put down to the file at hand. */
export function namingFile(file: string, error: unknown): unknown {
  if (error instanceof WorkerFailure) return new FileError(file, error.message, { cause: error.cause });
  return isOutOfMemory(error) ? new FileError(file, `out of memory: ${error.message}`) : error;
}
