// A whole scan in this process, with any finder and number of threads, and sizes shrunk so that a small file
// crosses every seam. The workers are the built ones.
import { pathToFileURL } from "node:url";
import { FileError } from "../../src/bytes/errors.js";
import type { Finder } from "../../src/finders/finder.js";
import { Outlet } from "../../src/io/outlet.js";
import { COLUMN_NAMES, COLUMNS } from "../../src/outputs/columns.js";
import { Mask } from "../../src/outputs/mask/mask.js";
import { writeTable } from "../../src/outputs/rows/table.js";
import { nodeRuntime } from "../../src/scan/node/runtime.js";
import { fileSource } from "../../src/scan/node/sources.js";
import { scan as scanSources } from "../../src/scan/scan.js";
import type { Source } from "../../src/scan/source.js";
import { pick, randomTuning } from "./generate.js";

/** Threads start at once, however little there is to do. */
export const EAGER = { leastWork: 0 };
export const BUILT = nodeRuntime(pathToFileURL("dist/worker.cjs"));

/** All but the finder's own sizes. */
export const shrunkSizes = (random) => ({
  kernel: randomTuning(random),
  groupResidues: pick(random, [64, 1000, 20_000]),
  readingJobBytes: pick(random, [1500, 4096, 30_000]),
  spanBytes: pick(random, [700, 4096, 70_000]),
});

/** Those that the kernel writes. */
export const RUN_COLUMNS = COLUMN_NAMES.filter((name) => name === "file" || COLUMNS[name].field);

// What a scan writes. Each is given `run`, which takes an output through the sources.
export const asRows =
  (options = {}) =>
  (run, { outlet, warn }) =>
    writeTable({ format: "tsv", columns: RUN_COLUMNS, maxUnit: 100, flank: 50, ...options }, outlet, warn, run);

export const asMask =
  (options = {}) =>
  (run, { outlet, warn, spanBytes, hasSeveralFiles }) =>
    run(new Mask(outlet, { warn, spanBytes, hasSeveralFiles, ...options }));

/** A line for each repeat that a sink is given, and for each record's end. */
export const asCalls =
  () =>
  (run, { outlet: { out } }) =>
    run({
      enter() {},
      take(_, { length, starts, ends, periods }) {
        for (let row = 0; row < length; row++) out.text(`${starts[row]},${ends[row]},${periods[row]}\n`);
      },
      leave: ({ length }) => out.text(`end of ${length}\n`),
    });

/**
 * What was written, the notes, and the message of a `FileError`. `options` has `threads`, any of `shrunkSizes`,
 * `selection` for the stages, and `outputName`, whose suffix may ask for bgzip.
 */
export async function scan(given: (string | Source)[], finder: Finder, write = asRows(), options = {}) {
  const { threads = 1, outputName, spanBytes, workerFile, selection, ...tuning } = { ...EAGER, ...options };
  const sources = given.map((source) => (typeof source === "string" ? fileSource(source) : source));
  const [chunks, notes] = [[], []];
  const warn = (note) => notes.push(note);
  const outlet = new Outlet(outputName, (bytes) => chunks.push(Buffer.from(bytes)));
  const request = {
    ...selection,
    finder,
    threads,
    warn,
    tuning,
    runtime: workerFile ? nodeRuntime(workerFile) : BUILT,
  };
  const run = (output) => scanSources(sources, request, output);
  let error: string | undefined;
  try {
    await write(run, { outlet, warn, spanBytes, hasSeveralFiles: sources.length > 1 });
    outlet.close();
  } catch (thrown) {
    if (!(thrown instanceof FileError)) throw thrown;
    error = thrown.message;
  }
  return { bytes: Buffer.concat(chunks), notes, error };
}

/** The text of a scan that must succeed. */
export async function scanToText(...args: Parameters<typeof scan>): Promise<string> {
  const { bytes, error } = await scan(...args);
  if (error) throw new Error(error);
  return bytes.toString();
}

/** The first line at which two long texts differ, or nothing. */
export function firstOtherLine(found: string | Buffer, expected: string | Buffer) {
  if (String(found) === String(expected)) return undefined;
  const [ours, theirs] = [found, expected].map((text) => String(text).split("\n"));
  let line = 0;
  while (ours[line] === theirs[line]) line++;
  return { line: line + 1, found: ours[line]?.slice(0, 200), expected: theirs[line]?.slice(0, 200) };
}
