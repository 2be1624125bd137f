import { utf8 } from "../bytes/encoding.js";
import type { TextSubject } from "../core/subject.js";
import type { Finder } from "../finders/finder.js";
import type { TextInput } from "../inputs/text/text-input.js";
import { type Found, runTable, type Sink } from "../repeats/table.js";
import type { RunSource } from "../runs/engines/source.js";
import type { Runtime } from "./source.js";
import { nextTurn } from "./threads/scheduler.js";

/** Where they share this thread, signals and the progress bar need the event loop now and then. */
const BATCHES_PER_TURN = 64;

export interface TextScanSettings {
  finder: Finder;
  runtime: Runtime;
  warn(message: string): void;
  /** First called once the text has been read. */
  onProgress(share: number, symbols: number): void;
}

/** Gives the sink a plain text as one subject, named after its file. */
export async function scanText(input: TextInput, sink: Sink<Found>, settings: TextScanSettings): Promise<void> {
  const { file } = input;
  const { symbols, ...spelling } = await settings.runtime.readText(input, (note) => settings.warn(`${file}: ${note}`));
  settings.onProgress(0, 0);
  const { length } = symbols;
  const names = utf8(file);
  const [nameEnd, headerEnd] = [names.length, names.length];
  const subject: TextSubject = {
    kind: "text",
    file,
    names,
    headerStart: 0,
    nameStart: 0,
    nameEnd,
    headerEnd,
    length,
    ...spelling,
  };
  sink.enter?.(subject);
  const source = settings.finder.openText?.(symbols) as RunSource;
  for (let runs = source.next(), batches = 1; runs; runs = source.next(), batches++) {
    sink.take(subject, runTable(runs));
    if (batches % BATCHES_PER_TURN > 0) continue;
    settings.onProgress(runs.starts[0] / length, runs.starts[0]);
    await nextTurn();
  }
  source.close();
  sink.leave?.(subject);
  settings.onProgress(1, length);
}
