// The medium and long runs that start in the current block: one list per position, by period.
import { MAX_BLOCK, MAX_RUNS_PER_BLOCK, WORD } from "../limits";
import { tally } from "./tally";

@unmanaged
class PendingRun {
  end: u32;
  period: u32;
  next: PendingRun | null;
}

/** One bit per position of the block. A list is valid only where its bit is set. */
export const HAS_PENDING_RUN = <u32>memory.data(<i32>(MAX_BLOCK / 8 + WORD), 64);
const LISTS = <u32>memory.data(<i32>MAX_BLOCK * 4, 64);
const POOL = <u32>memory.data(<i32>(MAX_RUNS_PER_BLOCK * offsetof<PendingRun>()), 64);

let unused: u32 = POOL;

// @inline
export function anyPending(): bool {
  return unused !== POOL;
}

export function clearPending(): void {
  if (!anyPending()) return;
  tally().runsFiled += (unused - POOL) / <u32>offsetof<PendingRun>();
  memory.fill(HAS_PENDING_RUN, 0, MAX_BLOCK / 8);
  unused = POOL;
}

// @inline
export function pendingAt(x: u32): PendingRun | null {
  return load<PendingRun | null>(x << 2, LISTS);
}

/** Files a run that starts at offset `x` of the block. */
// @inline
export function addPending(x: u32, end: u32, period: u32): void {
  const run = changetype<PendingRun>(unused);
  unused += offsetof<PendingRun>();
  const flags = <u32>load<u8>(x >> 3, HAS_PENDING_RUN);
  store<u8>(x >> 3, flags | (1 << (x & 7)), HAS_PENDING_RUN);

  let link = LISTS + (x << 2);
  let next = select<PendingRun | null>(pendingAt(x), null, (flags >> (x & 7)) & 1);
  while (next && next.period < period) {
    link = changetype<u32>(next) + offsetof<PendingRun>("next");
    next = next.next;
  }
  run.end = end;
  run.period = period;
  run.next = next;
  store<PendingRun>(link, run);
}
