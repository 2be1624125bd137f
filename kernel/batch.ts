// Runs in order, block by block, into three columns.
import { batchRuns, blockShift, MAX_BATCH, MAX_RUNS_PER_BLOCK } from "./limits";
import { recallLongRuns } from "./long-runs";
import { findMediumRuns } from "./medium-periods";
import { clearPending, HAS_PENDING_RUN, pendingAt } from "./pending";
import { forgetEchoes } from "./replay";
import { firstBits, HAS_SHORT_RUN, markShortRuns, shortPeriodsAt, shortRunEnd } from "./short-periods";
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
  forgetEchoes();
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
    out = mergeBlock(cursor, count, out);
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
function mergeBlock(block: u32, count: u32, out: u32): u32 {
  for (let base: u32 = 0; base < count; base += 64) {
    const pending = load<u64>(base >> 3, HAS_PENDING_RUN);
    const positions = (load<u64>(base >> 3, HAS_SHORT_RUN) & firstBits(count - base)) | pending;
    if (positions) out = writeRuns(block, base, positions, pending, out);
  }
  return out;
}

@inline
function writeRuns(block: u32, base: u32, positions: u64, pending: u64, out: u32): u32 {
  const blockStart = block - origin;
  do {
    const x = base + <u32>ctz(positions);
    let periods = shortPeriodsAt(x);
    if (periods) {
      do {
        const period = ctz(periods) + 1;
        write(out, blockStart + x, blockStart + shortRunEnd(block, x, period), period);
        out += 4;
        periods &= periods - 1;
      } while (periods);
    }
    const rest = positions & (positions - 1);
    if (pending & (positions ^ rest)) {
      let run = pendingAt(x);
      while (run) {
        write(out, blockStart + x, run.end - origin, run.period);
        out += 4;
        run = run.next;
      }
    }
    positions = rest;
  } while (positions);
  return out;
}
