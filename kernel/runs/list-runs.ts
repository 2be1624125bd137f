// Runs in order, block by block.

import { batchRuns, blockShift } from "../limits";
import { origin, setOrigin, writePending } from "./columns";
import { anyEcho, echoOf, forgetEchoes, listenForShortEcho } from "./echoes";
import { recallLongRuns } from "./long-runs";
import { findMediumRuns, forgetBackground } from "./medium-periods";
import { anyPending, clearPending, HAS_PENDING_RUN } from "./pending";
import { logRuns, replayBlock } from "./replay";
import { markShortRuns, nextShortStart, shortStartAt, writeShortRuns } from "./short-periods";
import { textStart } from "./text";

let cursor: u32 = 0;
let stop: u32 = 0;

/**
 * After `openText`, once the long runs are filed. Batches will hold the runs that start from `from` up to `to`, with
 * the address `zero` as position 0.
 */
export function seek(from: u32, to: u32, zero: u32): void {
  cursor = from;
  stop = to;
  setOrigin(zero);
  forgetEchoes();
  forgetBackground();
}

/** After `seek`: fills the columns and returns how many runs they hold: 0 only when none is left. */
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
  markShortRuns(block, count);
  findMediumRuns(block, count);
  const end = mergeBlock(block, count, out);
  if (anyEcho()) logRuns(block, out, end);
  return end;
}

/** At each position the short periods come first. */
function mergeBlock(block: u32, count: u32, out: u32): u32 {
  let next: u32 = 0;
  for (let base: u32 = 0; anyPending() && base < count; base += 64) {
    for (let pending = load<u64>(base >> 3, HAS_PENDING_RUN); pending; pending &= pending - 1) {
      const x = base + <u32>ctz(pending);
      if (shortStartAt(next) <= x) {
        out = writeShortRuns(block, next, x + 1, out);
        next = nextShortStart;
      }
      out = writePending(out, block - origin + x, x);
    }
  }
  return writeShortRuns(block, next, count, out);
}
