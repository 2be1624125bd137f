// What every command that scans does around its output.

import { Regions } from "../filters/regions/regions.js";
import type { Outlet } from "../io/outlet.js";
import type { Output } from "../outputs/output.js";
import { finderOf } from "../scan/finder-choice.js";
import { NODE } from "../scan/node/runtime.js";
import { fileSource, literalSource, loadLines } from "../scan/node/sources.js";
import { type ScanRequest, scan } from "../scan/scan.js";
import type { CommandOptions } from "./options.js";
import { runCommand } from "./runtime/run-command.js";
import type { Written } from "./runtime/suffixes.js";
import { checkForRange } from "./slips.js";
import { checkInputOptions, checkStandardInput, pathsOf } from "./sources.js";

export interface ScanContext {
  /** Takes an output through the inputs. */
  run(output: Output, more?: Partial<ScanRequest>): Promise<void>;
  outlet: Outlet;
  warn(message: string): void;
  hasSeveralFiles: boolean;
  regions?: Regions;
}

export async function runScan(
  files: string[],
  options: CommandOptions,
  written: Written,
  work: (context: ScanContext) => Promise<void>,
): Promise<void> {
  const { string, regions: typed, bedFiles = [], unitsFile, output, quiet } = options;
  // A usage error should not wait for a pipe.
  finderOf(options);
  checkInputOptions(files, options);
  for (const file of bedFiles) checkForRange(file);
  const paths = string === undefined ? await pathsOf(files) : [];
  const sources = string === undefined ? paths.map(fileSource) : [literalSource(string)];
  const isTypedSequence = options.approximate && string !== undefined && (options.input ?? "auto") === "auto";
  const inputs = [...paths, ...bedFiles, ...(unitsFile === undefined ? [] : [unitsFile])];
  checkStandardInput(inputs);
  await runCommand({ paths: [output], written, quiet }, inputs, async ({ outlets: [outlet], warn, progress }) => {
    const regions = typed || bedFiles.length > 0 ? new Regions(typed ?? [], warn) : undefined;
    for (const bed of bedFiles.map(fileSource)) regions?.addBed(bed.name, await loadLines(bed));
    const request = {
      ...options,
      ...(isTypedSequence && { input: "sequence" as const }),
      regions,
      runtime: NODE,
      warn,
      progress,
    };
    const run: ScanContext["run"] = (target, more) => scan(sources, { ...request, ...more }, target);
    await work({ run, outlet, warn, regions, hasSeveralFiles: sources.length > 1 });
  });
}
