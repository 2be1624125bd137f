import { type Input, type InputSettings, recognize } from "../genome/recognize.js";
import { observed } from "../io/chunks.js";
import { gunzip } from "../io/gzip.js";
import { displayName, readChunks } from "../io/read.js";

export * from "../genome/recognize.js";

/** `onRead` is told of the bytes read from the file itself, before any unpacking. */
export function openInput(path: string, settings: InputSettings & { onRead?(bytes: number): void }): Promise<Input> {
  const raw = observed(readChunks(path), (chunk) => settings.onRead?.(chunk.length));
  return recognize(displayName(path), raw, settings, gunzip);
}
