// gzip in, bgzip out. bgzip is gzip in independent blocks, which is what tabix indexes.
import { createGunzip, gzipSync } from "node:zlib";
import type { Chunks } from "./chunks.js";
import { grouped } from "./display.js";
import { errorCode, FileError } from "./errors.js";

const PLAIN_HEADER_BYTES = 10;
/** A gzip header with the extra field "BC", up to the block's size. */
const BLOCK_HEADER = Buffer.from("1f8b08040000000000ff060042430200", "hex");
/** An empty block, which ends every complete bgzip file. */
export const END_BLOCK = Buffer.concat([BLOCK_HEADER, Buffer.from("1b0003000000000000000000", "hex")]);
/** Fits the format's 64 KiB even if it does not compress. */
export const BLOCK_BYTES = 0xff00;
const INFLATED_CHUNK_BYTES = 2 ** 18;

export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;
const isBgzip = (head: Buffer): boolean => (head[3] & 4) !== 0 && head.toString("latin1", 12, 14) === "BC";

export function compressBlock(bytes: Uint8Array): Buffer {
  const body = gzipSync(bytes, { level: 3 }).subarray(PLAIN_HEADER_BYTES);
  const block = Buffer.concat([BLOCK_HEADER, Buffer.alloc(2), body]);
  block.writeUInt16LE(block.length - 1, BLOCK_HEADER.length);
  return block;
}

export async function* gunzip(file: string, head: Buffer, chunks: Chunks): AsyncGenerator<Uint8Array> {
  const inflater = createGunzip({ chunkSize: INFLATED_CHUNK_BYTES });
  const closed = new Promise((resolve) => inflater.on("close", resolve));
  const damaged = (problem: string) => new FileError(file, `byte ${grouped(inflater.bytesWritten)}: ${problem}`);

  async function feed(): Promise<void> {
    let tail = Buffer.alloc(0);
    let fed = 0;
    for await (const chunk of chunks) {
      const stopped = inflater.bytesWritten < fed;
      if (!stopped) await Promise.race([new Promise((resolve) => inflater.write(chunk, resolve)), closed]);
      if (inflater.destroyed) return;
      fed += chunk.length;
      // zlib takes a zero byte after a member for padding, and would drop whatever follows in silence.
      const unread = chunk.subarray(Math.max(0, chunk.length - (fed - inflater.bytesWritten)));
      if (unread.some((byte) => byte !== 0)) throw damaged("the gzip data is corrupt: more follows its end");
      const read = chunk.subarray(0, chunk.length - unread.length);
      tail = Buffer.concat([tail, read.subarray(-END_BLOCK.length)]).subarray(-END_BLOCK.length);
    }
    if (isBgzip(head) && !tail.equals(END_BLOCK))
      throw damaged("the bgzip file is truncated: its end block is missing");
    inflater.end();
  }

  const feeding = feed();
  feeding.catch((error) => inflater.destroy(error));
  try {
    yield* inflater.iterator({ destroyOnReturn: false });
    await feeding;
  } catch (error) {
    if (error instanceof FileError) throw error;
    if (errorCode(error) === "Z_BUF_ERROR") throw damaged("the gzip file is truncated");
    throw damaged(`the gzip data is corrupt (${(error as Error).message})`);
  } finally {
    inflater.destroy();
  }
}
