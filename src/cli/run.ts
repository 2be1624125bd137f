// What every scanning command does around its own work.
import type { ByteWriter } from "../io/byte-writer.js";
import { printable } from "../io/display.js";
import { withOutput } from "../io/output.js";
import type { Source, SweepSettings } from "../scan/sweep.js";
import { filterOf, type ScanOptions } from "./options.js";
import { ProgressBar } from "./progress.js";
import { sourcesOf } from "./sources.js";

/** One line on standard error. It may quote the input, so controls are escaped. */
export function say(message: string): void {
  process.stderr.write(`repetend: ${printable(message)}\n`);
}

export interface ScanContext {
  sources: Source[];
  settings: SweepSettings;
  out: ByteWriter;
  isTerminal: boolean;
}

/** With `streams`, output is written while the scan goes on. */
export async function runScan(
  files: string[],
  options: ScanOptions,
  { streams }: { streams: boolean },
  work: (context: ScanContext) => Promise<void>,
): Promise<void> {
  const filter = filterOf(options);
  const sources = await sourcesOf(files, options);
  const { input, by, threads, alphabet, quiet = false } = options;
  const paths = sources.filter((source) => typeof source === "string");
  const closingLine = await withOutput(options.output, paths, async (out, isTerminal) => {
    const bar = new ProgressBar(quiet, streams && isTerminal);
    const warn = (message: string) => {
      bar.erase();
      say(message);
    };
    const settings = {
      filter,
      input,
      by,
      threads,
      alphabet: alphabet === "auto" ? undefined : alphabet,
      warn,
      progress: bar.progress,
    };
    await work({ sources, settings, out, isTerminal }).finally(() => bar.stop());
    return bar.closingLine();
  });
  if (closingLine) say(closingLine);
}
