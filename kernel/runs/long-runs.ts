// The long runs of the whole text, filed under the block in which each starts.

import { blockShift } from "../limits";
import { allocate } from "./arena";
import { echoShift, noteEcho } from "./echoes";
import { addPending } from "./pending";
import { textStart } from "./text";

@unmanaged
class LongRun {
  start: u32;
  end: u32;
  period: u32;
  /** One that the filter drops may still be of use as an echo. */
  isKept: bool;
  next: LongRun | null;
}

/** The address of one list per block, or 0 while there is no long run. */
let lists: u32 = 0;
let listBytes: u32 = 0;

export function clearLongRuns(lastStart: u32): void {
  listBytes = (((lastStart - textStart) >> blockShift) + 1) << 2;
  lists = 0;
}

// @inline
function listOf(position: u32): u32 {
  return lists + (((position - textStart) >> blockShift) << 2);
}

/** After `openText`, and before `seek`. */
// @inline
export function addLongRun(start: u32, end: u32, period: u32, isKept: bool): void {
  if (!isKept && !echoShift(end - start, period)) return;
  if (!lists) createLists();
  const run = changetype<LongRun>(allocate(offsetof<LongRun>()));
  run.start = start;
  run.end = end;
  run.period = period;
  run.isKept = isKept;
  run.next = load<LongRun | null>(listOf(start));
  store<LongRun>(listOf(start), run);
}

function createLists(): void {
  lists = allocate(listBytes);
  memory.fill(lists, 0, listBytes);
}

/** Files the long runs that start in the `count` positions at `block`, which lie under one list. */
export function recallLongRuns(block: u32, count: u32): void {
  if (!lists) return;
  let run = load<LongRun | null>(listOf(block));
  while (run) {
    if (run.start - block < count) {
      if (run.isKept) addPending(run.start - block, run.end, run.period);
      noteEcho(run.start, run.end, run.period);
    }
    run = run.next;
  }
}
