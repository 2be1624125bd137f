// A gap that is too long for the band stops an alignment. A bridge is a guess at that gap: the one after which the next
// bases fit the unit best.
import { MAX_DELETED, UNIT } from "../../kernel/approximate/layout.js";
import type { Scores } from "./settings.js";

export const MIN_BRIDGE = MAX_DELETED + 1;
export const MAX_BRIDGE = 60;
/** The bases that are compared after a gap, and how many of them may differ. */
const LANDING = 32;
const MOST_MISMATCHES = 10;
/** How far past a gap it looks. */
export const LANDINGS = 2 * LANDING;

/** Where an alignment stopped: the address of the next base, and the next column of the laid unit. */
export interface Bank {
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
export function findBridge(bytes: Uint8Array, bank: Bank, longest: number, scores: Scores): Bridge | undefined {
  const { text, available, phase, period, step } = bank;
  const further = {
    text: text + step * LANDING,
    available: available - LANDING,
    phase: turned(phase, step * LANDING, period),
    period,
    step,
  };
  return bestBridge(bytes, bank, longest, scores) ?? bestBridge(bytes, further, longest, scores);
}

function bestBridge(bytes: Uint8Array, bank: Bank, longest: number, scores: Scores): Bridge | undefined {
  let best: Bridge | undefined;
  let leastCost = Infinity;
  const consider = (inserted: number, deleted: number) => {
    const mismatches = inserted + LANDING <= bank.available ? mismatchesAfter(bytes, bank, inserted, deleted) : LANDING;
    const cost = (inserted + deleted) * scores.gap + mismatches * (scores.match + scores.mismatch);
    if (mismatches > MOST_MISMATCHES || cost >= leastCost) return;
    best = { inserted, deleted };
    leastCost = cost;
  };
  for (let length = MIN_BRIDGE; length <= longest; length++) {
    consider(length, 0);
    if (length < bank.period) consider(0, length);
  }
  return best;
}

/** The column that is so many further on. */
export const turned = (phase: number, columns: number, period: number): number =>
  (phase + (columns % period) + period) % period;

/** Stops counting once they are too many. */
function mismatchesAfter(bytes: Uint8Array, { text, phase, period, step }: Bank, inserted: number, deleted: number) {
  let column = turned(phase, step * deleted, period);
  let mismatches = 0;
  for (let base = inserted; base < inserted + LANDING && mismatches <= MOST_MISMATCHES; base++) {
    if (bytes[text + step * base] !== bytes[UNIT + column]) mismatches++;
    column += step;
    column = column === period ? 0 : column < 0 ? period - 1 : column;
  }
  return mismatches;
}
