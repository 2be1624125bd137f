// The kernel's exports. src/engines/kernel.ts drives them.
import { resetArena } from "./arena";
import { tabulateFilter } from "./filter";
import { TEXT_PADDING } from "./limits";
import { clearLongRuns } from "./long-runs";
import { planMediumPeriods } from "./medium-periods";
import { planShortPeriods } from "./short-periods";
import { setText } from "./text";

export { COLUMN_RUNS, ENDS, PERIODS, STARTS } from "./columns";
export { configure, TEXT_PADDING } from "./limits";
export { nextBatch, seek } from "./list-runs";
export { advanceOrder, startLongPeriods, startOrder } from "./long-periods";
export { addLongRun } from "./long-runs";
export { work } from "./matches";
export { COPIED, copyLetters, setLetters, skipLetters } from "./residues";
export { ROW_BUFFER, ROW_INPUT, ROWS_WRITTEN, startRows, writeRows } from "./rows";
export { TALLY } from "./tally";

/** Where the caller's bytes go. */
export function textBase(): u32 {
  return (<u32>__heap_base + TEXT_PADDING + 63) & ~63;
}

/** Asks the host for its filter, and plans the steps that it leaves work for. */
export function readFilter(): void {
  tabulateFilter();
  planShortPeriods();
  planMediumPeriods();
}

/**
 * Makes the bytes from `start` to `end` the text, with no long runs yet. None will be added that
 * starts from `lastStart` on. Memory from `free` on is the kernel's.
 */
export function openText(start: u32, end: u32, lastStart: u32, free: u32): void {
  setText(start, end);
  resetArena(free);
  clearLongRuns(lastStart);
}
