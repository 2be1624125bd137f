import { GAP_COST, LANDING, LANES, MATCH_SCORE, MIN_BRIDGE, MISMATCH_COST, MOST_MISMATCHES, UNIT } from "./layout";

// @inline
function mismatchesOf(bases: u32, columns: u32): i32 {
  const low = i8x16.bitmask(i8x16.ne(v128.load(bases), v128.load(columns, UNIT)));
  const high = i8x16.bitmask(i8x16.ne(v128.load(bases, LANES), v128.load(columns, UNIT + LANES)));
  return popcnt(low | (high << LANES));
}

/** A landing fits the padding of the laid unit, so only its first column need turn. */
export function bestGap(text: u32, available: i32, phase: i32, period: i32, step: i32, longest: i32): i32 {
  if (available < LANDING) return 0;
  const mismatchCost = load<i32>(MATCH_SCORE) + load<i32>(MISMATCH_COST);
  const gapCost = load<i32>(GAP_COST);
  const lowest = step > 0 ? 0 : 1 - LANDING;
  const column = (phase + lowest + LANDING * period) % period;
  let best = 0;
  let leastCost = i32.MAX_VALUE;
  for (let length = MIN_BRIDGE; length <= longest && length * gapCost < leastCost; length++) {
    if (length + LANDING <= available) {
      const mismatches = mismatchesOf(text + lowest + step * length, column);
      const cost = length * gapCost + mismatches * mismatchCost;
      if (mismatches <= MOST_MISMATCHES && cost < leastCost) {
        best = length;
        leastCost = cost;
      }
    }
    if (length < period) {
      const moved = column + step * length;
      const mismatches = mismatchesOf(text + lowest, moved + (moved < 0 ? period : moved >= period ? -period : 0));
      const cost = length * gapCost + mismatches * mismatchCost;
      if (mismatches <= MOST_MISMATCHES && cost < leastCost) {
        best = -length;
        leastCost = cost;
      }
    }
  }
  return best;
}
