// The batch that the host reads: three columns of 32-bit numbers. `out` is a byte offset into each.
import { MAX_BATCH, MAX_RUNS_PER_BLOCK, VECTOR } from "../limits";
import { pendingAt } from "./pending";

/** The odd addition keeps the three columns out of one another's cache sets, and is room for `writeEightRuns`. */
export const COLUMN_RUNS = MAX_BATCH + MAX_RUNS_PER_BLOCK + 80;
export const STARTS = <u32>memory.data(<i32>COLUMN_RUNS * 4, 64);
export const ENDS = <u32>memory.data(<i32>COLUMN_RUNS * 4, 64);
export const PERIODS = <u32>memory.data(<i32>COLUMN_RUNS * 4, 64);

/** The address that the columns count from. */
export let origin: u32 = 0;

export function setOrigin(address: u32): void {
  origin = address;
}

// @inline
export function writeRun(out: u32, start: u32, end: u32, period: u32): u32 {
  store<u32>(out, start, STARTS);
  store<u32>(out, end, ENDS);
  store<u32>(out, period, PERIODS);
  return out + 4;
}

/** From 16-bit lanes, whose starts and ends count from the 32-bit lanes of `base`. */
// @inline
export function writeEightRuns(out: u32, base: v128, starts: v128, ends: v128, periods: v128): void {
  v128.store(out, i32x4.add(base, i32x4.extend_low_i16x8_u(starts)), STARTS);
  v128.store(out, i32x4.add(base, i32x4.extend_high_i16x8_u(starts)), STARTS + VECTOR);
  v128.store(out, i32x4.add(base, i32x4.extend_low_i16x8_u(ends)), ENDS);
  v128.store(out, i32x4.add(base, i32x4.extend_high_i16x8_u(ends)), ENDS + VECTOR);
  v128.store(out, i32x4.extend_low_i16x8_u(periods), PERIODS);
  v128.store(out, i32x4.extend_high_i16x8_u(periods), PERIODS + VECTOR);
}

/** Writes the runs that are pending at offset `x` of the block. */
// @inline
export function writePending(out: u32, start: u32, x: u32): u32 {
  let run = pendingAt(x);
  while (run) {
    out = writeRun(out, start, run.end - origin, run.period);
    run = run.next;
  }
  return out;
}
