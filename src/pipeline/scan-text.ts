import { setImmediate as nextTurn } from "node:timers/promises";
import { createSubject, type RunSink } from "../core/subject.js";
import { loadText } from "../inputs/text/load.js";
import { type Numbers, type TextInput, toSymbols } from "../inputs/text/symbol-text.js";
import type { Filter } from "../runs/engines/filter.js";
import type { RunSource } from "../runs/engines/source.js";
import { openRuns } from "../runs/open.js";

/** Where they share this thread, signals and the progress bar need the event loop now and then. */
const BATCHES_PER_TURN = 64;

export function openNumbers(values: Numbers, filter: Filter): RunSource {
  return openRuns({ kind: "integers", values }, { filter, engine: "auto" });
}

export interface TextScanSettings {
  filter: Filter;
  warn(message: string): void;
  /** First called once the text has been read. */
  onProgress(share: number, symbols: number): void;
}

/** Gives the sink a plain text as one subject, named after its file. */
export async function scanText(
  { file, by, chunks, doubt }: TextInput,
  sink: RunSink,
  settings: TextScanSettings,
): Promise<void> {
  const bytes = await loadText(file, chunks);
  settings.onProgress(0, 0);
  const advice = doubt?.(bytes);
  if (advice) settings.warn(`${file}: read as plain text, so positions are in the file; ${advice}`);
  const spelling = toSymbols(bytes, by, (message) => settings.warn(`${file}: ${message}`));
  const { length } = spelling.symbols;
  const names = Buffer.from(file);
  const subject = createSubject({ file, names, nameEnd: names.length, length, spelling });
  sink.enter(subject);
  const source = openNumbers(spelling.symbols, settings.filter);
  for (let runs = source.next(), batches = 1; runs; runs = source.next(), batches++) {
    sink.runs(subject, runs);
    if (batches % BATCHES_PER_TURN > 0) continue;
    settings.onProgress(runs.starts[0] / length, runs.starts[0]);
    await nextTurn();
  }
  source.close();
  sink.leave(subject);
  settings.onProgress(1, length);
}
