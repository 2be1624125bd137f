// A string's symbols are code points, but both engines see code units.
import type { Realignment } from "./engines/realigned.js";

const LOW_SURROGATE = /[\udc00-\udfff]/;

export function mayHavePairs(text: string): boolean {
  return LOW_SURROGATE.test(text);
}

/** Whether a surrogate pair stands on both sides of this position. */
export function splitsPair(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00 && (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;
}

/** A run loses its first or last unit if that is half of a pair, there or one period further in. */
export function wholeCodePoints(text: string): Realignment {
  return {
    earliestStart: (unit) => unit,
    realign({ length, starts, ends, periods }) {
      for (let run = 0; run < length; run++) {
        if (splitsPair(text, starts[run]) || splitsPair(text, starts[run] + periods[run])) starts[run]++;
        if (splitsPair(text, ends[run]) || splitsPair(text, ends[run] - periods[run])) ends[run]--;
      }
    },
  };
}
