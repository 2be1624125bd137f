// Files, streams and typed text as sources, with the shortcuts that threads and a second reading allow.
import { fstatSync, statSync } from "node:fs";
import type { Chunks } from "../../bytes/chunks.js";
import { fileError } from "../../bytes/errors.js";
import { openLiteral, recognize } from "../../inputs/recognize.js";
import { openingResidues } from "../../inputs/sequences/opening.js";
import { loadText } from "../../inputs/text/load.js";
import { indexedRecords } from "../../io/fasta-index.js";
import { FileRanges } from "../../io/file-ranges.js";
import { DESCRIPTOR_PATH, displayName, isStandardInput, readChunks, STANDARD_INPUT } from "../../io/read.js";
import type { Source } from "../source.js";
import { Scheduler } from "../threads/scheduler.js";
import { linesShortcut } from "./read-lines.js";
import { NODE } from "./runtime.js";
import { gunzipWith } from "./unzip.js";

const READING_JOB_BYTES = 2 ** 20;

export const literalSource = (text: string): Source => ({
  name: "text",
  size: () => 0,
  open: async (settings) => openLiteral(text, settings),
});

export const streamSource = (name: string, chunks: Chunks, size = Number.NaN): Source => ({
  name,
  size: () => size,
  open: (settings, scheduler) => recognize(name, chunks, settings, gunzipWith(scheduler)),
});

/** "-" is standard input. */
export const fileSource = (path: string): Source => ({
  name: displayName(path),
  size: () => storedSize(path),
  async open(settings, scheduler) {
    const { onRead = () => {}, readingJobBytes = READING_JOB_BYTES } = settings;
    const open = (raw: Chunks, given = settings) => streamSource(displayName(path), raw).open(given, scheduler);
    const input = await open(readChunks(path, onRead));
    if (input.kind === "text" || !isRegularFile(path)) return input;
    if (input.verbatimFrom === undefined) {
      const readAgain = async function* () {
        yield* (await open(readChunks(path), { ...settings, warn: undefined })).chunks;
      };
      // Threads would only wait for zlib, so they spend the memory.
      return scheduler.threads === 1 ? { ...input, readAgain } : input;
    }
    const stream = new FileRanges(path, [[input.verbatimFrom, Infinity]]);
    const shortcut = linesShortcut(scheduler, stream, readingJobBytes, onRead);
    return { ...input, stored: { path, start: input.verbatimFrom }, shortcut };
  },
  narrowed(scope, warn) {
    const ranges = isRegularFile(path) ? indexedRecords(path, scope, warn) : undefined;
    return ranges && rangesSource(ranges);
  },
});

const rangesSource = (ranges: FileRanges): Source => ({
  name: ranges.path,
  size: () => ranges.length,
  async open(settings, scheduler) {
    const { onRead = () => {}, readingJobBytes = READING_JOB_BYTES } = settings;
    // What the file holds is judged by its own start, as it is without an index.
    const whole = await fileSource(ranges.path).open({ ...settings, onRead: undefined }, scheduler);
    if (whole.kind === "text" || (whole.format !== "fasta" && whole.format !== "fastq")) return whole;
    const opening = await openingResidues(whole, settings.groupResidues);
    return {
      ...whole,
      opening,
      chunks: ranges.chunksFrom(0, onRead),
      stored: undefined,
      shortcut: linesShortcut(scheduler, ranges, readingJobBytes, onRead),
      linesSkipped: (offset: number) => ranges.linesSkipped(offset),
    };
  },
});

/** All of a file of lines, unpacked and in UTF-8. */
export async function loadLines(source: Source, onRead?: (bytes: number) => void): Promise<Buffer> {
  const { chunks } = await source.open({ input: "auto", by: "line", onRead }, new Scheduler(NODE, 1));
  return loadText(source.name, chunks);
}

function storedSize(path: string): number {
  try {
    const stats = path === STANDARD_INPUT ? fstatSync(0) : statSync(path);
    if (stats.isDirectory()) throw new Error("it is a directory");
    return stats.isFile() ? stats.size : Number.NaN;
  } catch (error) {
    throw fileError(displayName(path), "read", error);
  }
}

/** A descriptor's name may stand for another place in the file each time that it is opened. */
const isRegularFile = (path: string): boolean =>
  !isStandardInput(path) && !DESCRIPTOR_PATH.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile() === true;
