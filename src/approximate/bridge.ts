// A gap that is too long for the band stops an alignment. A bridge is a guess at that gap: the one after which the next
// bases fit the unit best.
import { LANDING } from "../../kernel/approximate/layout.js";
import type { Loops } from "./loops/loops.js";
import { turned } from "./loops/loops.js";

export const MAX_BRIDGE = 60;
/** How far past a gap it looks. */
export const LANDINGS = 2 * LANDING;

/** Where an alignment stopped: the address of the next base, and the next column of the laid unit. */
export interface AlignmentEnd {
  text: number;
  /** How many bases there are from there on. */
  available: number;
  phase: number;
  period: number;
  /** 1 to the right, and −1 to the left. */
  step: number;
}

/** One of the two is 0. */
export interface Bridge {
  inserted: number;
  deleted: number;
}

/** A short gap in the first landing spoils it, so a second is tried behind it. */
export function findBridge(
  loops: Loops,
  { text, available, phase, period, step }: AlignmentEnd,
  longest: number,
): Bridge | undefined {
  const gap =
    loops.bestGap(text, available, phase, period, step, longest) ||
    loops.bestGap(
      text + step * LANDING,
      available - LANDING,
      turned(phase, step * LANDING, period),
      period,
      step,
      longest,
    );
  return gap === 0 ? undefined : { inserted: Math.max(0, gap), deleted: Math.max(0, -gap) };
}
