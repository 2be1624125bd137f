// Takes a sink through every input of a command, sequence files and texts alike.

import type { RunSink, Subject } from "../core/subject.js";
import type { SequenceInput } from "../inputs/sequences/read.js";
import { FIRST_RESIDUE } from "../inputs/sequences/record-batch.js";
import { displayName } from "../io/read.js";
import { storedBytes } from "../io/stored-bytes.js";
import type { Tally } from "../outputs/rows/row-sink.js";
import { type Input, type InputSettings, openInput, openLiteral } from "./input.js";
import { scanText } from "./scan-text.js";
import { deliverRuns, Scanner, type ScanSettings, type ScanTuning } from "./scanner.js";

/** A path, or the text itself. */
export type Source = string | { literal: string };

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

export interface SweepSettings extends ScanSettings, Pick<InputSettings, "input" | "by"> {
  progress: Progress;
}

export interface SweepSink extends RunSink {
  /** May refuse an input by throwing, or put a tap on its chunks. */
  openFile?(input: Input): Input;
  closeFile?(file: string): void;
  /** Called before each piece, and before a text. */
  expect?(kind: Subject["kind"], file: string): void;
  /** Takes the rows that a worker wrote, if the settings ask for rows. */
  rows?(bytes: Uint8Array, tally: Tally): void;
}

export async function sweep(
  sources: Source[],
  settings: SweepSettings,
  sink: SweepSink,
  tuning?: Partial<ScanTuning>,
): Promise<void> {
  const { progress } = settings;
  progress.totalBytes = storedBytes(sources.filter((source) => typeof source === "string"));
  const scanner = new Scanner({ ...settings, expectedBytes: progress.totalBytes }, tuning);
  let readBytes = 0;
  const onRead = (bytes: number) => {
    readBytes += bytes;
  };

  /** Reading runs ahead of scanning, so the bytes read count as done at the pace of the pieces. */
  async function sweepSequences(input: SequenceInput): Promise<void> {
    let [from, to] = [0, 0];
    for await (const scanned of scanner.pieces(input)) {
      const { batch, piece, result } = scanned;
      sink.expect?.(batch.alphabet, batch.file);
      if (result && sink.rows) sink.rows(result.output, result.tally);
      else deliverRuns(scanned, sink);
      if (piece.from === FIRST_RESIDUE) [from, to] = [progress.doneBytes, readBytes];
      progress.doneBytes = from + ((to - from) * (piece.to - FIRST_RESIDUE)) / (batch.end - FIRST_RESIDUE || 1);
      progress.symbols += piece.to - piece.from;
    }
  }

  try {
    for (const source of sources) {
      progress.file = typeof source === "string" ? displayName(source) : "text";
      progress.isLoaded = false;
      const opened =
        typeof source === "string"
          ? await openInput(source, { ...settings, onRead })
          : openLiteral(source.literal, settings);
      const input = sink.openFile?.(opened) ?? opened;
      if (input.kind === "sequences") await sweepSequences(input);
      else {
        const { doneBytes, symbols } = progress;
        sink.expect?.("text", input.file);
        await scanText(input, sink, {
          ...settings,
          onProgress(share, done) {
            progress.doneBytes = doneBytes + share * (readBytes - doneBytes);
            progress.symbols = symbols + done;
            progress.isLoaded = true;
          },
        });
      }
      sink.closeFile?.(input.file);
    }
  } finally {
    await scanner.close();
  }
}
