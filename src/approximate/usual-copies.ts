// Where copies differ much, votes can settle on a unit that is a base or two off the length of most copies, and that
// scores as well as the right one. The copies of the usual length then give another.

import { LANES, LETTERS } from "../../kernel/approximate/layout.js";
import { DELETION, INSERTION, visitSteps } from "../alignment/cigar.js";
import type { Hit } from "../repeats/hit.js";
import { timesIn } from "./compare.js";
import { letterOf } from "./loops/loops.js";

/** Fewer copies have no usual length. */
export const MANY_COPIES = 8;
/** In thousandths. Copies that are closer to their unit leave no doubt of its length. */
const CLOSE_IDENTITY = 920;
const MOST_VOTERS = 31;

/** Of the copies, so many must have one length. */
const LEAST_SHARE = 0.4;
/** Gaps near a cut fall on either side of it, and blur the lengths. So the copies are cut at several columns in turn. */
const CUTS = 3;

/** The copies of the length that most have. */
function commonestCopies(hit: Hit): { length: number; starts: number[] } {
  const columns = Array.from({ length: CUTS }, (_, cut) => Math.floor((cut * hit.period) / CUTS));
  const lastCuts = columns.map(() => -1);
  const startsByLength = columns.map(() => new Map<number, number[]>());
  let best = { length: hit.period, starts: [] as number[] };
  visitSteps(hit, (step, count, position, first) => {
    for (let cut = 0; cut < CUTS && step !== INSERTION; cut++) {
      if (columns[cut] < first || columns[cut] >= first + count) continue;
      const start = lastCuts[cut];
      const end = position + (step === DELETION ? 0 : columns[cut] - first);
      lastCuts[cut] = end;
      if (start < 0) continue;
      const starts = startsByLength[cut].get(end - start) ?? [];
      startsByLength[cut].set(end - start, starts);
      if (starts.push(start) > best.starts.length) best = { length: end - start, starts };
    }
  });
  return best;
}

/** If many copies have another length than the unit: the commonest base at each place of some, and where one starts. */
export function usualUnit(hit: Hit, bytes: Uint8Array, shift: number): { unit: Uint8Array; start: number } | undefined {
  const { period, span } = hit;
  if (period < LANES || span < MANY_COPIES * period || hit.identity >= CLOSE_IDENTITY) return undefined;
  const { length, starts } = commonestCopies(hit);
  if (length === period || timesIn(period, length) !== 1 || starts.length < LEAST_SHARE * (span / period))
    return undefined;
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
