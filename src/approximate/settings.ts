// What a caller may choose, checked.
import { MAX_PERIOD } from "../../kernel/approximate/layout.js";
import { grouped } from "../bytes/display.js";
import type { Filter } from "../runs/engines/filter.js";
import { checkChoice, checkNumber, describe, ENGINES, readFilter } from "../runs/options.js";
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

function checkAtMost(name: string, value: number, most: number): number {
  if (value > most) throw new RangeError(`${name} must be at most ${grouped(most)}, not ${value}`);
  return value;
}

export function readScores(scores: unknown): Scores {
  if (!Array.isArray(scores) || scores.length !== 3) {
    throw new TypeError(`scores must be three numbers, for a match, a mismatch and a gap, not ${describe(scores)}`);
  }
  const read = (name: string, value: unknown, most: number) => checkAtMost(name, checkNumber(name, value, 1), most);
  return {
    match: read("the score of a match", scores[0], MAX_MATCH),
    mismatch: read("the cost of a mismatch", scores[1], MAX_PENALTY),
    gap: read("the cost of a gap", scores[2], MAX_PENALTY),
  };
}

export function readSettings(options: ApproximateOptions): Settings {
  const { scores = DEFAULT_SCORES, minScore = DEFAULT_MIN_SCORE, engine = "auto" } = options;
  const { maxPeriod = DEFAULT_MAX_PERIOD, minCopies = LEAST_COPIES } = options;
  checkChoice("engine", engine, ENGINES);
  const filter = readFilter({ ...options, maxPeriod, minCopies });
  checkAtMost("maxPeriod", maxPeriod, MAX_PERIOD);
  return { scores: readScores(scores), minScore: checkNumber("minScore", minScore, 1), filter, engine };
}

/** What an alignment may lose and go on: the score of so many matches, but always a few mismatches. */
export const dropOf = (matches: number, { match, mismatch }: Scores): number => Math.max(matches * match, 4 * mismatch);

export const leastCopies = ({ asksCopiesAsTrf }: Settings, period: number): number =>
  asksCopiesAsTrf ? (1000 - Math.min(100, Math.max(50, period))) / 500 : LEAST_COPIES;

/** No repeat is shorter. */
export const leastLength = ({ minScore, scores }: Settings): number => Math.max(2, Math.ceil(minScore / scores.match));
