import { LANDING, MIN_BRIDGE, MOST_MISMATCHES, UNIT } from "../../../kernel/approximate/layout.js";
import type { Scores } from "../../alignment/cigar.js";
import type { Loops, Views } from "./loops.js";
import { turned } from "./loops.js";

export function bestGapPlainly(
  { bytes }: Views,
  { match, mismatch, gap }: Scores,
  ...[text, available, phase, period, step, longest]: Parameters<Loops["bestGap"]>
): number {
  let [best, leastCost] = [0, Infinity];
  const consider = (inserted: number, deleted: number) => {
    if (inserted + LANDING > available) return;
    let mismatches = 0;
    for (let at = 0; at < LANDING && mismatches <= MOST_MISMATCHES; at++) {
      const column = turned(phase, step * (deleted + at), period);
      if (bytes[text + step * (inserted + at)] !== bytes[UNIT + column]) mismatches++;
    }
    const cost = (inserted + deleted) * gap + mismatches * (match + mismatch);
    if (mismatches <= MOST_MISMATCHES && cost < leastCost) [best, leastCost] = [inserted - deleted, cost];
  };
  for (let length = MIN_BRIDGE; length <= longest; length++) {
    consider(length, 0);
    if (length < period) consider(0, length);
  }
  return best;
}
