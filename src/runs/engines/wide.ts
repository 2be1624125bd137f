// Symbols of 2, 4 or 8 bytes need no kernel of their own. A run of their bytes, cut to whole symbols,
// is a run of symbols if two periods are left, and every run of symbols arises so, once.
import { type Filter, shortestKept } from "./filter.js";
import type { Realignment } from "./realigned.js";

/** period ÷ gcd(period, symbolBytes), where `symbolBytes` is a power of two. */
function periodInSymbols(period: number, symbolBytes: number): number {
  const bits = period | symbolBytes;
  return period >>> (31 - Math.clz32(bits & -bits));
}

export function shortestKeptInBytes(filter: Filter, period: number, symbolBytes: number): number {
  return symbolBytes * shortestKept(filter, periodInSymbols(period, symbolBytes));
}

export function wholeSymbols(symbolBytes: number): Realignment {
  const shift = Math.log2(symbolBytes);
  return {
    earliestStart: (byte) => Math.ceil(byte / symbolBytes),
    realign({ length, starts, ends, periods }) {
      for (let run = 0; run < length; run++) {
        starts[run] = (starts[run] + symbolBytes - 1) >>> shift;
        ends[run] >>>= shift;
        periods[run] = periodInSymbols(periods[run], symbolBytes);
      }
    },
  };
}
