// Opens a source, and gives its reader what the scheduler can add.
import { statSync } from "node:fs";
import type { Chunks } from "../../bytes/chunks.js";
import type { Scope } from "../../core/query.js";
import { type Input, type InputSettings, openLiteral, recognize } from "../../inputs/recognize.js";
import { indexedRecords } from "../../io/fasta-index.js";
import { FileRanges } from "../../io/file-ranges.js";
import { DESCRIPTOR_PATH, displayName, isStandardInput, readChunks } from "../../io/read.js";
import type { Scheduler } from "../threads/scheduler.js";
import { linesShortcut } from "./read-lines.js";
import { gunzipWith } from "./unzip.js";

/** A path, some records of a file, the text itself, or bytes with a name. */
export type Source = string | FileRanges | { literal: string } | { name: string; chunks: Chunks };

export interface OpenSettings extends InputSettings {
  /** Told how many of the source's own bytes have been read, before any unpacking. */
  onRead?(bytes: number): void;
  /** Tests shrink this. */
  readingJobBytes?: number;
}

export const nameOfSource = (source: Source): string =>
  typeof source === "string"
    ? displayName(source)
    : source instanceof FileRanges
      ? source.path
      : "name" in source
        ? source.name
        : "text";

export async function openInput(source: Source, settings: OpenSettings, scheduler: Scheduler): Promise<Input> {
  const { onRead = () => {}, readingJobBytes = 2 ** 20 } = settings;
  if (typeof source !== "string" && "literal" in source) return openLiteral(source.literal, settings);
  if (source instanceof FileRanges) {
    const input = await recognize(source.path, source.chunksFrom(0, onRead), settings, gunzipWith(scheduler));
    if (input.kind === "text") return input;
    const shortcut = linesShortcut(scheduler, source, readingJobBytes, onRead);
    return { ...input, shortcut, linesSkipped: (offset) => source.linesSkipped(offset) };
  }
  const raw = typeof source === "string" ? readChunks(source, onRead) : source.chunks;
  const input = await recognize(nameOfSource(source), raw, settings, gunzipWith(scheduler));
  if (input.kind === "text" || !isRegularFile(source)) return input;
  if (input.verbatimFrom === undefined) {
    const readAgain = async function* () {
      const silent = { ...settings, warn: undefined };
      yield* (await recognize(input.file, readChunks(source), silent, gunzipWith(scheduler))).chunks;
    };
    // Threads would only wait for zlib, so they spend the memory.
    return scheduler.threads === 1 ? { ...input, readAgain } : input;
  }
  const stored = { path: source, start: input.verbatimFrom };
  const stream = new FileRanges(source, [[stored.start, Infinity]]);
  return { ...input, stored, shortcut: linesShortcut(scheduler, stream, readingJobBytes, onRead) };
}

/** Only the records in scope, if an index says where they are. */
export function narrowed(source: Source, scope: Scope, warn: (message: string) => void): Source {
  return (isRegularFile(source) && indexedRecords(source, scope, warn)) || source;
}

/** A descriptor's name may stand for another place in the file each time that it is opened. */
function isRegularFile(source: Source): source is string {
  if (typeof source !== "string" || isStandardInput(source) || DESCRIPTOR_PATH.test(source)) return false;
  return statSync(source, { throwIfNoEntry: false })?.isFile() === true;
}
