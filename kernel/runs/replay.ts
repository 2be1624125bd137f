// A block that an echo covers has the short and medium runs of the text one shift back. They are
// replayed from a log instead of being searched for: the paper's copying, a block at a time.

import { blockShift, MAX_BLOCK, minLongPeriod, VECTOR } from "../limits";
import { ENDS, origin, PERIODS, STARTS, writePending, writeRun } from "./columns";
import { Echo, MAX_SHIFT_BLOCKS } from "./echoes";
import { HAS_PENDING_RUN } from "./pending";
import { tally } from "./tally";
import { farMatchEnd, textEnd, textStart } from "./text";

// Two rings. A text has fewer runs than symbols, so neither overwrites what an echo can still reach.
const LOGGED_BLOCKS = MAX_SHIFT_BLOCKS * 2;
const LOGGED_RUNS = LOGGED_BLOCKS * MAX_BLOCK;
const LOG_BYTES = LOGGED_RUNS * 4;
const WRAP = LOG_BYTES - 1;
/** Per block, where its runs start in the log. */
const FIRST_OF_BLOCK = <u32>memory.data(<i32>LOGGED_BLOCKS * 4, 16);
/** Keeps the log's three columns out of one another's cache sets. */
const STAGGER = 9 * 64;
const LOG_STARTS = <u32>memory.data(<i32>LOG_BYTES + STAGGER, 64);
const LOG_ENDS = <u32>memory.data(<i32>LOG_BYTES + STAGGER, 64);
const LOG_PERIODS = <u32>memory.data(<i32>LOG_BYTES + STAGGER, 64);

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
    store<u32>(entry, load<u32>(from, STARTS), LOG_STARTS);
    store<u32>(entry, load<u32>(from, ENDS), LOG_ENDS);
    store<u32>(entry, period, LOG_PERIODS);
    if (period < minLongPeriod) entry = (entry + 4) & WRAP;
  }
  logEnd = entry;
}

/** Writes and logs the block's runs, merged with the long ones that are pending. */
export function replayBlock(echo: Echo, block: u32, count: u32, out: u32): u32 {
  const blockStart = block - origin;
  const stop = logEnd;
  tally().bytesReplayed += count;
  store<u32>(firstOfBlock(block), stop);
  reading = load<u32>(firstOfBlock(block - echo.shift));
  while (reading !== stop && load<u32>(reading, LOG_STARTS) + echo.shift < blockStart) reading = (reading + 4) & WRAP;

  for (let base: u32 = 0; base < count; base += 64) {
    for (let pending = load<u64>(base >> 3, HAS_PENDING_RUN); pending; pending &= pending - 1) {
      const x = base + <u32>ctz(pending);
      if (reading !== stop) out = replayUpTo(echo, blockStart + x + 1, stop, out);
      out = writePending(out, blockStart + x, x);
    }
  }
  return replayUpTo(echo, blockStart + count, stop, out);
}

function replayUpTo(echo: Echo, limit: u32, stop: u32, out: u32): u32 {
  while (true) {
    // Neither ring wraps inside this many bytes.
    const straight = min((stop - reading) & WRAP, LOG_BYTES - max(reading, logEnd));
    out = replayByFours(echo, limit, out, out + (straight & ~(VECTOR - 1)));
    const start = load<u32>(reading, LOG_STARTS) + echo.shift;
    if (reading === stop || start >= limit) break;

    const period = load<u32>(reading, LOG_PERIODS);
    let end = load<u32>(reading, LOG_ENDS) + echo.shift;
    if (end >= echo.end - origin) end = farMatchEnd(echo.end, period, textEnd) - origin;
    store<u32>(logEnd, start, LOG_STARTS);
    store<u32>(logEnd, end, LOG_ENDS);
    store<u32>(logEnd, period, LOG_PERIODS);
    out = writeRun(out, start, end, period);
    advance(4);
  }
  return out;
}

/** Goes on while four runs in a row start before `limit` and end inside the echo. */
function replayByFours(echo: Echo, limit: u32, out: u32, outEnd: u32): u32 {
  const shift = i32x4.splat(echo.shift);
  const startLimit = i32x4.splat(limit);
  const endLimit = i32x4.splat(echo.end - origin);
  const first = out;
  for (let from = reading, to = logEnd; out < outEnd; from += VECTOR, to += VECTOR, out += VECTOR) {
    const starts = i32x4.add(v128.load(from, LOG_STARTS), shift);
    const ends = i32x4.add(v128.load(from, LOG_ENDS), shift);
    const periods = v128.load(from, LOG_PERIODS);
    if (v128.any_true(v128.or(i32x4.ge_u(starts, startLimit), i32x4.ge_u(ends, endLimit)))) break;
    v128.store(to, starts, LOG_STARTS);
    v128.store(to, ends, LOG_ENDS);
    v128.store(to, periods, LOG_PERIODS);
    v128.store(out, starts, STARTS);
    v128.store(out, ends, ENDS);
    v128.store(out, periods, PERIODS);
  }
  advance(out - first);
  return out;
}

// @inline
function advance(bytes: u32): void {
  reading = (reading + bytes) & WRAP;
  logEnd = (logEnd + bytes) & WRAP;
}
