// A region as samtools writes it. A name may hold a colon itself, so a text has two readings until the names are known.
import { UsageError } from "../../bytes/errors.js";

/** Past any position. */
export const FAR_END = 2 ** 32 - 1;

export interface RegionText {
  text: string;
  /** The name, if all of the text is one. Braces rule that out. */
  whole?: string;
  /** Positions are from 0, with the end exclusive. */
  ranged?: { name: string; start: number; end: number };
  /** What is wrong with what follows the last colon, if no record has the whole name. */
  flaw?: { name: string; problem: string; isMeantAsRange: boolean };
}

/** What a region overlaps. An empty one is a point, which as for bedtools touches the position on each side. */
export function spanOf(start: number, end: number): { start: number; end: number } {
  const reach = start === end ? 1 : 0;
  return { start: Math.min(Math.max(0, start - reach), FAR_END - 1), end: Math.min(end + reach, FAR_END) };
}

/** A point needs a factor after it, since it may otherwise set off thousands. */
const NUMBER = String.raw`(?:\d{1,3}(?:,\d{2,3})*,\d{3}|\d+|(?=\.\d))(?:(?:\.\d*)?(?:[kmg]b?|e[+-]?\d+))?`;
const RANGE = new RegExp(`^(?=.*\\d|$) *\\+?(${NUMBER})?(?:- *\\+?(${NUMBER})?)?$`, "i");

/** The exponent is left to the parser, which is exact where a product would not be. */
const positionOf = (text: string): number =>
  Number(
    text.replaceAll(",", "").replace(/([kmg])b?$/i, (_, unit) => `e${3 * ("kmg".indexOf(unit.toLowerCase()) + 1)}`),
  );

const HOW = "write NAME or NAME:FROM-TO, as in chr1:1,001-2,000";

export const badRegion = (text: string, problem: string): UsageError => new UsageError(`--region "${text}" ${problem}`);

export function readRegionText(text: string): RegionText {
  if (text.trim() === "") throw badRegion(text, `is empty; ${HOW}`);
  const braced = /^\{(.+)\}(?::(.*))?$/s.exec(text);
  if (braced && braced[2] === undefined) return { text, whole: braced[1] };
  const [, name, range] = braced ?? /^(.*):([^:]*)$/s.exec(text) ?? [];
  const whole = braced ? undefined : text;
  if (range === undefined) return { text, whole };

  const match = RANGE.exec(range);
  const [from, to] = [match?.[1] ?? "1", match?.[2] ?? "Infinity"].map(positionOf);
  let problem = match && name ? undefined : `has no range of numbers after its colon; ${HOW}`;
  if (from === 0) problem = "starts at 0, but its positions count from 1";
  else if (from % 1 > 0 || to % 1 > 0) problem = "has a position that is no whole number";
  else if (to < from) problem = "ends before it starts";
  if (!problem) return { text, whole, ranged: { name, ...spanOf(from - 1, to) } };
  if (braced) throw badRegion(text, problem);
  // After a colon, a letter is more likely the rest of a mistyped name.
  return { text, whole, flaw: { name, problem, isMeantAsRange: name === "" || !/^[A-Za-z]/.test(range) } };
}
