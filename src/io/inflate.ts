// gzip in, by Node's zlib.
import { createGunzip, gunzipSync } from "node:zlib";
import { blockSize, damaged, type Members } from "../bytes/bgzip.js";
import { errorCode, FileError } from "../bytes/errors.js";

const INFLATED_CHUNK_BYTES = 2 ** 20;

function zlibProblem(error: unknown): string {
  if (errorCode(error) === "Z_BUF_ERROR") return "the gzip file is truncated";
  return `the gzip data is corrupt (${(error as Error).message})`;
}

/** Of whole bgzip blocks that stand at `offset` in the file. */
export function inflateBlocks(
  file: string,
  offset: number,
  blocks: Uint8Array,
  write: (bytes: Uint8Array) => void,
): void {
  const inflated = (bytes: Uint8Array) => gunzipSync(bytes, { chunkSize: INFLATED_CHUNK_BYTES + 2 ** 16 });
  let whole: Uint8Array;
  try {
    whole = inflated(blocks);
  } catch (error) {
    // One at a time, so that the error names its block however they were grouped.
    const size = blockSize(blocks, 0);
    if (size === blocks.length) throw damaged(file, offset, zlibProblem(error));
    inflateBlocks(file, offset, blocks.subarray(0, size), write);
    inflateBlocks(file, offset + size, blocks.subarray(size), write);
    return;
  }
  write(whole);
}

/** On a thread of Node's own, beside whatever the caller does. */
export async function* inflateMembers(file: string, { offset, chunks }: Members): AsyncGenerator<Uint8Array> {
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
