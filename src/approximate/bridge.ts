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
export function findBridge(memory: DataView, bank: Bank, longest: number, scores: Scores): Bridge | undefined {
  const { text, available, phase, period, step } = bank;
  const further = {
    text: text + step * LANDING,
    available: available - LANDING,
    phase: turned(phase, step * LANDING, period),
    period,
    step,
  };
  return bestBridge(memory, bank, longest, scores) ?? bestBridge(memory, further, longest, scores);
}

function bestBridge(memory: DataView, bank: Bank, longest: number, scores: Scores): Bridge | undefined {
  let best: Bridge | undefined;
  let leastCost = Infinity;
  const consider = (inserted: number, deleted: number) => {
    const mismatches =
      inserted + LANDING <= bank.available ? mismatchesAfter(memory, bank, inserted, deleted) : LANDING;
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

/** Four bases at a time, until they are too many. A landing fits the padding of the laid unit, so it need not turn. */
function mismatchesAfter(memory: DataView, { text, phase, period, step }: Bank, inserted: number, deleted: number) {
  const lowest = step > 0 ? 0 : 1 - LANDING;
  const bases = text + step * inserted + lowest;
  const columns = UNIT + turned(phase, step * deleted + lowest, period);
  let mismatches = 0;
  for (let at = 0; at < LANDING && mismatches <= MOST_MISMATCHES; at += 4) {
    const differing = memory.getInt32(bases + at, true) ^ memory.getInt32(columns + at, true);
    // Bases are below 128, so a byte carries into its top bit unless it is 0. The product sums those bits.
    mismatches += Math.imul(((differing + 0x7f7f7f7f) >>> 7) & 0x01010101, 0x01010101) >>> 24;
  }
  return mismatches;
}
