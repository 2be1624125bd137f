// A browser's ways to read a file and to unpack gzip.
import { splitGzip } from "../src/bytes/bgzip.js";
import { type Chunks, joined } from "../src/bytes/chunks.js";
import { FileError } from "../src/bytes/errors.js";

async function* chunksFrom(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

export const chunksOf = (file: Blob): Chunks => chunksFrom(file.stream());

/** A browser takes one member at a time, which serves for plain gzip and for each block of bgzip. */
export async function* gunzip(file: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  async function* inflated(member: Blob): AsyncGenerator<Uint8Array> {
    try {
      yield* chunksFrom(member.stream().pipeThrough(new DecompressionStream("gzip")));
    } catch (cause) {
      const problem = "its gzip is cut short, corrupt or in several parts; unpack it, or use the repetend command";
      throw new FileError(file, problem, { cause });
    }
  }
  for await (const part of splitGzip(file, chunks)) {
    if ("blocks" in part) for (const block of part.blocks) yield* inflated(new Blob([joined([block])]));
    else {
      const copies: Blob[] = [];
      for await (const chunk of part.chunks) copies.push(new Blob([joined([chunk])]));
      yield* inflated(new Blob(copies));
    }
  }
}
