// In a tract of a short unit u every copy has a sample, and the chain takes them in bulk. That rests on one fact. A
// position that u both precedes and follows is never the second of a long run's two roots, and it is the first only if
// the run starts less than u before it: otherwise u would begin and end a Lyndon word.
import { minLongPeriod, VECTOR } from "../limits";
import { Link, popImplied } from "./chain";
import { matchEnd, textEnd, wideMismatches } from "./text";

export const MAX_TRACT_PERIOD: u32 = 2 * VECTOR;

/** The last entry from `sample` on, and before `samplesEnd`, up to which the positions are `period` apart and at most `last`. */
// @inline
export function lastInStep(sample: u32, samplesEnd: u32, period: u32, last: u32): u32 {
  const first = load<u32>(sample);
  const stop = min(samplesEnd - 4, sample + (((last - first) / period) << 2));
  const step = i32x4.splat(4 * period);
  let expected = i32x4.add(i32x4.splat(first), i32x4.mul(i32x4.splat(period), i32x4(1, 2, 3, 4)));
  for (; sample < stop; sample += VECTOR) {
    const strays = i32x4.bitmask(i32x4.ne(v128.load(sample, 4), expected));
    if (strays) return min(sample + (ctz(strays) << 2), stop);
    expected = i32x4.add(expected, step);
  }
  return stop;
}

/**
 * `position` is about to pop `top`, with which it shares `extension` bytes. Moves `top` down over the implied roots that
 * it would pop as well, unless they may be roots of long runs.
 */
export function passImplied(top: Link, position: u32, extension: u32): void {
  const period = top.period;
  if (period > MAX_TRACT_PERIOD) return;
  const distance = position - top.position;
  // The rest of the tract. Each implied root has a period more of it, is as much further off, and has the same bytes before it.
  const rest = top.extension;
  const span = top.implied * period;
  const before = clz(wideMismatches(top.position - 2 * VECTOR, distance));
  if (before < period && before + min(extension, rest) >= distance && distance + span >= minLongPeriod) return;
  if (extension < rest) {
    popImplied(top, top.implied);
    return;
  }
  // Those are greater whose tract ends before that of `position`.
  const own = matchEnd(position + rest, period, position + min(rest + span + 1, textEnd - position)) - position;
  if (own > rest) popImplied(top, (own - rest - 1) / period);
}
