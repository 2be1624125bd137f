// bgzip is inflated by jobs of some blocks each, and other gzip on one thread beside the scan.
import { type Members, splitGzip } from "../../bytes/bgzip.js";
import { type Chunks, joined } from "../../bytes/chunks.js";
import { copyShared, sharedBytes } from "../../bytes/shared.js";
import type { Task } from "../../core/task.js";
import type { Gunzip } from "../../inputs/recognize.js";
import { inflateBlocks, inflateMembers } from "../../io/inflate.js";
import type { Scheduler } from "../threads/scheduler.js";

const BLOCKS_PER_JOB = 16;
const MAX_BLOCK_BYTES = 2 ** 16;

export const inflateTask: Task<{ file: string; offset: number; blocks: Uint8Array }, void> = {
  recipe: { kind: "inflate" },
  run: ({ file, offset, blocks }, { out }) => inflateBlocks(file, offset, blocks, (bytes) => out.copy(bytes)),
};

export const gunzipWith = (scheduler: Scheduler): Gunzip =>
  async function* (file: string, chunks: Chunks) {
    let inflated = new Uint8Array(BLOCKS_PER_JOB * MAX_BLOCK_BYTES);
    let length = 0;
    const receiver = {
      write(bytes: Uint8Array) {
        if (length + bytes.length > inflated.length) inflated = joined([inflated], 2 * (length + bytes.length));
        copyShared(bytes, inflated, length);
        length += bytes.length;
      },
    };
    const parts = splitGzip(file, chunks);
    let rest: Members | undefined;
    /** Pages for the blocks of a job. Shared ones are not copied again on their way to a worker. */
    const spare: Uint8Array[] = [];
    async function* jobs() {
      // Leaving a `for await` would close the file under the rest.
      for (let { value: part } = await parts.next(); part; { value: part } = await parts.next()) {
        if ("chunks" in part) {
          rest = part;
          return;
        }
        let { offset } = part;
        for (let first = 0; first < part.blocks.length; first += BLOCKS_PER_JOB) {
          const page = spare.pop() ?? sharedBytes(BLOCKS_PER_JOB * MAX_BLOCK_BYTES);
          let filled = 0;
          for (const block of part.blocks.slice(first, first + BLOCKS_PER_JOB)) {
            copyShared(block, page, filled);
            filled += block.length;
          }
          const blocks = page.subarray(0, filled);
          yield { page, job: scheduler.start(inflateTask, { file, offset, blocks }, undefined, "plain") };
          offset += filled;
        }
      }
    }
    try {
      for await (const { page, job } of scheduler.ahead(jobs())) {
        length = 0;
        const failure = await job.finish(receiver).catch((error: Error) => error);
        spare.push(page);
        yield inflated.subarray(0, length);
        if (failure) throw failure;
      }
      if (rest) yield* promptly(inflateMembers(file, rest), scheduler);
    } finally {
      await parts.return(undefined);
    }
  };

/** zlib's thread stands still after each chunk until this one has a turn, so no job may be in the way. */
async function* promptly(chunks: AsyncGenerator<Uint8Array>, scheduler: Scheduler): AsyncGenerator<Uint8Array> {
  try {
    for (;;) {
      const { done, value } = await scheduler.reservedFor(() => chunks.next());
      if (done) return;
      yield value;
    }
  } finally {
    await chunks.return(undefined);
  }
}
