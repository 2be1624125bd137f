// The runs of a piece. A run never crosses a residue that does not match, so each stretch between such
// residues is a text of its own.

import { createSubject, type RunSink, type Subject } from "../core/subject.js";
import type { Segment, Workspace } from "../core/workspace.js";
import type { Alphabet } from "../inputs/sequences/alphabet.js";
import type { Records } from "../inputs/sequences/record-batch.js";
import type { Piece } from "../pipeline/pieces.js";
import { allocateColumns, sliceColumns } from "../runs/engines/columns.js";

/** A batch, or as much of one as a worker is sent. */
export interface HeldRecords extends Records {
  file: string;
  alphabet: Alphabet;
  workspace: Workspace;
  /** The end of what the workspace holds. */
  end: number;
}

const NO_RUNS = allocateColumns(0);

/** Takes the sink through the piece's records. `deliver` gives it the runs of each. */
export function visitRecords(
  held: HeldRecords,
  piece: Piece,
  sink: RunSink,
  deliver: (subject: Subject, record: number) => void,
): void {
  const { file, alphabet, names, nameBounds, bounds } = held;
  const { bytes: residues, kernel } = held.workspace;
  const subject = createSubject({ file, kind: alphabet, names, residues, kernel });
  for (let record = piece.first; record < piece.last; record++) {
    subject.nameStart = nameBounds[record];
    subject.nameEnd = nameBounds[record + 1];
    subject.zero = bounds[record];
    subject.length = bounds[record + 1] - bounds[record];
    subject.streamOffset = held.streamOffsets[record];
    sink.enter(subject);
    deliver(subject, record);
    if (bounds[record + 1] <= piece.to) sink.leave(subject);
  }
}

/** The workspace must be prepared for the records. */
export function scanPiece(held: HeldRecords, piece: Piece, sink: RunSink): void {
  const { workspace } = held;
  const { part } = piece;
  const segment: Segment = { start: 0, end: 0, from: 0, to: 0, zero: 0, free: held.end };
  let nextLongRun = 0;

  function longRunsBefore(position: number) {
    if (!part) return undefined;
    const first = nextLongRun;
    while (nextLongRun < part.longRuns.length && part.longRuns.starts[nextLongRun] < position) nextLongRun++;
    return first === nextLongRun ? NO_RUNS : sliceColumns(part.longRuns, first, nextLongRun);
  }

  visitRecords(held, piece, sink, (subject) => {
    const { zero } = subject;
    const stop = Math.min(zero + subject.length, piece.to);
    for (let from = Math.max(zero, piece.from); from < stop; from = segment.to) {
      from = workspace.skip(from, stop, false);
      if (from === stop) break;
      segment.zero = zero;
      segment.from = from;
      segment.to = workspace.skip(from, stop, true);
      // One residue before a cut tells whether a run starts there or only goes on.
      const continues = from === piece.from && from > zero && workspace.skip(from - 1, from, true) === from;
      segment.start = continues ? from - 1 : from;
      segment.end = part && segment.to === stop ? part.reach : segment.to;

      workspace.open(segment, longRunsBefore(segment.to - zero));
      subject.residues = workspace.bytes;
      for (let runs = workspace.next(); runs; runs = workspace.next()) sink.runs(subject, runs);
    }
  });
}
