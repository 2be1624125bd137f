// A gap that is too long for the band stops an alignment, and so does a long stretch of unknown letters. A bridge is a
// guess at the way across.
import { LANDING, MIN_BRIDGE, UNKNOWN_BASE } from "../../kernel/approximate/layout.js";
import type { Scores } from "../alignment/cigar.js";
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

/** It passes so many bases of the text, and of the unit. A gap passes only those of one, and any other as many of both. */
export interface Bridge {
  isGap: boolean;
  rows: number;
  columns: number;
}

/** At most. */
export const costOf = ({ isGap, rows, columns }: Bridge, { mismatch, gap }: Scores): number =>
  isGap ? (rows + columns) * gap : rows * mismatch;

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
  return length - first >= MIN_BRIDGE && length - first <= most
    ? { isGap: false, rows: length, columns: length }
    : undefined;
}

/** The gap after which the next bases fit the unit best. A short gap in the first landing spoils it, so a second is tried behind it. */
export function gapBridge(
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
  return gap === 0 ? undefined : { isGap: true, rows: Math.max(0, gap), columns: Math.max(0, -gap) };
}
