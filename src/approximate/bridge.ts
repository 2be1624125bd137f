// A gap that is too long for the band stops an alignment. A bridge is a guess at that gap: the one after which the next
// bases fit the unit best.
import { LANDING, MIN_BRIDGE, UNKNOWN_BASE } from "../../kernel/approximate/layout.js";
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

/** The bases and the columns that it passes. A gap has none of one, and a stretch of unknown letters as many of both. */
export interface Bridge {
  inserted: number;
  deleted: number;
}

/** An alignment stops at its last match, which may be so many bases before a stretch of unknown letters. */
const UNKNOWN_REACH = 16;

/** To the far end of such a stretch, if it has at most `most` letters and is too long for the band to be sure of. */
export function unknownBridge(
  bytes: Uint8Array,
  { text, available, step }: AlignmentEnd,
  most: number,
): Bridge | undefined {
  if (most < MIN_BRIDGE) return undefined;
  let first = 0;
  while (first < UNKNOWN_REACH && bytes[text + step * first] !== UNKNOWN_BASE) first++;
  let length = first;
  while (length < available && bytes[text + step * length] === UNKNOWN_BASE) length++;
  return length - first >= MIN_BRIDGE && length - first <= most ? { inserted: length, deleted: length } : undefined;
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
