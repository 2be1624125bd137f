// Runs in order, block by block, into three columns.
import { shortestRun } from "./filter";
import { batchRuns, blockShift, MAX_BATCH, MAX_RUNS_PER_BLOCK } from "./limits";
import { recallLongRuns } from "./long-runs";
import { findMediumRuns } from "./medium-periods";
import { clearPending, HAS_PENDING_RUN, pendingAt } from "./pending";
import { filtersShortRuns, HAS_SHORT_RUN, markShortRuns, shortPeriodsAt, shortRunLength } from "./short-periods";
import { textStart } from "./text";

/** The odd addition keeps the three columns out of one another's cache sets. */
export const COLUMN_RUNS = MAX_BATCH + MAX_RUNS_PER_BLOCK + 80;
export const STARTS = <u32>memory.data(<i32>COLUMN_RUNS * 4, 64);
export const ENDS = <u32>memory.data(<i32>COLUMN_RUNS * 4, 64);
export const PERIODS = <u32>memory.data(<i32>COLUMN_RUNS * 4, 64);

let cursor: u32 = 0;
let stop: u32 = 0;
let origin: u32 = 0;

/** Batches will hold the runs that start from `from` up to `to`, with the address `zero` as position 0. */
export function seek(from: u32, to: u32, zero: u32): void {
  cursor = from;
  stop = to;
  origin = zero;
}

/** Fills the columns and returns how many runs they hold: 0 only when none is left. */
export function nextBatch(): u32 {
  const size = <u32>(1 << blockShift);
  let out: u32 = 0;
  while (cursor < stop && out < batchRuns * 4) {
    const count = min(stop - cursor, size - ((cursor - textStart) & (size - 1)));
    clearPending();
    recallLongRuns(cursor, count);
    findMediumRuns(cursor, count);
    markShortRuns(cursor, count);
    out = filtersShortRuns ? mergeBlock(cursor, count, out, true) : mergeBlock(cursor, count, out, false);
    cursor += count;
  }
  return out / 4;
}

@inline
function write(out: u32, start: u32, end: u32, period: u32): void {
  store<u32>(out, start, STARTS);
  store<u32>(out, end, ENDS);
  store<u32>(out, period, PERIODS);
}

/** Visits the positions at which runs start, 64 to a word, and at each the short periods first. */
@inline
function mergeBlock(block: u32, count: u32, out: u32, filtered: bool): u32 {
  const zero = origin;
  for (let base: u32 = 0; base < count; base += 64) {
    const short = load<u64>(base >> 3, HAS_SHORT_RUN);
    const pending = load<u64>(base >> 3, HAS_PENDING_RUN);
    let positions = short | pending;
    if (count - base < 64) positions &= (<u64>1 << (count - base)) - 1;

    for (; positions; positions &= positions - 1) {
      const bit = ctz(positions);
      const x = base + <u32>bit;
      const start = block + x - zero;
      for (let periods = shortPeriodsAt(x, filtered); periods; periods &= periods - 1) {
        const period = <u32>ctz(periods) + 1;
        const length = shortRunLength(block, x, period);
        write(out, start, start + length, period);
        out += filtered ? <u32>(length >= shortestRun(period)) << 2 : 4;
      }
      if ((pending >> bit) & 1) {
        let run = pendingAt(x);
        while (run) {
          write(out, start, run.end - zero, run.period);
          out += 4;
          run = run.next;
        }
      }
    }
  }
  return out;
}
