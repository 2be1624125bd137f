// Runs whose roots the chain is passing, and which go on far enough for it to jump over them.
import { minLongPeriod } from "../limits";

@unmanaged
export class Jump {
  /** The latest root that was chained. */
  root: u32;
  period: u32;
  runEnd: u32;
}

/** In periods, or in least long periods if those are longer: the least jump, and what it leaves of the run. */
const MARGIN: u32 = 3;

// One of each, since a long unit may hold runs of the other kind.
const IN_LONG_RUN = <u32>memory.data(<i32>offsetof<Jump>(), 4);
const IN_OTHER_RUN = <u32>memory.data(<i32>offsetof<Jump>(), 4);

/** From here on the chain has been deep inside the long run, and has found no other. */
let quietSince: u32 = 0;

export function forgetJumps(): void {
  memory.fill(IN_LONG_RUN, 0, offsetof<Jump>());
  memory.fill(IN_OTHER_RUN, 0, offsetof<Jump>());
}

/** Notes that the chain has paired `position` with the sample `distance` before it, and that they match up to `end`. */
// @inline
export function noteMatch(position: u32, distance: u32, end: u32): void {
  if (<u64>(end - position) > <u64>max(distance, minLongPeriod) * (MARGIN * 2 + 1)) noteRoot(position, distance, end);
}

function noteRoot(root: u32, period: u32, runEnd: u32): void {
  const isLong = period >= minLongPeriod;
  const jump = changetype<Jump>(isLong ? IN_LONG_RUN : IN_OTHER_RUN);
  // A run of a smaller period overlaps this one by less than two periods, so from there on every copy has the same runs.
  if (isLong && (jump.period !== period || jump.runEnd !== runEnd)) quietSince = root + 2 * period;
  jump.root = root;
  jump.period = period;
  jump.runEnd = runEnd;
}

/** A long run that is found inside another recurs in every copy, and a jump would miss those. */
// @inline
export function noteLongRun(nextRoot: u32): void {
  quietSince = max(quietSince, nextRoot);
}

/** A jump from the last root before `cursor`, if there is one. */
export function jumpBefore(cursor: u32): Jump | null {
  const long = changetype<Jump>(IN_LONG_RUN);
  if (long.root + long.period >= cursor && long.root - long.period >= quietSince) return long;
  const other = changetype<Jump>(IN_OTHER_RUN);
  return other.root + other.period >= cursor ? other : null;
}

export function rootsToJump(jump: Jump): u32 {
  return (jump.runEnd - jump.root - MARGIN * max(jump.period, minLongPeriod)) / jump.period;
}
