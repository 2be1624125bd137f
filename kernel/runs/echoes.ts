// Stretches of the text that are known to repeat what stands a little before them.

import { blockShift, WORD } from "../limits";
import { longestThreshold } from "./filter";
import { farMatchEnd, textEnd } from "./text";

/** From `start` to `end` the text equals what stands `shift` before it. */
@unmanaged
export class Echo {
  start: u32;
  end: u32;
  shift: u32;
}

export const MAX_SHIFT_BLOCKS: u32 = 32;
const MAX_ECHOES: u32 = 16;
const ECHOES = <u32>memory.data(<i32>(MAX_ECHOES * offsetof<Echo>()), 16);
/** The least common multiple of the short periods. */
const EVERY_SHORT_PERIOD: u32 = 840;

let echoesEnd = ECHOES;

export function forgetEchoes(): void {
  echoesEnd = ECHOES;
}

// @inline
export function anyEcho(): bool {
  return echoesEnd > ECHOES;
}

/** The shift at which a periodic stretch echoes, or 0 if it is of no use. */
// @inline
export function echoShift(length: u32, period: u32): u32 {
  const size: u32 = 1 << blockShift;
  // Most long runs stop here, before the division.
  if (length < 2 * size || period > MAX_SHIFT_BLOCKS * size) return 0;
  // A block can only be replayed from blocks that are finished.
  const shift = ((size + period - 1) / period) * period;
  return shift <= MAX_SHIFT_BLOCKS * size && length >= shift + size ? shift : 0;
}

/** Notes a periodic stretch that starts in the current block. */
// @inline
export function noteEcho(start: u32, end: u32, period: u32): void {
  const shift = echoShift(end - start, period);
  if (!shift || echoesEnd === ECHOES + MAX_ECHOES * offsetof<Echo>()) return;
  const echo = changetype<Echo>(echoesEnd);
  echoesEnd += offsetof<Echo>();
  echo.start = start + shift;
  echo.end = end;
  echo.shift = shift;
}

/** One comparison tells whether the block may open a stretch with any short period. */
export function listenForShortEcho(block: u32): void {
  const ahead = block + EVERY_SHORT_PERIOD;
  if (anyEcho() || ahead + WORD > textEnd || load<u64>(block) !== load<u64>(ahead)) return;
  const limit = ahead + min(textEnd - ahead, (MAX_SHIFT_BLOCKS * 2) << blockShift);
  noteEcho(block, farMatchEnd(ahead, EVERY_SHORT_PERIOD, limit), EVERY_SHORT_PERIOD);
}

/**
 * The nearest echo that covers the block, the symbol before it, and enough after it to settle whether
 * a run that is not long is one, and whether the filter keeps it. Forgets the echoes that are past.
 */
export function echoOf(block: u32, count: u32): Echo | null {
  for (let next = echoesEnd; next > ECHOES; ) {
    next -= offsetof<Echo>();
    const end = changetype<Echo>(next).end;
    if (end >= block + count && end - (block + count) >= longestThreshold) continue;
    echoesEnd -= offsetof<Echo>();
    memory.copy(next, echoesEnd, offsetof<Echo>());
  }
  let nearest: Echo | null = null;
  for (let next = ECHOES; next < echoesEnd; next += offsetof<Echo>()) {
    const echo = changetype<Echo>(next);
    if (echo.start < block && (!nearest || echo.shift < nearest.shift)) nearest = echo;
  }
  return nearest;
}
