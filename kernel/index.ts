// The kernel's exports. src/runs/engines/kernel.ts drives them, and each says what it must come after:
//
//   configure ▸ readFilter ▸ openText ▸ startLongPeriods ▸ (startOrder ▸ advanceOrder) twice ▸ seek ▸ nextBatch …
//
// For a text in parts, `surveyPart` or `chainLoose` takes the place of `advanceOrder`.
// Hot loops are small `do … while` loops in functions of their own, because V8 spills registers in large ones.
// `// @inline` is AssemblyScript's decorator, written as a comment so that the linter can parse it.

import { TEXT_PADDING, VECTOR } from "./limits";
import { resetArena } from "./runs/arena";
import { planBands } from "./runs/bands";
import { tabulateFilter } from "./runs/filter";
import { clearLongRuns } from "./runs/long-runs";
import { planShortPeriods } from "./runs/short-periods";
import { setText } from "./runs/text";

export { boundPeriods, configure, MAX_SHORT_PERIOD, minLongPeriod, TEXT_PADDING } from "./limits";
export { copyResidues, countLetters, RESULTS, rewriteResidues, setLetters, skipLetters } from "./residues";
export { ROW_BUFFER, ROW_INPUT } from "./rows/buffers";
export { ROWS_WRITTEN, startRows, writeMergedRows, writeRows } from "./rows/rows";
export { COLUMN_RUNS, ENDS, PERIODS, STARTS } from "./runs/columns";
export { keepRunsOfLetters } from "./runs/gaps";
export { nextBatch, seek } from "./runs/list-runs";
export { advanceOrder, chainLoose, startLongPeriods, startOrder, surveyPart } from "./runs/long-periods";
export { addLongRun } from "./runs/long-runs";
export { work } from "./runs/matches";
export { LOOSE, MAX_LOOSE } from "./runs/parts";
export { TALLY } from "./runs/tally";

/** At any time: where the caller's bytes go. */
export function textBase(): u32 {
  return (<u32>__heap_base + TEXT_PADDING + 63) & ~63;
}

/** After `configure`: asks the host for its filter, and plans the steps that it leaves work for. */
export function readFilter(): void {
  tabulateFilter();
  planShortPeriods();
  planBands();
}

/**
 * After `readFilter`: makes the bytes from `start` to `end` the text, with no long runs yet. None will be added that
 * starts from `lastStart` on. Memory from `free` on is the kernel's.
 */
export function openText(start: u32, end: u32, lastStart: u32, free: u32): void {
  setText(start, end);
  resetArena((free + VECTOR) & ~(VECTOR - 1));
  clearLongRuns(lastStart);
}
