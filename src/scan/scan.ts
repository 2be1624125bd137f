// The one scan, under the command, `repetend/genome` and the playground: it takes an output through some sources.

import { discard } from "../bytes/chunks.js";
import { latin1, utf8 } from "../bytes/encoding.js";
import { FileError } from "../bytes/errors.js";
import type { Subject } from "../core/subject.js";
import type { OrderedWork, Receiver } from "../core/task.js";
import { KnownAlignments } from "../filters/known-alignments.js";
import { Motifs } from "../filters/motifs.js";
import type { Regions } from "../filters/regions/regions.js";
import type { Selection } from "../filters/stages.js";
import type { Finder } from "../finders/finder.js";
import type { Input } from "../inputs/recognize.js";
import type { SeenNames } from "../inputs/sequences/names.js";
import type { ReadSettings, SequenceInput } from "../inputs/sequences/read.js";
import type { TextInput } from "../inputs/text/text-input.js";
import type { ScanOptions } from "../options/scan.js";
import { searchSettings } from "../options/search.js";
import type { Output } from "../outputs/output.js";
import { namingFile } from "./failure.js";
import { finderOf, notesOn, thresholdsOf } from "./finder-choice.js";
import { Meter, type Progress } from "./meter.js";
import { scanText } from "./scan-text.js";
import { Scanner } from "./scanner.js";
import type { OpenSettings, Runtime, Source } from "./source.js";
import { Staged } from "./staged.js";
import { Scheduler, type SchedulerTuning } from "./threads/scheduler.js";

export interface ScanRequest extends Omit<ScanOptions, "regions" | "bedFiles"> {
  runtime: Runtime;
  warn(message: string): void;
  regions?: Regions;
  progress?: Progress;
  seenNames?: SeenNames;
  /** In place of the one that the options describe. */
  finder?: Finder;
  /** Tests shrink these. */
  tuning?: Partial<SchedulerTuning> & Pick<OpenSettings, "readingJobBytes"> & Pick<ReadSettings, "groupResidues">;
}

export async function scan(sources: Source[], request: ScanRequest, output: Output): Promise<void> {
  for await (const _ of new Scan(request, output).steps(sources));
}

export class Scan {
  readonly #finder: Finder;
  readonly #selection: Selection;
  readonly #scheduler: Scheduler;
  readonly #staged: Staged;
  readonly #meter: Meter;

  constructor(
    readonly request: ScanRequest,
    readonly output: Output,
  ) {
    const { regions, runtime, progress = { totalBytes: undefined, doneBytes: 0, symbols: 0 }, ...options } = request;
    const { motifs, units, by, threads, warn, tuning } = options;
    this.#finder = request.finder ?? finderOf(options);
    for (const note of notesOn(options)) warn(note);
    this.#selection = {
      ...request,
      motifs: motifs && new Motifs(motifs, by),
      alignments: units && options.alignsToUnits ? new KnownAlignments(units, searchSettings(options)) : undefined,
      trim: options.trim ? thresholdsOf(options) : undefined,
    };
    this.#scheduler = new Scheduler(runtime, threads, warn, tuning);
    this.#staged = new Staged(this.#selection, output, this.#scheduler);
    this.#meter = new Meter(progress);
  }

  /** Pauses after each piece, while the records that the output has been shown are still there. */
  async *steps(given: Source[]): AsyncGenerator<void> {
    const [finder, scheduler, meter] = [this.#finder, this.#scheduler, this.#meter];
    const { regions, input = "auto", by, sequenceColumn, seenNames, warn, tuning } = this.request;
    const alphabet = this.request.alphabet === "auto" ? undefined : this.request.alphabet;
    const reading = { ...tuning, input, by, alphabet, sequenceColumn, seenNames, warn, onRead: meter.onRead };
    const mayNarrow = regions && !this.output.needsEveryRecord && !by && input !== "text";
    const sources = given.map((source) => (mayNarrow && source.narrowed?.(regions, warn)) || source);
    const expectedBytes = meter.expect(sources);
    const onSearched = finder.isSearchTheWork ? meter.onScanned : undefined;
    const hasStages = this.#staged.stages.length > 0;
    const settings = { ...reading, finder, expectedBytes, onSearched, hasStages, scope: regions };
    const scanner = new Scanner(scheduler, settings, this.output);
    try {
      for (const source of sources) {
        meter.startFile(source.name);
        if (!by) await scanner.prepare();
        yield* this.#file(await source.open(reading, scheduler), scanner);
      }
    } catch (error) {
      throw namingFile(meter.progress.file ?? "", error);
    } finally {
      await scheduler.close();
    }
    for (const note of finder.notesOn?.(scanner.counts) ?? []) warn(note);
    for (const note of this.#staged.stages.map((stage) => stage.note?.())) if (note) warn(note);
    await regions?.checkAllFound(sources.length > 1 ? `the ${sources.length} inputs` : sources[0].name);
  }

  async *#file(opened: Input, scanner: Scanner): AsyncGenerator<void> {
    const works: OrderedWork[] = [];
    const workFor = (receiver: Receiver) => {
      const work = this.#scheduler.workFor(receiver);
      works.push(work);
      return work;
    };
    try {
      const input = this.output.openFile?.(opened, workFor) ?? opened;
      if (input.kind === "sequences") yield* this.#sequences(input, scanner);
      else await this.#text(input);
    } catch (error) {
      if (opened.kind === "text") await discard(opened.chunks);
      // One thread would have done the output's jobs before it met the fault.
      if (error instanceof FileError) for (const work of [...works, this.#staged]) await work.finish();
      throw error;
    }
    await this.#staged.finish();
    await this.output.closeFile?.(opened.file);
  }

  async *#sequences(input: SequenceInput, scanner: Scanner): AsyncGenerator<void> {
    const [{ output }, staged] = [this, this.#staged];
    for await (const scanned of scanner.pieces(input)) {
      const { batch, piece } = scanned;
      this.#checkKind(piece.alphabet, piece.file);
      if ("printer" in output && staged.stages.length === 0) await scanner.print(scanned, output);
      else await staged.pass((sink) => scanner.deliver(scanned, sink), batch.workspace);
      // Only the last record of a piece can be unfinished.
      const settledTo = Math.min(piece.to, piece.bounds[piece.bounds.length - 2] + staged.heldFrom);
      await output.settle?.(batch.residuesBefore + batch.residuesUpTo(settledTo));
      this.#meter.onScanned(batch, piece.to);
      yield;
    }
  }

  async #text(input: TextInput): Promise<void> {
    const { runtime, regions, warn } = this.request;
    this.#finder.checkKind?.("text", input.file);
    this.#checkKind("text", input.file);
    if (regions?.select([latin1(utf8(input.file))])[0] === false) return discard(input.chunks);
    const settings = { finder: this.#finder, runtime, warn, onProgress: this.#meter.forText() };
    await this.#staged.pass((sink) => scanText(input, sink, settings));
  }

  #checkKind(kind: Subject["kind"], file: string): void {
    this.output.checkKind?.(kind, file);
    this.#selection.motifs?.testFor(kind);
  }
}
