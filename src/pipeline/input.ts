import { observed } from "../bytes/chunks.js";
import { type Input, type InputSettings, recognize } from "../inputs/recognize.js";
import { gunzip } from "../io/gzip.js";
import { displayName, readChunks } from "../io/read.js";

export * from "../inputs/recognize.js";

/** `onRead` is told of the bytes read from the file itself, before any unpacking. */
export function openInput(path: string, settings: InputSettings & { onRead?(bytes: number): void }): Promise<Input> {
  const raw = observed(readChunks(path), (chunk) => settings.onRead?.(chunk.length));
  return recognize(displayName(path), raw, settings, gunzip);
}
