// Takes an output through every input of a command, sequence files and texts alike.
import { ByteWriter } from "../bytes/byte-writer.js";
import { FileError } from "../bytes/errors.js";
import type { OrderedWork, Receiver } from "../core/task.js";
import type { Input } from "../inputs/recognize.js";
import type { SequenceInput } from "../inputs/sequences/read.js";
import type { TextInput } from "../inputs/text/symbol-text.js";
import { storedBytes } from "../io/stored-bytes.js";
import type { Output } from "../outputs/output.js";
import { Crew, type CrewTuning } from "./crew.js";
import { namingFile } from "./failure.js";
import { nameOfSource, type OpenSettings, openInput, type Source } from "./input.js";
import { Meter, type Progress } from "./meter.js";
import { scanText } from "./scan-text.js";
import { Scanner, type ScanSettings } from "./scanner.js";

export type { Progress };

export interface SweepSettings extends ScanSettings, Omit<OpenSettings, "warn"> {
  threads: number;
  progress: Progress;
}

/** What all files of a sweep share. */
interface Sweep {
  output: Output;
  scanner: Scanner;
  meter: Meter;
}

const TEXT_BUFFER_BYTES = 2 ** 16;

export async function sweep(
  sources: Source[],
  settings: SweepSettings,
  output: Output,
  tuning?: Partial<CrewTuning>,
): Promise<void> {
  const { progress, finder } = settings;
  progress.totalBytes = storedBytes(sources.filter((source) => typeof source === "string"));
  const crew = new Crew(settings.threads, settings.warn, tuning);
  const meter = new Meter(progress);
  const onSurvey = finder.isSurveyTheWork ? meter.onScanned : undefined;
  const scanner = new Scanner(crew, { ...settings, expectedBytes: progress.totalBytes, onSurvey }, output);
  try {
    for (const source of sources) {
      meter.startFile(nameOfSource(source));
      if (!settings.by) await scanner.prepare();
      const input = await openInput(source, { ...settings, onRead: meter.onRead }, crew);
      await sweepFile(input, { output, scanner, meter });
    }
  } catch (error) {
    throw namingFile(progress.file ?? "", error);
  } finally {
    await crew.close();
  }
}

async function sweepFile(opened: Input, shared: Sweep): Promise<void> {
  const { output, scanner } = shared;
  const works: OrderedWork[] = [];
  const workFor = (receiver: Receiver) => {
    const work = scanner.crew.workFor(receiver);
    works.push(work);
    return work;
  };
  if (opened.kind === "text") scanner.settings.finder.checkKind?.("text", opened.file);
  const input = output.openFile?.(opened, workFor) ?? opened;
  try {
    await (input.kind === "sequences" ? sweepSequences(input, shared) : sweepText(input, shared));
  } catch (error) {
    // One thread would have done the output's jobs before it met the fault.
    if (error instanceof FileError) for (const work of works) await work.finish();
    throw error;
  }
  await output.closeFile?.(input.file);
}

async function sweepSequences(input: SequenceInput, { output, scanner, meter }: Sweep): Promise<void> {
  for await (const scanned of scanner.pieces(input)) {
    const { batch, piece, job } = scanned;
    output.checkKind?.(piece.alphabet, piece.file);
    if ("printer" in output) output.count(await job.finish(output.receiver));
    else await scanner.deliver(scanned, output);
    await output.settle?.(batch.residuesBefore + batch.residuesUpTo(piece.to));
    meter.onScanned(batch, piece.to);
  }
}

async function sweepText(input: TextInput, { output, scanner, meter }: Sweep): Promise<void> {
  const { finder, warn } = scanner.settings;
  const settings = { finder, warn, onProgress: meter.forText() };
  output.checkKind?.("text", input.file);
  if (!("printer" in output)) return scanText(input, output, settings);
  const out = new ByteWriter(TEXT_BUFFER_BYTES, (bytes) => output.receiver.write(bytes));
  const sink = output.printer.open(out);
  await scanText(input, sink, settings);
  out.flush();
  output.count(sink.tally);
}
