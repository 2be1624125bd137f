// Cuts a batch into pieces of work: some whole records, or a part of a long one.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { RecordBatch } from "../inputs/sequences/record-batch.js";
import { allocateColumns, appendGrowing, type RunColumns, sliceColumns } from "../runs/engines/columns.js";

/** Offsets are in the workspace's bytes. */
export interface Piece {
  /** Records, the last exclusive. */
  first: number;
  last: number;
  from: number;
  to: number;
  part?: {
    /** How far matching residues go on from `to`. */
    reach: number;
    /** Those that start in the part. They can end anywhere, so they are found for the whole record first. */
    longRuns: RunColumns;
  };
}

/** The workspace must be prepared for the batch. */
export async function planPieces(batch: RecordBatch, pieceResidues: number): Promise<Piece[]> {
  const { bounds, count } = batch;
  const isLong = (record: number) => batch.workspace.kernel && bounds[record + 1] - bounds[record] > pieceResidues;
  const pieces: Piece[] = [];
  for (let first = 0, last = 1; first < count; first = last++) {
    if (isLong(first)) {
      await planParts(batch, first, pieceResidues, pieces);
      continue;
    }
    while (last < count && !isLong(last) && bounds[last] - bounds[first] < pieceResidues) last++;
    pieces.push({ first, last, from: bounds[first], to: bounds[last] });
  }
  return pieces;
}

async function planParts(batch: RecordBatch, record: number, pieceResidues: number, pieces: Piece[]): Promise<void> {
  const { workspace } = batch;
  const [zero, recordEnd] = batch.bounds.slice(record, record + 2);
  let longRuns = allocateColumns(0);
  /** Per cut inside matching residues, where they end. */
  const reaches = new Map<number, number>();

  let cut = zero + pieceResidues;
  for (let start = workspace.skip(zero, recordEnd, false); start < recordEnd; ) {
    const end = workspace.skip(start, recordEnd, true);
    for (const runs of workspace.longRuns({ start, end, from: start, to: end, zero, free: batch.end })) {
      if (runs) longRuns = appendGrowing(longRuns, runs);
      else await nextTurn();
    }
    for (; cut < end; cut += pieceResidues) if (cut > start) reaches.set(cut, end);
    start = workspace.skip(end, recordEnd, false);
  }

  for (let from = zero, run = 0; from < recordEnd; from += pieceResidues) {
    const to = Math.min(from + pieceResidues, recordEnd);
    const firstRun = run;
    while (run < longRuns.length && zero + longRuns.starts[run] < to) run++;
    const part = { reach: reaches.get(to) ?? to, longRuns: sliceColumns(longRuns, firstRun, run) };
    pieces.push({ first: record, last: record + 1, from, to, part });
  }
}
