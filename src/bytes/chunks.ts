// Streams of bytes.

/** A chunk is valid until the next is asked for. */
export type Chunks = AsyncIterable<Uint8Array>;

export interface Peeked {
  /** As many bytes as were asked for, or all there are. */
  head: Uint8Array;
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
    held.push(size < length ? new Uint8Array(value) : value);
  }
  async function* rest(): AsyncGenerator<Uint8Array> {
    try {
      yield* held.splice(0);
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head: joined(held, Math.min(size, length)), chunks: rest() };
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

/** The parts end to end, cut or filled with zeros to `length`. */
export function joined(parts: Uint8Array[], length = parts.reduce((sum, part) => sum + part.length, 0)) {
  const whole = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    whole.set(part.subarray(0, length - at), at);
    at = Math.min(length, at + part.length);
  }
  return whole;
}
