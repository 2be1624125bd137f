// Streams of bytes.
import { open } from "node:fs/promises";
import { fileError } from "./errors.js";

/** A chunk is valid until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

export const STANDARD_INPUT = "-";
const CHUNK_BYTES = 2 ** 20;

export const displayName = (path: string): string => (path === STANDARD_INPUT ? "stdin" : path);

/** Reads one chunk ahead, into two buffers in turn: fresh memory costs more than the read. */
export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  try {
    // Node's own stream also serves where standard input is a socket, which cannot be opened by name.
    if (path === STANDARD_INPUT || path === "/dev/stdin") return yield* process.stdin;
    const file = await open(path);
    try {
      const readInto = (buffer: Buffer) => {
        const reading = file.read(buffer, 0, buffer.length, null);
        reading.catch(() => {});
        return reading;
      };
      let spare: Buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      for (let reading = readInto(Buffer.allocUnsafe(CHUNK_BYTES)); ; ) {
        const { buffer, bytesRead } = await reading;
        if (bytesRead === 0) return;
        reading = readInto(spare);
        spare = buffer;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError(displayName(path), "read", error);
  }
}

export interface Peeked {
  /** As many bytes as were asked for, or all there are. */
  head: Buffer;
  /** The whole stream, the head included. */
  chunks: Chunks;
}

export async function peek(chunks: Chunks, length: number): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]();
  const held: Uint8Array[] = [];
  let size = 0;
  while (size < length) {
    const { done, value } = await iterator.next();
    if (done) break;
    size += value.length;
    held.push(size < length ? Buffer.from(value) : value);
  }
  async function* rest(): AsyncGenerator<Uint8Array> {
    try {
      yield* held.splice(0);
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head: Buffer.concat(held, Math.min(size, length)), chunks: rest() };
}

/** Lets go of the file behind a stream that will not be read. */
export async function discard(chunks: Chunks): Promise<void> {
  for await (const _ of chunks) break;
}

/** Shows each chunk to `observe` as it passes. */
export async function* observed(chunks: Chunks, observe: (chunk: Uint8Array) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    observe(chunk);
    yield chunk;
  }
}
