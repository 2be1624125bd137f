// Reading a file or standard input.
import { closeSync, openSync, readSync } from "node:fs";
import { open } from "node:fs/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileError } from "../bytes/errors.js";

export const STANDARD_INPUT = "-";
export const DESCRIPTOR_PATH = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;
const CHUNK_BYTES = 2 ** 19;

export const displayName = (path: string): string => (path === STANDARD_INPUT ? "stdin" : path);

/** Node's own stream also serves where standard input is a socket, which cannot be opened by name. */
export const isStandardInput = (path: string): boolean => path === STANDARD_INPUT || path === "/dev/stdin";

/**
 * From where the file stands. `onRead` is told how far that has come.
 * Reads one chunk ahead, into two buffers in turn: fresh memory costs more than the read.
 */
export async function* readChunks(path: string, onRead?: (offset: number) => void): AsyncGenerator<Uint8Array> {
  let offset = 0;
  const passed = (chunk: Uint8Array) => {
    offset += chunk.length;
    onRead?.(offset);
    return chunk;
  };
  try {
    if (isStandardInput(path)) {
      for await (const chunk of process.stdin) yield passed(chunk);
      return;
    }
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
        const chunk = passed(buffer.subarray(0, bytesRead));
        reading = readInto(spare);
        spare = buffer;
        yield chunk;
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError(displayName(path), "read", error);
  }
}

/** Some ranges of a regular file, end to end, as far as it goes. `onRead` is told how many bytes have been read. */
export async function* readRanges(
  path: string,
  ranges: [from: number, to: number][],
  onRead?: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let [descriptor, filled, total]: [number | undefined, number, number] = [undefined, 0, 0];
  try {
    descriptor = openSync(path, "r");
    for (const [from, to] of ranges) {
      for (let at = from, read = 1; at < to && read > 0; at += read) {
        // A range may be one short record, for which an asynchronous read would cost ten times as much.
        read = readSync(descriptor, buffer, filled, Math.min(CHUNK_BYTES - filled, to - at), at);
        filled += read;
        total += read;
        onRead?.(total);
        if (filled < CHUNK_BYTES) continue;
        yield buffer;
        filled = 0;
        await nextTurn();
      }
    }
    if (filled > 0) yield buffer.subarray(0, filled);
  } catch (error) {
    throw fileError(path, "read", error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A regular file that holds a stream just as it is parsed, from `start` on. */
export interface StoredFile {
  path: string;
  start: number;
}

/** Fills `target` from this offset in the stream, as far as the file goes. Returns how many bytes that is. */
export function readRange({ path, start }: StoredFile, offset: number, target: Uint8Array): number {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    let filled = 0;
    for (let read = 1; read > 0 && filled < target.length; filled += read) {
      read = readSync(descriptor, target, filled, target.length - filled, start + offset + filled);
    }
    return filled;
  } catch (error) {
    throw fileError(path, "read", error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
