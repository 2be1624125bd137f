// From a sequence file to pieces that are being scanned, in order.
import { observed } from "../bytes/chunks.js";
import { latin1 } from "../bytes/encoding.js";
import type { Scope } from "../core/scope.js";
import { inPlace, type Task } from "../core/task.js";
import type { Counts, Finder } from "../finders/finder.js";
import { addCounts } from "../finders/finder.js";
import type { ReadSettings, SequenceInput } from "../inputs/sequences/read.js";
import { GROUP_RESIDUES, nameStartOf, type RecordBatch } from "../inputs/sequences/record-batch.js";
import type { Printing } from "../outputs/output.js";
import type { Found, Sink } from "../repeats/table.js";
import { Batches } from "./batches.js";
import { unpack } from "./packed.js";
import type { Scanned } from "./piece-tasks.js";
import { scanTask, searchTask } from "./piece-tasks.js";
import { cutBatch, isAnyScanned, OMITTED, type Piece, partOf, SCANNED, SHOWN, scanPiece } from "./pieces.js";
import { type Job, nextTurn, type Scheduler, type Writes, writesFor } from "./threads/scheduler.js";

/** In nanoseconds a residue, and in residues a stored byte. */
const INFLATING = { cost: 2.5, ratio: 3.5 };

const NO_KERNEL =
  "WebAssembly was refused, so this is slow and needs far more memory; " +
  "under ulimit -v, use one thread and NODE_OPTIONS=--disable-wasm-trap-handler";

export interface ScanSettings extends ReadSettings {
  finder: Finder;
  /** Then no job prints: every piece is to be delivered. */
  hasStages?: boolean;
  scope?: Scope;
  /** The size of all inputs as they are stored, where that is known. */
  expectedBytes?: number;
  /** Told how far into its batch the search of a long record has come. */
  onSearched?(batch: RecordBatch, to: number): void;
}

export interface ScannedPiece {
  batch: RecordBatch;
  piece: Piece;
  job: Job<Scanned>;
}

export class Scanner {
  /** What the finder has counted in the pieces so far. */
  readonly counts: Counts = {};
  readonly #tasks: { search: Task<Piece, unknown>; scan: Task<Piece, Scanned> };
  readonly #writes: Writes;
  /** In nanoseconds a residue. */
  readonly #cost: number;
  readonly #batches: Batches;
  #bytesRead = 0;
  #warnedOfSpeed = false;

  constructor(
    readonly scheduler: Scheduler,
    readonly settings: ScanSettings,
    readonly output: Partial<Pick<Printing, "printer" | "receiver" | "cost" | "needsEveryRecord">> = {},
  ) {
    const { finder, hasStages } = settings;
    this.#tasks = { search: searchTask(finder), scan: scanTask(finder, hasStages ? undefined : output.printer) };
    this.#batches = new Batches(scheduler, settings.expectedBytes !== undefined);
    this.#writes = hasStages ? "plain" : writesFor(output.receiver);
    this.#cost = finder.cost + (output.cost ?? 0);
  }

  /** Starts the workers if the input is large enough, before anything is known of it but its size. */
  prepare(): Promise<void> {
    return this.scheduler.startIfWorth((this.settings.expectedBytes ?? 0) * this.#cost);
  }

  /** Each piece must be delivered or printed before the next is asked for. */
  async *pieces(input: SequenceInput): AsyncGenerator<ScannedPiece> {
    const { scheduler, settings } = this;
    const cost = this.#cost + (input.isZipped ? INFLATING.cost : 0);
    await scheduler.startIfWorth((settings.expectedBytes ?? 0) * (input.isZipped ? INFLATING.ratio : 1) * cost);
    // A pipe shows its size only as it is read.
    const chunks = observed(input.chunks, (chunk) => {
      this.#bytesRead += chunk.length;
      scheduler.startIfWorth(this.#bytesRead * cost);
    });
    const reading = { ...settings, checkKind: settings.finder.checkKind };
    for await (const batch of this.#batches.of({ ...input, chunks }, reading)) {
      yield* scheduler.ahead(this.#startJobs(batch));
    }
  }

  /** Gives a sink the repeats of a piece, for a scanner without a printer. */
  async deliver({ batch, piece, job }: ScannedPiece, sink: Sink<Found>): Promise<void> {
    const view = inPlace(batch);
    const collected = await job.collect({ write: (packed) => unpack(packed, view, piece, sink) });
    addCounts(this.counts, collected?.result.counts ?? scanPiece(view, piece, this.settings.finder, sink));
  }

  async print({ job }: ScannedPiece, output: Printing): Promise<void> {
    const { counts, tally } = await job.finish(output.receiver);
    addCounts(this.counts, counts);
    output.count(tally);
  }

  async *#startJobs(batch: RecordBatch): AsyncGenerator<ScannedPiece> {
    const { finder, warn } = this.settings;
    if (!batch.workspace.kernel && batch.residueCount >= GROUP_RESIDUES && !this.#warnedOfSpeed) {
      this.#warnedOfSpeed = true;
      warn(NO_KERNEL);
    }
    const scope = this.settings.scope;
    for (const pieces of cutBatch(
      batch,
      finder.partResidues,
      scope && ((...group) => this.#treat(scope, batch, ...group)),
    )) {
      finder.checkKind?.(pieces[0].alphabet, batch.file);
      if (!isAnyScanned(pieces[0])) {
        yield { batch, piece: pieces[0], job: this.scheduler.keep(this.#tasks.scan, pieces[0], batch) };
        continue;
      }
      const plans = pieces.length > 1 ? await this.#plan(batch, pieces[0], await this.#search(batch, pieces)) : [];
      for (const [index, part] of pieces.entries()) {
        const piece = { ...part, plan: plans[index] };
        yield { batch, piece, job: this.scheduler.start(this.#tasks.scan, piece, batch, this.#writes) };
      }
    }
  }

  #treat(scope: Scope, batch: RecordBatch, first: number, last: number): Uint8Array {
    const names: string[] = [];
    for (let record = first; record < last; record++)
      names.push(latin1(batch.names, nameStartOf(batch, record), batch.nameEnds[record]));
    const otherwise = this.output.needsEveryRecord ? SHOWN : OMITTED;
    return new Uint8Array(scope.select(names).map((isWanted) => (isWanted ? SCANNED : otherwise)));
  }

  async #search(batch: RecordBatch, parts: Piece[]): Promise<unknown[]> {
    const { scheduler, settings } = this;
    const { search } = this.#tasks;
    const findings: unknown[] = [];
    function* jobs() {
      if (settings.finder.search) for (const part of parts) yield scheduler.start(search, part, batch);
    }
    for await (const job of scheduler.ahead(jobs())) {
      settings.onSearched?.(batch, parts[findings.length].to);
      findings.push(await job.finish());
    }
    return findings;
  }

  /** A plan for each part of the record that opens with `first`. */
  #plan(batch: RecordBatch, first: Piece, findings: unknown[]): Promise<unknown[]> {
    const record = partOf(inPlace(batch), { ...first, to: Infinity });
    const planning = this.settings.finder.plan?.(record, findings) as Generator<void, unknown[]>;
    // A job of this batch would disturb its kernel during a pause.
    return this.scheduler.reservedFor(async () => {
      let step = planning.next();
      for (; !step.done; step = planning.next()) await nextTurn();
      return step.value;
    });
  }
}
