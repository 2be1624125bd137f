// A block that an echo covers has the short and medium runs of the text one shift back. They are
// replayed from a log instead of being searched for: the paper's copying, a block at a time.
import { ENDS, origin, PERIODS, STARTS, writePending, writeRun } from "./columns";
import { Echo, MAX_SHIFT_BLOCKS } from "./echoes";
import { blockShift, MAX_BLOCK, minLongPeriod } from "./limits";
import { HAS_PENDING_RUN } from "./pending";
import { farMatchEnd, textEnd, textStart } from "./text";

// Two rings. A text has fewer runs than symbols, so neither overwrites what an echo can still reach.
const LOGGED_BLOCKS = MAX_SHIFT_BLOCKS * 2;
const LOGGED_RUNS = LOGGED_BLOCKS * MAX_BLOCK;
const ENTRY: u32 = 16;
const WRAP = LOGGED_RUNS * ENTRY - 1;
/** Per block, where its runs start in the log. */
const FIRST_OF_BLOCK = <u32>memory.data(<i32>LOGGED_BLOCKS * 4, 16);
/** Per run: start, end and period as in the columns, padded to a power of two. */
const LOG = <u32>memory.data(<i32>(LOGGED_RUNS * ENTRY), 16);

let logEnd: u32 = 0;
/** The next entry to replay. */
let reading: u32 = 0;

// @inline
function firstOfBlock(position: u32): u32 {
  return FIRST_OF_BLOCK + ((((position - textStart) >> blockShift) % LOGGED_BLOCKS) << 2);
}

/** Logs the block's runs, which stand in the columns from `from` to `to`. */
export function logRuns(block: u32, from: u32, to: u32): void {
  let entry = logEnd;
  store<u32>(firstOfBlock(block), entry);
  for (; from < to; from += 4) {
    const period = load<u32>(from, PERIODS);
    store<u32>(entry, load<u32>(from, STARTS), LOG);
    store<u32>(entry, load<u32>(from, ENDS), LOG + 4);
    store<u32>(entry, period, LOG + 8);
    if (period < minLongPeriod) entry = (entry + ENTRY) & WRAP;
  }
  logEnd = entry;
}

/** Writes and logs the block's runs, merged with the long ones that are pending. */
export function replayBlock(echo: Echo, block: u32, count: u32, out: u32): u32 {
  const blockStart = block - origin;
  const stop = logEnd;
  store<u32>(firstOfBlock(block), stop);
  reading = load<u32>(firstOfBlock(block - echo.shift));
  while (reading !== stop && load<u32>(reading, LOG) + echo.shift < blockStart) reading = (reading + ENTRY) & WRAP;

  for (let base: u32 = 0; base < count; base += 64) {
    for (let pending = load<u64>(base >> 3, HAS_PENDING_RUN); pending; pending &= pending - 1) {
      const x = base + <u32>ctz(pending);
      out = writePending(replayUpTo(echo, blockStart + x + 1, stop, out), blockStart + x, x);
    }
  }
  return replayUpTo(echo, blockStart + count, stop, out);
}

function replayUpTo(echo: Echo, limit: u32, stop: u32, out: u32): u32 {
  const shift = echo.shift;
  const echoEnd = echo.end - origin;
  let from = reading;
  let to = logEnd;
  for (; from !== stop; from = (from + ENTRY) & WRAP, to = (to + ENTRY) & WRAP) {
    const start = load<u32>(from, LOG) + shift;
    if (start >= limit) break;
    let end = load<u32>(from, LOG + 4) + shift;
    const period = load<u32>(from, LOG + 8);
    if (end >= echoEnd) end = farMatchEnd(echo.end, period, textEnd) - origin;
    store<u32>(to, start, LOG);
    store<u32>(to, end, LOG + 4);
    store<u32>(to, period, LOG + 8);
    out = writeRun(out, start, end, period);
  }
  reading = from;
  logEnd = to;
  return out;
}
