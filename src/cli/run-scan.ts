// From a scanning command's options to the settings of its sweep.
import type { ByteWriter } from "../bytes/byte-writer.js";
import type { Source, SweepSettings } from "../pipeline/sweep.js";
import { filterOf, type ScanOptions } from "./options.js";
import { runCommand } from "./run-command.js";
import { sourcesOf } from "./sources.js";
import type { Written } from "./suffixes.js";

export interface ScanContext {
  sources: Source[];
  settings: SweepSettings;
  out: ByteWriter;
}

export async function runScan(
  files: string[],
  options: ScanOptions,
  written: Written,
  work: (context: ScanContext) => Promise<void>,
): Promise<void> {
  const filter = filterOf(options);
  const sources = await sourcesOf(files, options);
  const { input, by, threads, sequenceColumn } = options;
  const alphabet = options.alphabet === "auto" ? undefined : options.alphabet;
  const paths = sources.filter((source) => typeof source === "string");
  await runCommand({ ...options, written }, paths, ({ out, warn, progress }) =>
    work({ sources, out, settings: { filter, input, by, threads, alphabet, sequenceColumn, warn, progress } }),
  );
}
