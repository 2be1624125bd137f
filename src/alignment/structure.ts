// What a row is made of, as in CAG[19]CAA[1]CAG[6], and its longest pure tract. A merged table must have all its members.
import type { ByteWriter } from "../bytes/byte-writer.js";
import type { RecordSubject } from "../core/subject.js";
import type { Table } from "../repeats/table.js";
import { type Framed, type Frames, frameOf } from "./frames.js";
import { type Pieces, visitPieces } from "./pieces.js";
import { visitShares } from "./shares.js";

function areEqual(a: Uint8Array, aFrom: number, b: Uint8Array, bFrom: number, length: number): boolean {
  for (let at = 0; at < length; at++) if (a[aFrom + at] !== b[bFrom + at]) return false;
  return true;
}

/** Gives each group of equal neighbouring pieces, from left to right: where its first piece is, and how many it has. */
export function visitStructure(
  subject: RecordSubject,
  table: Table,
  row: number,
  frames: Frames,
  visit: (start: number, end: number, count: number) => void,
): void {
  const { residues, zero } = subject;
  let [first, length, total] = [table.starts[row], 0, 0];
  const add = ({ start, end, count }: Pick<Pieces, "start" | "end" | "count">) => {
    if (end - start === length && areEqual(residues, zero + first, residues, zero + start, length)) total += count;
    else {
      if (total > 0) visit(first, first + length, total);
      first = start;
      length = end - start;
      total = count;
    }
  };
  if (table.kind !== "merged") visitPieces(frames.of(subject, table, row), add);
  else {
    visitShares(table, row, (member, from, to) => {
      const reached = first + total * length;
      if (reached < from) add({ start: reached, end: from, count: 1 });
      visitPieces(frames.of(subject, table.members, member), add, from, to);
    });
  }
  visit(first, first + length, total);
}

export function writeStructure(
  out: ByteWriter,
  subject: RecordSubject,
  table: Table,
  row: number,
  frames: Frames,
): void {
  visitStructure(subject, table, row, frames, (start, end, count) => {
    out.copy(subject.residues, subject.zero + start, subject.zero + end);
    out.ascii("[");
    out.number(count);
    out.ascii("]");
  });
}

/** The most consecutive pieces that equal the frame. Of a merged row, the greatest of its members'. */
export function pureOf(subject: RecordSubject, table: Table, row: number, frames: Frames): number {
  if (table.kind !== "merged") return longestPure(subject, frames.of(subject, table, row));
  let most = 0;
  for (let member = table.firstMembers[row]; member < table.firstMembers[row + 1]; member++)
    most = Math.max(most, pureOf(subject, table.members, member, frames));
  return most;
}

function longestPure({ residues, zero }: RecordSubject, row: Framed): number {
  const frame = frameOf(row);
  let [most, streak] = [0, 0];
  visitPieces(row, ({ start, end, count, edits }) => {
    // Edits can cancel, as an insertion beside the deletion of the same base does.
    const isPure =
      end - start === row.period && (edits === 0 || areEqual(residues, zero + start, frame, 0, row.period));
    streak = isPure ? streak + count : 0;
    most = Math.max(most, streak);
  });
  return most;
}
