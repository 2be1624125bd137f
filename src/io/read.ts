// A file or standard input as chunks.
import { open } from "node:fs/promises";
import { fileError } from "../bytes/errors.js";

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
