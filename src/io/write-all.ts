// Writes are synchronous, so a slow reader holds the work back instead of filling memory.
import { writeSync } from "node:fs";
import { errorCode } from "../bytes/errors.js";

/** One `write` call takes less than 2 GiB. */
const MAX_WRITE = 2 ** 30;

const sleeper = new Int32Array(new SharedArrayBuffer(4));

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0, pause = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes.subarray(at, at + MAX_WRITE));
      pause = 0;
    } catch (error) {
      // A pipe that was opened non-blocking is full.
      if (errorCode(error) !== "EAGAIN") throw error;
      pause = Math.min(2 * pause + 0.02, 20);
      Atomics.wait(sleeper, 0, 0, pause);
    }
  }
}
