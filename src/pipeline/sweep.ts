// Takes an output through every input of a command, sequence files and texts alike.
import { ByteWriter } from "../bytes/byte-writer.js";
import { FileError } from "../bytes/errors.js";
import type { OrderedWork, Receiver } from "../core/task.js";
import type { SequenceInput } from "../inputs/sequences/read.js";
import { FIRST_RESIDUE, type RecordBatch } from "../inputs/sequences/record-batch.js";
import type { TextInput } from "../inputs/text/symbol-text.js";
import { storedBytes } from "../io/stored-bytes.js";
import type { Output } from "../outputs/output.js";
import { Crew, type CrewTuning } from "./crew.js";
import { nameOfSource, type OpenSettings, openInput, type Source } from "./input.js";
import { scanText } from "./scan-text.js";
import { namingFile, Scanner, type ScanSettings } from "./scanner.js";

/** A sweep keeps these up to date. */
export interface Progress {
  /** Of the files as they are stored. Nothing if a pipe is among them. */
  totalBytes: number | undefined;
  doneBytes: number;
  symbols: number;
  /** The input at hand. */
  file?: string;
  /** It is a text that has been read whole, and is being worked on. */
  isLoaded?: boolean;
}

export interface SweepSettings extends ScanSettings, Omit<OpenSettings, "warn"> {
  threads: number;
  progress: Progress;
}

const TEXT_BUFFER_BYTES = 2 ** 16;

export async function sweep(
  sources: Source[],
  settings: SweepSettings,
  output: Output,
  tuning?: Partial<CrewTuning>,
): Promise<void> {
  const { progress, finder, warn } = settings;
  progress.totalBytes = storedBytes(sources.filter((source) => typeof source === "string"));
  const crew = new Crew(settings.threads, warn, tuning);
  let [bytesBefore, readBytes, symbolsBefore] = [0, 0, 0];
  const onRead = (bytes: number) => {
    readBytes = bytesBefore + bytes;
  };

  /** Reading runs ahead of scanning, so the bytes read count as done at the pace of the pieces. */
  let pace = { batch: undefined as RecordBatch | undefined, first: 0, from: 0, to: 0 };
  function advance(batch: RecordBatch, to: number): void {
    const residues = batch.residuesBefore + to - FIRST_RESIDUE;
    if (symbolsBefore + residues <= progress.symbols) return;
    if (pace.batch !== batch || pace.first !== batch.residuesBefore) {
      pace = { batch, first: batch.residuesBefore, from: progress.doneBytes, to: readBytes };
    }
    progress.doneBytes = pace.from + ((pace.to - pace.from) * (to - FIRST_RESIDUE)) / batch.residueCount;
    progress.symbols = symbolsBefore + residues;
  }
  const onSurvey = finder.isSurveyTheWork ? advance : undefined;
  const scanner = new Scanner(crew, { ...settings, expectedBytes: progress.totalBytes, onSurvey }, output);

  async function sweepSequences(input: SequenceInput): Promise<void> {
    for await (const scanned of scanner.pieces(input)) {
      const { batch, piece, job } = scanned;
      output.expect?.(piece.alphabet, piece.file);
      if ("printer" in output) output.count(await job.finish(output.receiver));
      else await scanner.deliver(scanned, output);
      await output.settle?.(batch.residuesBefore + piece.to - FIRST_RESIDUE);
      advance(batch, piece.to);
    }
  }

  async function sweepText(input: TextInput): Promise<void> {
    const { doneBytes } = progress;
    const onProgress = (share: number, done: number) => {
      progress.doneBytes = doneBytes + share * (readBytes - doneBytes);
      progress.symbols = symbolsBefore + done;
      progress.isLoaded = true;
    };
    finder.expect?.("text", input.file);
    output.expect?.("text", input.file);
    if (!("printer" in output)) return scanText(input, output, { finder, warn, onProgress });
    const out = new ByteWriter(TEXT_BUFFER_BYTES, (bytes) => output.receiver.write(bytes));
    const sink = output.printer.open(out);
    await scanText(input, sink, { finder, warn, onProgress });
    out.flush();
    output.count(sink.tally);
  }

  try {
    for (const source of sources) {
      [bytesBefore, symbolsBefore] = [readBytes, progress.symbols];
      progress.file = nameOfSource(source);
      progress.isLoaded = false;
      if (!settings.by) await scanner.prepare();
      const opened = await openInput(source, { ...settings, onRead }, crew);
      const works: OrderedWork[] = [];
      const workFor = (receiver: Receiver) => works[works.push(crew.workFor(receiver)) - 1];
      const input = output.openFile?.(opened, workFor) ?? opened;
      await (input.kind === "sequences" ? sweepSequences(input) : sweepText(input)).catch(async (error) => {
        // One thread would have done these jobs before it met the fault.
        if (error instanceof FileError) for (const work of works) await work.finish();
        throw error;
      });
      await output.closeFile?.(input.file);
    }
  } catch (error) {
    throw namingFile(progress.file ?? "", error);
  } finally {
    await crew.close();
  }
}
