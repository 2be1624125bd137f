// From a scanning command's options to the settings of its sweep.
import type { Outlet } from "../io/outlet.js";
import type { Source } from "../pipeline/input.js";
import type { SweepSettings } from "../pipeline/sweep.js";
import { finderNotes, finderOf } from "./finder.js";
import type { ScanOptions } from "./options.js";
import { runCommand } from "./run-command.js";
import { sourcesOf } from "./sources.js";
import type { Written } from "./suffixes.js";

export interface ScanContext {
  sources: Source[];
  settings: SweepSettings;
  outlet: Outlet;
}

export async function runScan(
  files: string[],
  options: ScanOptions,
  written: Written,
  work: (context: ScanContext) => Promise<void>,
): Promise<void> {
  const finder = finderOf(options);
  const sources = await sourcesOf(files, options);
  const { input, by, threads, sequenceColumn } = options;
  const assumed = options.approximate && options.string !== undefined ? "dna" : undefined;
  const alphabet = options.alphabet === "auto" ? assumed : options.alphabet;
  const paths = sources.filter((source) => typeof source === "string");
  await runCommand(
    { paths: [options.output], written, quiet: options.quiet },
    paths,
    ({ outlets: [outlet], warn, progress }) => {
      for (const note of finderNotes(options)) warn(note);
      return work({
        sources,
        outlet,
        settings: { finder, input, by, threads, alphabet, sequenceColumn, warn, progress },
      });
    },
  );
}
