// Takes an output through every input of a command, sequence files and texts alike.
import { discard } from "../bytes/chunks.js";
import { latin1, utf8 } from "../bytes/encoding.js";
import { FileError } from "../bytes/errors.js";
import type { OrderedWork, Receiver } from "../core/task.js";
import type { Input } from "../inputs/recognize.js";
import type { SequenceInput } from "../inputs/sequences/read.js";
import type { TextInput } from "../inputs/text/symbol-text.js";
import { FileRanges } from "../io/file-ranges.js";
import { storedBytes } from "../io/stored-bytes.js";
import type { Output } from "../outputs/output.js";
import { namingFile } from "./failure.js";
import { nameOfSource, narrowed, type OpenSettings, openInput, type Source } from "./files/sources.js";
import { Meter, type Progress } from "./meter.js";
import { scanText } from "./scan-text.js";
import { Scanner, type ScanSettings } from "./scanner.js";
import { Staged } from "./staged.js";
import { Scheduler, type SchedulerTuning } from "./threads/scheduler.js";

export type { Progress };

export interface SweepSettings extends ScanSettings, Omit<OpenSettings, "warn"> {
  threads: number;
  progress: Progress;
}

/** What all files of a sweep share. */
interface Sweep {
  output: Output;
  scanner: Scanner;
  staged: Staged;
  meter: Meter;
}

export async function sweep(
  given: Source[],
  settings: SweepSettings,
  output: Output,
  tuning?: Partial<SchedulerTuning>,
): Promise<void> {
  const { progress, finder, query, warn } = settings;
  const scope = output.needsEveryRecord || settings.by || settings.input === "text" ? undefined : query?.scope;
  const sources = scope ? given.map((source) => narrowed(source, scope, warn)) : given;
  progress.totalBytes = bytesOf(sources);
  const scheduler = new Scheduler(settings.threads, warn, tuning);
  const meter = new Meter(progress);
  const onSearched = finder.isSearchTheWork ? meter.onScanned : undefined;
  const scanner = new Scanner(scheduler, { ...settings, expectedBytes: progress.totalBytes, onSearched }, output);
  const staged = new Staged(query, output, scheduler);
  try {
    for (const source of sources) {
      meter.startFile(nameOfSource(source));
      if (!settings.by) await scanner.prepare();
      const input = await openInput(source, { ...settings, onRead: meter.onRead }, scheduler);
      await sweepFile(input, { output, scanner, staged, meter });
    }
  } catch (error) {
    throw namingFile(progress.file ?? "", error);
  } finally {
    await scheduler.close();
  }
}

/** Nothing if a pipe is among them. */
function bytesOf(sources: Source[]): number | undefined {
  const whole = storedBytes(sources.filter((source) => typeof source === "string"));
  const inRanges = sources.reduce((sum, source) => sum + (source instanceof FileRanges ? source.length : 0), 0);
  return whole === undefined ? undefined : whole + inRanges;
}

async function sweepFile(opened: Input, shared: Sweep): Promise<void> {
  const { output, scanner, staged } = shared;
  const works: OrderedWork[] = [];
  const workFor = (receiver: Receiver) => {
    const work = scanner.scheduler.workFor(receiver);
    works.push(work);
    return work;
  };
  if (opened.kind === "text") scanner.settings.finder.checkKind?.("text", opened.file);
  const input = output.openFile?.(opened, workFor) ?? opened;
  try {
    await (input.kind === "sequences" ? sweepSequences(input, shared) : sweepText(input, shared));
  } catch (error) {
    // One thread would have done the output's jobs before it met the fault.
    if (error instanceof FileError) for (const work of [...works, staged]) await work.finish();
    throw error;
  }
  await staged.finish();
  await output.closeFile?.(input.file);
}

async function sweepSequences(input: SequenceInput, { output, scanner, staged, meter }: Sweep): Promise<void> {
  const { query } = scanner.settings;
  for await (const scanned of scanner.pieces(input)) {
    const { batch, piece, job } = scanned;
    output.checkKind?.(piece.alphabet, piece.file);
    query?.checkKind(piece.alphabet);
    if ("printer" in output && !query) output.count(await job.finish(output.receiver));
    else await staged.pass((sink) => scanner.deliver(scanned, sink), batch.workspace);
    // Only the last record of a piece can be unfinished.
    const settledTo = Math.min(piece.to, piece.bounds[piece.bounds.length - 2] + staged.heldFrom);
    await output.settle?.(batch.residuesBefore + batch.residuesUpTo(settledTo));
    meter.onScanned(batch, piece.to);
  }
}

async function sweepText(input: TextInput, { output, scanner, staged, meter }: Sweep): Promise<void> {
  const { finder, query, warn } = scanner.settings;
  output.checkKind?.("text", input.file);
  query?.checkKind("text");
  if (query?.scope?.select([latin1(utf8(input.file))])[0] === false) return discard(input.chunks);
  await staged.pass((sink) => scanText(input, sink, { finder, warn, onProgress: meter.forText() }));
}
