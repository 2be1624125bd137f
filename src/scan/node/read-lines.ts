// The lines of a long record in a plain file, read and parsed by several jobs at once. If the lines go on being
// as wide as they have been, it is known beforehand where each job's residues belong. The first job that finds
// otherwise is the last that counts, and the parser goes on from there.

import { copyShared } from "../../bytes/shared.js";
import type { Task } from "../../core/task.js";
import { OVERSHOOT } from "../../core/workspace.js";
import type { Shortcut, Stride } from "../../inputs/sequences/parser.js";
import type { FileRanges } from "../../io/file-ranges.js";
import { readRange, type StoredFile } from "../../io/read.js";
import type { Job, Scheduler } from "../threads/scheduler.js";

interface LinesJob {
  file: StoredFile;
  offset: number;
  bytes: number;
  /** Where the residues go, and how many there should be. */
  to: number;
  residues: number;
}

export const linesTask: Task<LinesJob, Stride> = {
  recipe: { kind: "lines" },
  run({ file, offset, bytes, to, residues }, { scratch, store }) {
    // The letters move down in place.
    const from = 4 * OVERSHOOT;
    const read = readRange(file, offset, scratch.reserve(from + bytes).subarray(from, from + bytes));
    const { stop, out, lines } = scratch.copyResidues(from, from + read, 0);
    if (out > residues) return { bytes: 0, residues: 0, lines: 0, lastByte: 0 };
    copyShared(scratch.bytes.subarray(0, out), store, to);
    return { bytes: stop - from, residues: out, lines, lastByte: scratch.bytes[stop - 1] };
  },
};

/** `onRead` is told how far into the stream reading has come. */
export function linesShortcut(
  scheduler: Scheduler,
  stream: FileRanges,
  jobBytes: number,
  onRead: (offset: number) => void,
): Shortcut {
  return async (start, line, batch, onStride) => {
    const lines = Math.max(1, Math.floor(jobBytes / line.bytes));
    const [bytes, residues] =
      line.bytes > jobBytes ? [jobBytes, jobBytes] : [lines * line.bytes, lines * line.residues];
    // A range ends before a header, at which a job stops by itself.
    const file = stream.fileAt(start);
    const queue: Job<Stride>[] = [];
    let offset = start;
    for (let isRegular = true; isRegular; ) {
      // Jobs past the record's end are wasted, so no more are risked than have paid.
      const depth = Math.min(scheduler.depth, Math.ceil(batch.recordLength / residues / 2));
      while (queue.length < depth && batch.recordLength + (queue.length + 1) * residues <= batch.maxResidues) {
        const to = batch.end + queue.length * residues;
        batch.workspace.reserve(to + residues + OVERSHOOT);
        queue.push(
          scheduler.start(linesTask, { file, offset: offset + queue.length * bytes, bytes, to, residues }, batch),
        );
      }
      const stride = await queue.shift()?.finish();
      if (!stride?.bytes) break;
      offset += stride.bytes;
      onStride(stride);
      onRead(offset);
      isRegular = stride.bytes === bytes && stride.residues === residues;
    }
    // They write where the parser is about to.
    for (const job of queue) await job.collect();
    return stream.chunksFrom(offset, onRead);
  };
}
