// What a search goes by.
import type { Filter } from "../runs/engines/filter.js";
import type { ApproximateOptions } from "./types.js";

export interface Scores {
  match: number;
  mismatch: number;
  gap: number;
}

export interface Settings {
  scores: Scores;
  minScore: number;
  /** Its greatest period bounds the search. The rest only drops rows. */
  filter: Filter;
  engine: NonNullable<ApproximateOptions["engine"]>;
  /** Whether hits get their CIGARs. It changes nothing else of them. */
  keepsAlignments?: boolean;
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

export const DEFAULT_SCORES = [2, 7, 7] as const;
export const DEFAULT_MIN_SCORE = 50;
export const DEFAULT_MAX_PERIOD = 2000;
/** Nothing with fewer copies is a repeat. */
export const LEAST_COPIES = 1.8;
/** A cell is a byte, in which a block's gains and losses must fit. */
export const MAX_MATCH = 5;
export const MAX_PENALTY = 20;

/** What an alignment may lose and go on: the score of so many matches, but always a few mismatches. */
export const dropOf = (matches: number, { match, mismatch }: Scores): number => Math.max(matches * match, 4 * mismatch);

export const leastCopies = ({ asksCopiesAsTrf }: Settings, period: number): number =>
  asksCopiesAsTrf ? (1000 - Math.min(100, Math.max(50, period))) / 500 : LEAST_COPIES;

/** No repeat is shorter. */
export const leastLength = ({ minScore, scores }: Settings): number => Math.max(2, Math.ceil(minScore / scores.match));
