// The framing of bgzip: gzip in independent blocks that state their size, which is what tabix indexes.
import { type Chunks, joined } from "./chunks.js";
import { grouped } from "./display.js";
import { FileError } from "./errors.js";

/** Fits the format's 64 KiB even if it does not compress. */
export const BLOCK_BYTES = 0xff00;
const fromHex = (hex: string) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

/** A gzip header with the extra field "BC", up to the block's size. */
export const BLOCK_HEADER = fromHex("1f8b08040000000000ff060042430200");
export const HEADER_BYTES = BLOCK_HEADER.length + 2;
/** An empty block, which ends every complete bgzip file. */
export const END_BLOCK = joined([BLOCK_HEADER, fromHex("1b0003000000000000000000")]);

export const isGzip = (head: Uint8Array): boolean => head[0] === 0x1f && head[1] === 0x8b;

/** The size of the bgzip block that opens at `at`, or 0 if none does. */
export function blockSize(bytes: Uint8Array, at: number): number {
  const isBlock = [0, 1, 2, 3, 12, 13].every((offset) => bytes[at + offset] === BLOCK_HEADER[offset]);
  return isBlock && at + HEADER_BYTES <= bytes.length ? bytes[at + 16] + 256 * bytes[at + 17] + 1 : 0;
}

export const damaged = (file: string, offset: number, problem: string): FileError =>
  new FileError(file, `byte ${grouped(offset)}: ${problem}`);

/** Whole blocks that stand at `offset` in the file, valid until the next are asked for. */
export interface Blocks {
  offset: number;
  blocks: Uint8Array[];
}

/** Gzip that is no bgzip, from `offset` to the end of the file. */
export interface Members {
  offset: number;
  chunks: Chunks;
}

/** Splits a gzip file into its leading bgzip blocks, if it has any, and the rest, if there is any. */
export async function* splitGzip(file: string, chunks: Chunks): AsyncGenerator<Blocks | Members> {
  const iterator = chunks[Symbol.asyncIterator]();
  let held = new Uint8Array(0);
  let [filled, offset, isComplete, isEnded] = [0, 0, true, false];
  try {
    while (!isEnded && (filled < HEADER_BYTES || blockSize(held, 0) > 0)) {
      const { done, value = new Uint8Array(0) } = await iterator.next();
      isEnded = done === true;
      if (filled + value.length > held.length) held = joined([held], 2 * (filled + value.length));
      held.set(value, filled);
      filled += value.length;
      const [bytes, blocks] = [held.subarray(0, filled), [] as Uint8Array[]];
      let at = 0;
      for (let size = blockSize(bytes, 0); size > 0 && at + size <= filled; size = blockSize(bytes, at)) {
        blocks.push(bytes.subarray(at, at + size));
        isComplete = size === END_BLOCK.length;
        at += size;
      }
      if (at > 0) yield { offset, blocks };
      held.copyWithin(0, at, filled);
      filled -= at;
      offset += at;
    }
    const truncatedAt = (at: number) => damaged(file, at, "the bgzip file is truncated: its end block is missing");
    if (!isComplete && isEnded) throw truncatedAt(offset + filled);
    if (!isComplete && isGzip(held)) throw truncatedAt(offset);
    async function* rest(): AsyncGenerator<Uint8Array> {
      // After an empty member, padding and garbage are judged as after any other.
      if (offset > 0) yield END_BLOCK;
      yield held.subarray(0, filled);
      if (!isEnded) yield* { [Symbol.asyncIterator]: () => iterator };
      if (!isComplete) throw truncatedAt(offset);
    }
    if (filled > 0) yield { offset: Math.max(0, offset - END_BLOCK.length), chunks: rest() };
  } finally {
    await iterator.return?.();
  }
}
