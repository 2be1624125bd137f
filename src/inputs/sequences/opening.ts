// The residues that settle a file's alphabet, for a reading that starts elsewhere in the file.
import { FileError } from "../../bytes/errors.js";
import { createWorkspace } from "../../core/create-workspace.js";
import { countTelling, DECIDING_RESIDUES } from "./alphabet.js";
import { BatchReader, type ReadSettings, type SequenceInput } from "./read.js";
import { RecordBatch } from "./record-batch.js";

/** The first group that has anything but N and X, or as much of it as decides. Uses up the input. */
export async function openingResidues(
  input: SequenceInput,
  groupResidues: ReadSettings["groupResidues"],
): Promise<Uint8Array> {
  const batch = new RecordBatch(createWorkspace(false));
  const residues = () => batch.workspace.bytes.subarray(batch.bounds[0], batch.end);
  let [counted, telling] = [0, 0];
  const countOn = () => {
    telling += countTelling(residues().subarray(counted));
    counted = batch.residueCount;
    return telling;
  };
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks) {
      yield chunk;
      if (countOn() >= DECIDING_RESIDUES) return;
    }
  }
  const reader = new BatchReader({ ...input, chunks: chunks(), shortcut: undefined }, { groupResidues, warn() {} });
  try {
    while ((await reader.read(batch)) && countOn() === 0) counted = 0;
  } catch (error) {
    // The last record may be cut short, and the faults of those that are asked for are met when they are read.
    if (!(error instanceof FileError)) throw error;
  } finally {
    await reader.close();
  }
  return residues().slice();
}
