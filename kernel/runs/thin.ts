// Where a text has few distinct keys, many samples tie. Longer prefixes tell most of them apart, and a
// sample that has a smaller one within the window on each side is of no use to the chain.
import { CELL, VECTOR, windowCells } from "../limits";
import { SAMPLES } from "./sample";
import { tally } from "./tally";
import { textEnd, wideMismatches } from "./text";
import { lastInStep, MAX_TRACT_PERIOD } from "./tracts";

const PREFIX: u32 = 2 * VECTOR;
/** Thinning pays where more than one position in this many is sampled. */
const DENSE: u32 = 32;

/** Thins the samples of the `count` positions at `block` in place, and returns where they now end. */
export function thinSamples(block: u32, count: u32, samplesEnd: u32, flip: u32): u32 {
  if (((samplesEnd - SAMPLES) / 4) * DENSE <= count || textEnd - block < count + PREFIX) return samplesEnd;
  const window = windowCells * CELL;
  // Every sample kept after `low` is greater than it.
  let low = load<u32>(SAMPLES);
  let afterLow = SAMPLES + 4;
  let out = afterLow;
  for (let sample = out; sample < samplesEnd; sample += 4) {
    const position = load<u32>(sample);
    const isFar = position - low > window;
    const differing = wideMismatches(low, position - low);
    if (!differing && position - low <= MAX_TRACT_PERIOD) {
      // The roots of a tract all tie, so they are kept unread.
      const last = lastInStep(sample, samplesEnd, position - low, block + count);
      out = afterLow = moveSamples(sample, last + 4, afterLow);
      low = load<u32>(out - 4);
      sample = last;
      continue;
    }
    if (isFar || !isGreater(position, low, differing, flip)) {
      if (!isFar) out = afterLow;
      low = position;
      afterLow = out + 4;
    }
    store<u32>(out, position);
    out += 4;
  }
  tally().samplesThinned += (samplesEnd - out) / 4;
  return out;
}

/** Moves the entries from `from` up to `to` down to `out`, and returns where they end. */
// @inline
function moveSamples(from: u32, to: u32, out: u32): u32 {
  for (; from + VECTOR <= to; from += VECTOR, out += VECTOR) v128.store(out, v128.load(from));
  for (; from < to; from += 4, out += 4) store<u32>(out, load<u32>(from));
  return out;
}

/** Whether the prefix at `a` is greater than that at `b`, given where they differ. */
// @inline
function isGreater(a: u32, b: u32, differing: u32, flip: u32): bool {
  const offset = ctz(differing | (1 << (PREFIX - 1)));
  return (load<u8>(a + offset) ^ flip) > (load<u8>(b + offset) ^ flip);
}
