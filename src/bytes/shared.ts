export const sharedBytes = (length: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(length));

/** Fewer bytes do not pay for the call. */
const LEAST_FILLED = 512;

/**
 * `set` copies shared memory a byte at a time, and a Buffer's `fill` at full speed. Moving plain buffers between
 * threads is no way out: V8 answers that with a full collection every few jobs.
 */
export function copyShared(source: Uint8Array, target: Uint8Array, at = 0): void {
  if (source.length < LEAST_FILLED || typeof Buffer === "undefined") target.set(source, at);
  else Buffer.from(target.buffer, target.byteOffset + at, source.length).fill(source);
}
