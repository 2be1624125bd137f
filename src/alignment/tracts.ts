// A merged row as a compound locus: the whole copies that each member has of its own bases.
import type { RecordSubject } from "../core/subject.js";
import type { MergedTable } from "../repeats/table.js";
import { Frames, frameOf } from "./frames.js";
import { type Pieces, visitPieces } from "./pieces.js";
import { visitShares } from "./shares.js";

export interface Tract {
  start: number;
  end: number;
  motif: Uint8Array;
}

/** At least one, from left to right. The table must have all its members. */
export function tractsOf(subject: RecordSubject, table: MergedTable, row: number, frames: Frames): Tract[] {
  const tracts: Tract[] = [];
  visitShares(table, row, (member, from, to) => {
    const framed = frames.of(subject, table.members, member);
    let [first, last] = [Infinity, 0];
    const extend = ({ start, end, count, isWhole }: Pieces) => {
      if (!isWhole) return;
      first = Math.min(first, start);
      last = start + count * (end - start);
    };
    visitPieces(framed, extend, from, to);
    if (first < last) tracts.push({ start: first, end: last, motif: frameOf(framed) });
  });
  // Less than two copies may hold no whole one in a motif's frame, but do in their own.
  return tracts.length > 0 ? tracts : tractsOf(subject, table, row, new Frames());
}
