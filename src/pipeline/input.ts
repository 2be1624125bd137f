// Opens a source, and gives its reader what the crew can add.
import { statSync } from "node:fs";
import type { Chunks } from "../bytes/chunks.js";
import { type Input, type InputSettings, openLiteral, recognize } from "../inputs/recognize.js";
import { DESCRIPTOR_PATH, displayName, isStandardInput, readChunks } from "../io/read.js";
import type { Crew } from "./crew.js";
import { linesShortcut } from "./read-lines.js";
import { gunzipWith } from "./unzip.js";

/** A path, the text itself, or bytes with a name. */
export type Source = string | { literal: string } | { name: string; chunks: Chunks };

export interface OpenSettings extends InputSettings {
  /** Told how many of the source's own bytes have been read, before any unpacking. */
  onRead?(bytes: number): void;
  /** Tests shrink this. */
  readingJobBytes?: number;
}

export const nameOfSource = (source: Source): string =>
  typeof source === "string" ? displayName(source) : "name" in source ? source.name : "text";

export async function openInput(source: Source, settings: OpenSettings, crew: Crew): Promise<Input> {
  const { onRead = () => {}, readingJobBytes = 2 ** 20 } = settings;
  if (typeof source !== "string" && "literal" in source) return openLiteral(source.literal, settings);
  const raw = typeof source === "string" ? readChunks(source, undefined, onRead) : source.chunks;
  const input = await recognize(nameOfSource(source), raw, settings, gunzipWith(crew));
  if (input.kind === "text" || !isRegularFile(source)) return input;
  if (input.verbatimFrom === undefined) {
    const readAgain = async function* () {
      const silent = { ...settings, warn: undefined };
      yield* (await recognize(input.file, readChunks(source), silent, gunzipWith(crew))).chunks;
    };
    // Threads would only wait for zlib, so they spend the memory.
    return crew.threads === 1 ? { ...input, readAgain } : input;
  }
  const stored = { path: source, start: input.verbatimFrom };
  return { ...input, stored, shortcut: linesShortcut(crew, stored, readingJobBytes, onRead) };
}

/** A descriptor's name may stand for another place in the file each time that it is opened. */
function isRegularFile(source: Source): source is string {
  if (typeof source !== "string" || isStandardInput(source) || DESCRIPTOR_PATH.test(source)) return false;
  return statSync(source, { throwIfNoEntry: false })?.isFile() === true;
}
