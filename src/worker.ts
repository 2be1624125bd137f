// The entry point of a worker thread.
import { parentPort } from "node:worker_threads";
import { ByteWriter } from "./bytes/byte-writer.js";
import { scanPiece } from "./finders/runs.js";
import { createWorkspace } from "./inputs/sequences/create-workspace.js";
import { createRowSink, emptyTally, ROW_BUFFER_BYTES } from "./outputs/rows/row-sink.js";
import { copyShared, type Job, type JobResult } from "./pipeline/job.js";
import { OutputOverflow, RunPacker } from "./pipeline/packed-runs.js";

const workspace = createWorkspace();

parentPort?.on("message", (job: Job) => parentPort?.postMessage(runJob(job)));

function runJob({ task, slot, records, piece }: Job): JobResult {
  if (!workspace.kernel) return undefined;
  copyShared(slot.residues.subarray(0, records.end), workspace.reserve(records.end));
  workspace.prepare(records.alphabet, task.filter);
  const held = { ...records, workspace };
  try {
    if (!task.rows) {
      const packer = new RunPacker(slot.output);
      scanPiece(held, piece, packer);
      return { outputBytes: packer.bytesWritten, tally: emptyTally() };
    }
    let outputBytes = 0;
    const out = new ByteWriter(ROW_BUFFER_BYTES, (bytes) => {
      if (outputBytes + bytes.length > slot.output.length) throw new OutputOverflow();
      copyShared(bytes, slot.output, outputBytes);
      outputBytes += bytes.length;
    });
    const sink = createRowSink(task.rows, out);
    scanPiece(held, piece, sink);
    out.flush();
    return { outputBytes, tally: sink.tally };
  } catch (error) {
    if (error instanceof OutputOverflow) return undefined;
    throw error;
  }
}
