// gzip in, bgzip out, by Node's zlib.
import { createGunzip, gunzipSync, gzipSync } from "node:zlib";
import { BLOCK_HEADER, damaged, type Members, splitGzip } from "../bytes/bgzip.js";
import type { Chunks } from "../bytes/chunks.js";
import { errorCode, FileError } from "../bytes/errors.js";

export { END_BLOCK } from "../bytes/bgzip.js";

const PLAIN_HEADER_BYTES = 10;
/** Fits the format's 64 KiB even if it does not compress. */
export const BLOCK_BYTES = 0xff00;
const INFLATED_CHUNK_BYTES = 2 ** 18;

export function compressBlock(bytes: Uint8Array): Buffer {
  const body = gzipSync(bytes, { level: 3 }).subarray(PLAIN_HEADER_BYTES);
  const block = Buffer.concat([BLOCK_HEADER, Buffer.alloc(2), body]);
  block.writeUInt16LE(block.length - 1, BLOCK_HEADER.length);
  return block;
}

function zlibProblem(error: unknown): string {
  if (errorCode(error) === "Z_BUF_ERROR") return "the gzip file is truncated";
  return `the gzip data is corrupt (${(error as Error).message})`;
}

export async function* gunzip(file: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  for await (const part of splitGzip(file, chunks)) {
    if ("chunks" in part) return yield* inflateMembers(file, part);
    let { offset } = part;
    for (const block of part.blocks) {
      try {
        yield gunzipSync(block, { chunkSize: 2 ** 16 });
      } catch (error) {
        throw damaged(file, offset, zlibProblem(error));
      }
      offset += block.length;
    }
  }
}

/** On a thread of Node's own, beside whatever the caller does. */
async function* inflateMembers(file: string, { offset, chunks }: Members): AsyncGenerator<Uint8Array> {
  // Its errors come through the iterator, or through `feeding` once that has ended.
  const inflater = createGunzip({ chunkSize: INFLATED_CHUNK_BYTES }).on("error", () => {});
  const closed = new Promise((resolve) => inflater.on("close", resolve));
  const damagedHere = (problem: string) => damaged(file, offset + inflater.bytesWritten, problem);

  async function feed(): Promise<void> {
    let fed = 0;
    for await (const chunk of chunks) {
      const stopped = inflater.bytesWritten < fed;
      if (!stopped) await Promise.race([new Promise((resolve) => inflater.write(chunk, resolve)), closed]);
      if (inflater.destroyed && !inflater.readableEnded) return;
      fed += chunk.length;
      // zlib takes a zero byte after a member for padding, and would drop whatever follows in silence.
      const unread = chunk.subarray(Math.max(0, chunk.length - (fed - inflater.bytesWritten)));
      if (unread.some((byte) => byte !== 0)) throw damagedHere("the gzip data is corrupt: more follows its end");
    }
    inflater.end();
  }

  const feeding = feed();
  feeding.catch((error) => inflater.destroy(error));
  try {
    yield* inflater.iterator({ destroyOnReturn: false });
    await feeding;
  } catch (error) {
    throw error instanceof FileError ? error : damagedHere(zlibProblem(error));
  } finally {
    inflater.destroy();
  }
}
