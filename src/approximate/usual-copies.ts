// Where copies differ much, votes can settle on a unit that is a base or two off the length of most copies, and that
// scores as well as the right one. The copies of the usual length then give another.

import { LANES, LETTERS } from "../../kernel/approximate/layout.js";
import { visitSteps } from "../alignment/cigar.js";
import type { Hit } from "../repeats/hit.js";
import { timesIn } from "./compare.js";
import { letterOf } from "./loops/loops.js";

/** Fewer copies have no usual length. */
export const MANY_COPIES = 8;
const MOST_VOTERS = 31;

/** If most copies have another length than the unit: the commonest base at each place of some, and where one starts. */
export function usualUnit(hit: Hit, bytes: Uint8Array, shift: number): { unit: Uint8Array; start: number } | undefined {
  const { period, span } = hit;
  if (period < LANES || span < MANY_COPIES * period || hit.end - hit.start === span) return undefined;
  const cuts: number[] = [];
  visitSteps(hit, (_step, _count, position, column) => column > 0 || cuts.push(position));
  const length = Int32Array.from(cuts.slice(1), (cut, copy) => cut - cuts[copy]).sort()[(cuts.length - 1) >> 1];
  const starts = cuts.filter((cut, copy) => cuts[copy + 1] - cut === length);
  if (length === period || timesIn(period, length) !== 1 || 2 * starts.length < cuts.length - 1) return undefined;
  const voters = starts.slice(0, MOST_VOTERS).map((start) => start + shift);
  const counts = new Uint8Array(LETTERS);
  const unit = new Uint8Array(length).map((_, at) => {
    let best = bytes[voters[0] + at];
    counts.fill(0);
    for (const voter of voters)
      if (++counts[letterOf(bytes[voter + at])] > counts[letterOf(best)]) best = bytes[voter + at];
    return best;
  });
  return { unit, start: starts[0] };
}
