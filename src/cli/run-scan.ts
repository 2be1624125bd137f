// From a scanning command's options to the settings of its sweep.

import type { Regions } from "../filters/regions/regions.js";
import { queryOf } from "../filters/stages.js";
import type { Outlet } from "../io/outlet.js";
import { nameOfSource, type Source } from "../scan/files/sources.js";
import type { SweepSettings } from "../scan/scan.js";
import { finderNotes, finderOf, motifNotes } from "./finder.js";
import type { ScanOptions } from "./options.js";
import { loadRegions, motifsOf } from "./query.js";
import { runCommand } from "./runtime/run-command.js";
import type { Written } from "./runtime/suffixes.js";
import { checkStandardInput, sourcesOf } from "./sources.js";

export interface ScanContext {
  sources: Source[];
  settings: SweepSettings;
  outlet: Outlet;
  regions?: Regions;
}

export async function runScan(
  files: string[],
  options: ScanOptions,
  written: Written,
  work: (context: ScanContext) => Promise<void>,
): Promise<void> {
  const motifs = motifsOf(options);
  const finder = finderOf(options, motifs?.periods);
  const sources = await sourcesOf(files, options);
  const { input, by, threads, sequenceColumn } = options;
  const assumed = options.approximate && options.string !== undefined ? "dna" : undefined;
  const alphabet = options.alphabet === "auto" ? assumed : options.alphabet;
  const inputs = [...sources.filter((source) => typeof source === "string"), ...(options.regions ?? [])];
  checkStandardInput(inputs);
  await runCommand(
    { paths: [options.output], written, quiet: options.quiet },
    inputs,
    async ({ outlets, warn, progress }) => {
      for (const note of [...finderNotes(options), ...(motifs ? motifNotes(options, motifs) : [])]) warn(note);
      const regions = await loadRegions(options, warn);
      const query = queryOf({ motifs, regions, disjoint: options.disjoint, merge: options.merge });
      const settings = { finder, query, input, by, threads, alphabet, sequenceColumn, warn, progress };
      await work({ sources, outlet: outlets[0], regions, settings });
      await regions?.checkAllFound(sources.length > 1 ? `the ${sources.length} inputs` : nameOfSource(sources[0]));
    },
  );
}
