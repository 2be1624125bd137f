import { asBuffer } from "../bytes/encoding.js";

export const sharedBytes = (length: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(length));

/**
 * `set` copies shared memory a byte at a time, and `fill` at full speed. Moving plain buffers between
 * threads is no way out: V8 answers that with a full collection every few jobs.
 */
export function copyShared(source: Uint8Array, target: Uint8Array, at = 0): void {
  if (source.length > 0) asBuffer(target.subarray(at, at + source.length)).fill(source);
}
