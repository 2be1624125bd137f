// Deep inside a long run, a block repeats the text one period back, and so do its medium runs. They
// are then replayed from a log instead of being searched for: the paper's copying, a block at a time.
import { longestThreshold } from "./filter";
import { blockShift } from "./limits";
import { addPending } from "./pending";
import { farMatchEnd, textEnd, textStart } from "./text";

/** From `start` to `end` the text equals what stands `shift` before it. */
@unmanaged
class Echo {
  start: u32;
  end: u32;
  shift: u32;
}

@unmanaged
class LoggedRun {
  start: u32;
  end: u32;
  period: u32;
}

const MAX_ECHOES: u32 = 16;
const ECHOES = <u32>memory.data(<i32>(MAX_ECHOES * offsetof<Echo>()), 16);

/** Both rings are indexed by counters that only grow. */
const LOGGED_BLOCKS: u32 = 64;
const LOGGED_RUNS: u32 = 1 << 16;
/** Per block, how many runs had been logged before it. */
const FIRST_OF_BLOCK = <u32>memory.data(<i32>LOGGED_BLOCKS * 4, 16);
const LOG = <u32>memory.data(<i32>(LOGGED_RUNS * offsetof<LoggedRun>()), 16);

let echoesEnd = ECHOES;
let logged: u32 = 0;

export function forgetEchoes(): void {
  echoesEnd = ECHOES;
}

/** Call it before the block in which the run starts is searched. */
export function noteEcho(start: u32, end: u32, period: u32): void {
  const size: u32 = 1 << blockShift;
  if (end - start < size * 2 || echoesEnd == ECHOES + MAX_ECHOES * offsetof<Echo>()) return;
  // A block can only be replayed from blocks that are finished.
  const shift = ((size + period - 1) / period) * period;
  if (shift > (LOGGED_BLOCKS / 2) * size || end - start < shift + size) return;
  const echo = changetype<Echo>(echoesEnd);
  echoesEnd += offsetof<Echo>();
  echo.start = start + shift;
  echo.end = end;
  echo.shift = shift;
}

@inline
function firstOfBlock(position: u32): u32 {
  return FIRST_OF_BLOCK + ((((position - textStart) >> blockShift) % LOGGED_BLOCKS) << 2);
}

@inline
function loggedRun(index: u32): LoggedRun {
  return changetype<LoggedRun>(LOG + (index % LOGGED_RUNS) * offsetof<LoggedRun>());
}

/** Files a medium run, and logs it while a later block may repeat it. */
@inline
export function addMediumRun(block: u32, start: u32, end: u32, period: u32): void {
  addPending(start - block, end, period);
  if (echoesEnd == ECHOES) return;
  const run = loggedRun(logged++);
  run.start = start;
  run.end = end;
  run.period = period;
}

/** Files the block's medium runs and returns true, if an echo gives them. Call it for each block in turn. */
export function replayMediumRuns(block: u32, count: u32): bool {
  store<u32>(firstOfBlock(block), logged);
  for (let next = echoesEnd; next > ECHOES; ) {
    next -= offsetof<Echo>();
    const echo = changetype<Echo>(next);
    // Within the threshold it is settled whether a run is one, and whether the filter keeps it.
    if (echo.end < block + count || echo.end - (block + count) < longestThreshold) {
      echoesEnd -= offsetof<Echo>();
      memory.copy(next, echoesEnd, offsetof<Echo>());
    } else if (echo.start < block && replay(echo, block, count)) return true;
  }
  return false;
}

function replay(echo: Echo, block: u32, count: u32): bool {
  const shift = echo.shift;
  const from = block - shift;
  const first = load<u32>(firstOfBlock(from));
  const last = load<u32>(firstOfBlock(from + count - 1 + (1 << blockShift)));
  // The runs logged here must not overwrite those still to be read.
  if (logged - first > LOGGED_RUNS / 2) return false;
  for (let index = first; index != last; index++) {
    const run = loggedRun(index);
    if (run.start - from >= count) continue;
    let end = run.end + shift;
    if (run.end >= echo.end - shift) end = farMatchEnd(echo.end, run.period, textEnd);
    addMediumRun(block, run.start + shift, end, run.period);
  }
  return true;
}
