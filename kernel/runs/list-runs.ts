// Runs in order, block by block.

import { batchRuns, blockShift } from "../limits";
import { origin, setOrigin, writePending, writeRun } from "./columns";
import { anyEcho, echoOf, forgetEchoes, listenForShortEcho } from "./echoes";
import { recallLongRuns } from "./long-runs";
import { findMediumRuns } from "./medium-periods";
import { clearPending, HAS_PENDING_RUN } from "./pending";
import { logRuns, replayBlock } from "./replay";
import { HAS_SHORT_RUN, markShortRuns, shortPeriodsAt, shortRunEnd } from "./short-periods";
import { firstBits, textStart } from "./text";

let cursor: u32 = 0;
let stop: u32 = 0;

/** Batches will hold the runs that start from `from` up to `to`, with the address `zero` as position 0. */
export function seek(from: u32, to: u32, zero: u32): void {
  cursor = from;
  stop = to;
  setOrigin(zero);
  forgetEchoes();
}

/** Fills the columns and returns how many runs they hold: 0 only when none is left. */
export function nextBatch(): u32 {
  const size: u32 = 1 << blockShift;
  let out: u32 = 0;
  while (cursor < stop && out < batchRuns * 4) {
    const count = min(stop - cursor, size - ((cursor - textStart) & (size - 1)));
    out = listBlock(cursor, count, out);
    cursor += count;
  }
  return out / 4;
}

function listBlock(block: u32, count: u32, out: u32): u32 {
  const echo = echoOf(block, count);
  clearPending();
  recallLongRuns(block, count);
  if (echo) return replayBlock(echo, block, count, out);

  listenForShortEcho(block);
  findMediumRuns(block, count);
  markShortRuns(block, count);
  const end = mergeBlock(block, count, out);
  if (anyEcho()) logRuns(block, out, end);
  return end;
}

/** Visits the positions at which runs start, 64 to a word, and at each the short periods first. */
function mergeBlock(block: u32, count: u32, out: u32): u32 {
  for (let base: u32 = 0; base < count; base += 64) {
    const short = load<u64>(base >> 3, HAS_SHORT_RUN) & firstBits(count - base);
    const pending = load<u64>(base >> 3, HAS_PENDING_RUN);
    if (!pending) {
      if (short) out = writeShortRuns(block, base, short, out);
    } else out = writeMergedRuns(block, base, short, pending, out);
  }
  return out;
}

/** At least one short run starts at offset `x`. */
// @inline
function writeShortRunsAt(block: u32, blockStart: u32, x: u32, out: u32): u32 {
  let periods = shortPeriodsAt(x);
  do {
    const period = ctz(periods) + 1;
    out = writeRun(out, blockStart + x, blockStart + shortRunEnd(block, x, period), period);
    periods &= periods - 1;
  } while (periods);
  return out;
}

/** The common case on real texts, in a loop that V8 keeps in registers. */
function writeShortRuns(block: u32, base: u32, positions: u64, out: u32): u32 {
  const blockStart = block - origin;
  do {
    out = writeShortRunsAt(block, blockStart, base + <u32>ctz(positions), out);
    positions &= positions - 1;
  } while (positions);
  return out;
}

function writeMergedRuns(block: u32, base: u32, short: u64, pending: u64, out: u32): u32 {
  const blockStart = block - origin;
  for (let positions = short | pending; positions; positions &= positions - 1) {
    const x = base + <u32>ctz(positions);
    const bit = positions & -positions;
    if (short & bit) out = writeShortRunsAt(block, blockStart, x, out);
    if (pending & bit) out = writePending(out, blockStart + x, x);
  }
  return out;
}
