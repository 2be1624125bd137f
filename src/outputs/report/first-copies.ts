// The first copies of an approximate repeat, in bounded time and space however long it or its period is.

import { DELETION, INSERTION, MATCH, visitSteps } from "../../alignment/cigar.js";
import { latin1 } from "../../bytes/encoding.js";
import { type Subject, spelled } from "../../core/subject.js";
import { bestOf, type Table } from "../../repeats/table.js";
import type { AlignedCopy, Alignment } from "./data.js";
import { GAP } from "./edits.js";

/** About so many bases are shown, within these numbers of copies. */
const SHOWN = { bases: 3000, leastCopies: 3, mostCopies: 200 };
/** Of the consensus. By default none is longer. */
const SHOWN_COLUMNS = 2000;
const MAX_LINES = 60;

export function firstCopies(subject: Subject, table: Table, row: number): Alignment | undefined {
  const found = bestOf(table);
  if (found.kind === "runs") return undefined;
  const hit = found.hits[row];
  const { period } = hit;
  const most = Math.min(SHOWN.mostCopies, Math.max(SHOWN.leastCopies, Math.floor(SHOWN.bases / period) - 1));
  const all: AlignedCopy[] = [];
  let alignedTo = hit.end;
  visitSteps(hit, (step, count, position, column) => {
    // One more copy than the most is shown only if it is the last.
    if (column === 0 && all.push({ start: position, times: 1, edits: "" }) > most + 1) {
      alignedTo = all.splice(most)[0].start;
      return false;
    }
    const shown = step === INSERTION && column <= SHOWN_COLUMNS ? count : Math.min(count, SHOWN_COLUMNS - column);
    if (shown > 0) all[all.length - 1].edits += editOf(step, shown, () => spelled(subject, position, position + shown));
    return true;
  });

  const copies: AlignedCopy[] = [];
  for (const copy of all) {
    const last = copies.at(-1);
    if (last?.edits === copy.edits && period <= SHOWN_COLUMNS) last.times++;
    else copies.push(copy);
  }
  alignedTo = copies.splice(MAX_LINES)[0]?.start ?? alignedTo;
  return { consensus: latin1(hit.unit, 0, Math.min(period, SHOWN_COLUMNS)), copies, alignedTo };
}

/** As edits.ts reads them. */
function editOf(step: number, count: number, bases: () => string): string {
  if (step === MATCH) return String(count);
  return step === DELETION ? GAP.repeat(count) : step === INSERTION ? bases().toLowerCase() : bases();
}
