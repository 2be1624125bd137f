// What a search goes by.

import type { Scores } from "../alignment/cigar.js";
import type { Hit } from "../repeats/hit.js";
import type { Filter } from "../runs/engines/filter.js";
import type { Preset } from "./presets.js";
import type { ApproximateOptions } from "./types.js";

export interface Settings {
  preset: Preset;
  scores: Scores;
  minScore: number;
  /** It only drops rows. */
  minBits: number;
  /** So many letters in a row that match nothing are mismatches. More end a repeat. */
  maxUnknown: number;
  /** Its greatest period bounds the search. The rest only drops rows. */
  filter: Filter;
  engine: NonNullable<ApproximateOptions["engine"]>;
  keepsRedundant?: boolean;
  /** TRF asks for 1.9 copies of a unit of up to 50 bases, and for 1.8 from 100 on. */
  asksCopiesAsTrf?: boolean;
  /** Tests shrink these, which changes the rows. */
  sizes?: Sizes;
}

export interface Sizes {
  tile: number;
  margin: number;
  /** How many rows of an alignment are held at a time. */
  chunkRows: number;
}

export const MAX_PERIOD = 100_000;
export const MAX_UNKNOWN = 100;
/** Nothing with fewer copies is a repeat. */
export const LEAST_COPIES = 1.8;
/** A cell is a byte, in which a block's gains and losses must fit. */
export const MAX_MATCH = 5;
export const MAX_PENALTY = 20;

/** What an alignment may lose and go on: the score of so many matches, but always a few mismatches. */
export const dropOf = (matches: number, { match, mismatch }: Scores): number => Math.max(matches * match, 4 * mismatch);

export const leastCopies = ({ asksCopiesAsTrf }: Settings, period: number): number =>
  asksCopiesAsTrf ? (1000 - Math.min(100, Math.max(50, period))) / 500 : LEAST_COPIES;

export const isRepeat = (
  { score, span, period }: Pick<Hit, "score" | "span" | "period">,
  settings: Settings,
): boolean =>
  score >= settings.minScore &&
  score > settings.scores.match * period &&
  span / period >= leastCopies(settings, period);

/** The search looks a little past the greatest period, so that a unit just above it is not taken for one just below. */
export const longestSearched = ({ filter }: Settings): number => filter.maxPeriod + Math.ceil(filter.maxPeriod / 20);

/** By the preset's threshold and not the user's: `--min-bits` must not change which hit stands for which. */
export const mayBeChance = (bits: number, { preset }: Settings): boolean => bits < preset.defaults.minBits;

/** Whether a hit may stand for another. One that is too long, or may be chance, will not be shown by default. */
export const isTrusted = ({ period, bits }: Hit, settings: Settings): boolean =>
  period <= settings.filter.maxPeriod && !mayBeChance(bits, settings);

/** No repeat is shorter. */
export const leastLength = ({ minScore, scores }: Settings): number => Math.max(2, Math.ceil(minScore / scores.match));
