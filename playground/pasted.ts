// Bases that are pasted without a header.
import { isMostlyBases } from "../src/inputs/sequences/rules.js";

export const ONLY_BASES = /^[ACGTUNRYSWKMBDHV\s]*$/i;

/** The one sequence that several lines of bases spell, whatever their widths. */
export const joinedBases = (text: string): string | undefined =>
  text.trim().includes("\n") && ONLY_BASES.test(text) && isMostlyBases(text) ? text.replace(/\s/g, "") : undefined;
