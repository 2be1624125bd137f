// A piece as a job for a worker, which is sent the piece's residues and a margin around them.

import { asBuffer } from "../bytes/encoding.js";
import type { HeldRecords } from "../finders/runs.js";
import type { RecordBatch } from "../inputs/sequences/record-batch.js";
import { MAX_FLANK } from "../outputs/rows/catalogs.js";
import type { RowOptions } from "../outputs/rows/format.js";
import type { Tally } from "../outputs/rows/row-sink.js";
import type { Filter } from "../runs/engines/filter.js";
import { minLongPeriodOf, TUNED } from "../runs/engines/kernel.js";
import type { Piece } from "./pieces.js";

/** What is the same for all jobs. With `rows` a worker returns rows, and otherwise packed runs. */
export interface Task {
  filter: Filter;
  rows?: RowOptions;
}

/** Memory that the main thread and one job at a time share, and use again. */
export interface Slot {
  residues: Uint8Array;
  output: Uint8Array;
}

export interface Job {
  task: Task;
  slot: Slot;
  records: Omit<HeldRecords, "workspace">;
  piece: Piece;
}

/** Nothing if the output did not fit the slot. */
export type JobResult = { outputBytes: number; tally: Tally } | undefined;

/** A part is only sent if all of its runs end within this distance after it. */
const MARGIN = 2 ** 14;
const OUTPUT_BYTES_PER_RESIDUE = 64;
const MIN_LONG_PERIOD = minLongPeriodOf(TUNED);

export function createSlot(pieceResidues: number): Slot {
  const shared = (length: number) => new Uint8Array(new SharedArrayBuffer(length));
  return {
    residues: shared(2 * (pieceResidues + MAX_FLANK) + MARGIN),
    output: shared(OUTPUT_BYTES_PER_RESIDUE * pieceResidues + 2 ** 12),
  };
}

/**
 * `set` copies shared memory a byte at a time, and `fill` at full speed. Moving plain buffers between
 * threads is no way out: V8 answers that with a full collection every few jobs.
 */
export function copyShared(source: Uint8Array, target: Uint8Array, at = 0): void {
  if (source.length > 0) asBuffer(target).fill(source, at, at + source.length);
}

/** Whether a worker would see every run of the piece whole. */
export function isSelfContained({ workspace, bounds }: RecordBatch, { first, to, part }: Piece): boolean {
  if (!part || part.reach <= to + MARGIN) return true;
  if (part.longRuns.ends.some((end) => bounds[first] + end >= to + MARGIN)) return false;
  const { bytes } = workspace;
  for (let period = 1; period < MIN_LONG_PERIOD; period++) {
    let at = to + period;
    while (at < to + MARGIN && bytes[at] === bytes[at - period]) at++;
    if (at === to + MARGIN) return false;
  }
  return true;
}

/** Fills the slot. In the job, offsets count from the start of what is sent. */
export function createJob(task: Task, batch: RecordBatch, piece: Piece, slot: Slot): Job {
  const { first, last, part } = piece;
  const start = Math.max(batch.bounds[first], piece.from - MAX_FLANK);
  const end = Math.min(batch.bounds[last], piece.to + MARGIN + MAX_FLANK);
  copyShared(batch.workspace.bytes.subarray(start, end), slot.residues);
  const firstName = batch.nameBounds[first];
  return {
    task,
    slot,
    records: {
      file: batch.file,
      alphabet: batch.alphabet,
      end: end - start,
      bounds: batch.bounds.slice(first, last + 1).map((bound) => bound - start),
      names: new Uint8Array(batch.names.subarray(firstName, batch.nameBounds[last])),
      nameBounds: batch.nameBounds.slice(first, last + 1).map((bound) => bound - firstName),
      streamOffsets: batch.streamOffsets.slice(first, last),
    },
    piece: {
      first: 0,
      last: last - first,
      from: piece.from - start,
      to: piece.to - start,
      part: part && { ...part, reach: Math.min(part.reach, end) - start },
    },
  };
}
