// A piece of work is some whole records, or a part of a long one. Pieces do not depend on the threads.

import type { Alphabet } from "../core/residues.js";
import type { RecordSubject } from "../core/subject.js";
import type { JobContext, StoreView } from "../core/task.js";
import type { Counts, Finder, Part } from "../finders/finder.js";
import { addCounts } from "../finders/finder.js";
import { nameStartOf, type RecordBatch, type Records } from "../inputs/sequences/record-batch.js";
import type { Found, Sink } from "../repeats/table.js";

/** What is done with a record. One that is only shown has no repeats. */
export const [OMITTED, SHOWN, SCANNED] = [0, 1, 2];

/** Plain data. Offsets are in the batch's workspace. */
export interface Piece extends Records {
  file: string;
  alphabet: Alphabet;
  from: number;
  to: number;
  /** Of a part: what the finder has planned for it. */
  plan?: unknown;
  /** Per record, where not all are scanned. */
  treatments?: Uint8Array;
}

/** A piece for each run of short records, and for each long record all its parts. `treat` is shown each group first. */
export function* cutBatch(
  batch: RecordBatch,
  pieceResidues: number,
  treat?: (first: number, last: number) => Uint8Array,
): Generator<Piece[]> {
  const { bounds, file } = batch;
  // Only the kernel finds runs in parts.
  const isLong = (record: number) => batch.workspace.kernel && bounds[record + 1] - bounds[record] > pieceResidues;
  for (const { alphabet, ...group } of batch.groups) {
    const ofGroup = treat?.(group.first, group.last);
    for (let first = group.first, last = first + 1; first < group.last; first = last++) {
      while (!isLong(first) && last < group.last && !isLong(last) && bounds[last] - bounds[first] < pieceResidues)
        last++;
      const [from, to] = [bounds[first], bounds[last]];
      const treatments = ofGroup?.slice(first - group.first, last - group.first);
      const whole = { ...batch.slice(first, last), file, alphabet, from, to, treatments };
      if (!isLong(first) || !isAnyScanned(whole)) yield [whole];
      else {
        const cuts = Array.from({ length: Math.ceil((to - from) / pieceResidues) }, (_, k) => from + k * pieceResidues);
        yield cuts.map((cut) => ({ ...whole, from: cut, to: Math.min(to, cut + pieceResidues) }));
      }
    }
  }
}

export const isAnyScanned = ({ treatments }: Piece): boolean => treatments?.includes(SCANNED) ?? true;

/** The piece with `margin` residues on each side, where its records have them. */
export function holdPiece(context: JobContext, { bounds, from, to }: Piece, margin: number): StoreView {
  return context.hold(Math.max(bounds[0], from - margin), Math.min(bounds[bounds.length - 1], to + margin));
}

/** What the piece has of one of its records. `flank` residues past the reach are held too. */
export function partOf({ workspace, shift, end }: StoreView, piece: Piece, record = 0, flank = 0): Part {
  const [zero, recordEnd] = [piece.bounds[record] - shift, piece.bounds[record + 1] - shift];
  return {
    workspace,
    alphabet: piece.alphabet,
    zero,
    recordEnd,
    from: Math.max(zero, piece.from - shift),
    to: Math.min(recordEnd, piece.to - shift),
    reach: recordEnd <= end ? recordEnd : end - flank,
    free: end,
  };
}

/** Takes the sink through the piece's records. `deliver` gives it the repeats of each. */
export function visitRecords(
  { workspace, shift }: StoreView,
  piece: Piece,
  sink: Sink<Found>,
  deliver: (subject: RecordSubject, record: number) => void,
): void {
  const { file, alphabet: kind, names, nameBounds, nameEnds, bounds } = piece;
  const subject = {
    file,
    kind,
    names,
    headerStart: 0,
    nameStart: 0,
    nameEnd: 0,
    headerEnd: 0,
    length: 0,
    residues: workspace.bytes,
    workspace,
    zero: 0,
  };
  for (let record = 0; record < nameEnds.length; record++) {
    if (piece.treatments?.[record] === OMITTED) continue;
    subject.headerStart = nameBounds[record];
    subject.nameStart = nameStartOf(piece, record);
    subject.nameEnd = nameEnds[record];
    subject.headerEnd = nameBounds[record + 1];
    subject.zero = bounds[record] - shift;
    subject.length = bounds[record + 1] - bounds[record];
    sink.enter?.(subject);
    deliver(subject, record);
    subject.residues = workspace.bytes;
    if (bounds[record + 1] <= piece.to) sink.leave?.(subject);
  }
}

export function scanPiece(view: StoreView, piece: Piece, finder: Finder, sink: Sink<Found>, flank = 0): Counts {
  const sums: Counts = {};
  visitRecords(view, piece, sink, (subject, record) => {
    if (piece.treatments?.[record] === SHOWN) return;
    const counts = finder.find(partOf(view, piece, record, flank), piece.plan, (table) => {
      subject.residues = view.workspace.bytes;
      sink.take(subject, table);
    });
    addCounts(sums, counts);
  });
  return sums;
}
