// What a search left out, and the notes that say so.

import { grouped } from "../bytes/display.js";
import type { Settings } from "./settings.js";

/** `passedOver` is how many of the `bases` were searched less well, since the allowance of work ran out. */
export type Omissions = Record<"bases" | "passedOver" | "tooLong", number>;

export const noOmissions = (): Omissions => ({ bases: 0, passedOver: 0, tooLong: 0 });

export function* notesOnOmissions({ bases, passedOver, tooLong }: Omissions, settings: Settings): Generator<string> {
  if (passedOver > 0) {
    const percent = Math.min(100, (100 * passedOver) / bases);
    const share = percent < 0.01 ? "under 0.01" : Number(percent.toPrecision(2));
    yield `in ${share}% of the bases, repeats are so dense that the search passed over some seeds; weak repeats there may be missing`;
  }
  // TRF's MaxPeriod is always given, and TRF says nothing of what lies above it.
  if (tooLong > 0 && !settings.asksCopiesAsTrf) {
    const repeats = tooLong === 1 ? "1 repeat" : `${grouped(tooLong)} repeats`;
    yield `left out ${repeats} with a unit just above --max-period ${settings.filter.maxPeriod}; raise that to find longer units`;
  }
}
