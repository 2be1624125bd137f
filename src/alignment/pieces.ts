// Cuts a row wherever its alignment comes to the first base of its frame, in time linear in the CIGAR and the edits.
// In the frame CAG, GCAGCAGCAACAGC is G, CAG twice, CAA, CAG and C.
import { DELETION, INSERTION, MATCH, visitSteps } from "./cigar.js";
import type { Framed } from "./frames.js";
import { placeAt } from "./parts.js";

/** One piece, or several in a row that have no edit. It is valid during the call that gives it. */
export interface Pieces {
  /** Of the first. */
  start: number;
  end: number;
  count: number;
  /** Whether its alignment takes all of the frame, which makes it a copy. */
  isWhole: boolean;
  matches: number;
  edits: number;
}

/** An insertion belongs to the piece before it, and a piece with no bases is left out. `from` and `to` cut too. */
export function visitPieces(row: Framed, visit: (pieces: Pieces) => void, from = row.start, to = row.end): void {
  const { period, turn, cigar } = row;
  const first = cigar && from > row.start ? placeAt({ start: row.start, period, cigar }, from) : undefined;
  const piece: Pieces = { start: from, end: from, count: 1, isWhole: false, matches: 0, edits: 0 };
  /** The base of the frame that comes next, and how many of them the open piece has taken. */
  let column = ((first?.span ?? 0) + period - turn) % period;
  let taken = 0;

  const close = () => {
    piece.isWhole = taken === period;
    if (piece.end > piece.start) visit(piece);
    piece.start += piece.count * (piece.end - piece.start);
    piece.end = piece.start;
    piece.count = 1;
    piece.matches = piece.edits = taken = 0;
  };
  const add = (step: number, count: number) => {
    if (step !== DELETION) piece.end += count;
    if (step !== INSERTION) taken += count;
    if (step === MATCH) piece.matches += count;
    else piece.edits += count;
  };
  const take = (step: number, whole: number, position: number) => {
    const before = Math.min(whole, Math.max(0, from - position));
    let left = step === DELETION ? whole : Math.min(whole, to - position) - before;
    if (step === INSERTION) add(step, left);
    else {
      column = (column + before) % period;
      while (left > 0) {
        if (column === 0) close();
        const count = Math.min(left, period - column);
        add(step, count);
        // The last exact copy stays open, since an insertion may follow it.
        if (step === MATCH && column === 0 && left > count) piece.count = Math.ceil(left / period) - 1;
        left -= count * piece.count;
        column = (column + count) % period;
      }
    }
    return step === DELETION || position + whole <= to;
  };

  if (!cigar) take(MATCH, row.end - row.start, row.start);
  else visitSteps({ start: first?.position ?? from, period: Infinity, cigar: cigar.subarray(first?.offset) }, take);
  close();
}
