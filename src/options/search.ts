// The options that say which repeats there are, and the settings that they make.

import { MAX_PERIOD } from "../../kernel/approximate/layout.js";
import type { Settings } from "../approximate/settings.js";
import {
  DEFAULT_MAX_PERIOD,
  DEFAULT_MIN_SCORE,
  DEFAULT_SCORES,
  LEAST_COPIES,
  MAX_MATCH,
  MAX_PENALTY,
} from "../approximate/settings.js";
import { grouped } from "../bytes/display.js";
import { UsageError } from "../bytes/errors.js";
import type { Filter } from "../runs/engines/filter.js";
import { KEEP_ALL } from "../runs/engines/filter.js";
import { checkNumber, describe } from "../runs/options.js";
import type { Option, ValuesOf } from "./option.js";
import { checkAtMost, wholeNumber } from "./option.js";

function readScores(_: string, scores: unknown): number[] {
  if (!Array.isArray(scores) || scores.length !== 3) {
    throw new TypeError(`scores must be three numbers, for a match, a mismatch and a gap, not ${describe(scores)}`);
  }
  return ["the score of a match", "the cost of a mismatch", "the cost of a gap"].map((name, at) =>
    checkAtMost(name, checkNumber(name, scores[at], 1), at === 0 ? MAX_MATCH : MAX_PENALTY),
  );
}

const scores: Option<readonly number[]> = {
  flag: "--scores <m,x,g>",
  help: `for a match, a mismatch and a gap (default: ${DEFAULT_SCORES})`,
  read: readScores,
  parse(text) {
    try {
      return readScores(
        "",
        text.split(",").map((part) => (/^\s*\d+\s*$/.test(part) ? Number(part) : Number.NaN)),
      );
    } catch {
      throw new UsageError(
        `It must be three whole numbers such as 2,5,7: a match from 1 to ${MAX_MATCH}, a mismatch and a gap from 1 to ${MAX_PENALTY}.`,
      );
    }
  },
};

const minCopies: Option<Filter["minCopies"]> = {
  flag: "--min-copies <n>",
  help: "drop rows with fewer copies; 1:10,2:6,3:5 sets them per period and drops other periods",
  /** Pairs add to those of an earlier `--min-copies`. */
  parse(text, earlier) {
    if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
    const byPeriod = new Map(typeof earlier === "object" ? earlier : []);
    for (const entry of text.split(",")) {
      const [, period, least] = /^\s*([1-9]\d*):(\d+(?:\.\d+)?)\s*$/.exec(entry) ?? [];
      if (!period) throw new UsageError("It must be a number such as 2.5, or period:copies pairs such as 1:10,2:6.");
      if (byPeriod.has(Number(period))) throw new UsageError(`Period ${period} is listed twice.`);
      byPeriod.set(Number(period), Number(least));
    }
    return byPeriod;
  },
  read(name, value) {
    if (typeof value !== "object" || value === null) return checkNumber(name, value, 0, false);
    const byPeriod = Object.entries(value).map(([period, copies]): [number, number] => [
      checkNumber(`a period in ${name}`, Number(period), 1),
      checkNumber(`${name}[${period}]`, copies, 0, false),
    ]);
    if (byPeriod.length === 0)
      throw new RangeError(`${name} lists no period; give a plain object such as { 1: 10, 2: 6 }`);
    return new Map(byPeriod);
  },
  typed: (value) => [typeof value === "object" ? [...value].map((pair) => pair.join(":")).join(",") : `${value}`],
};

/** Each needs `--approximate`. */
export const SEARCH_OPTIONS = {
  minScore: wholeNumber("--min-score <n>", `the least score (default: ${DEFAULT_MIN_SCORE})`, 1),
  scores,
};

export const THRESHOLD_OPTIONS = {
  minPeriod: wholeNumber("--min-period <n>", "drop rows with a smaller period", 1),
  maxPeriod: wholeNumber("--max-period <n>", "drop rows with a larger period", 1),
  minLength: wholeNumber("--min-length <n>", "drop shorter rows", 0),
  minCopies,
};

export type SearchOptions = ValuesOf<typeof SEARCH_OPTIONS & typeof THRESHOLD_OPTIONS> &
  Partial<Pick<Settings, "engine">>;

export function filterOf(options: Partial<Filter>, defaults: Partial<Filter> = {}): Filter {
  const { minPeriod, maxPeriod, minLength, minCopies } = { ...KEEP_ALL, ...defaults, ...options };
  if (minPeriod > maxPeriod) {
    const why = options.maxPeriod === undefined ? ", the default for approximate repeats" : "";
    throw new UsageError(`--min-period ${minPeriod} is above --max-period ${maxPeriod}${why}`);
  }
  return { minPeriod, maxPeriod, minLength, minCopies };
}

export function searchSettings(options: SearchOptions): Settings {
  const { scores: [match, mismatch, gap] = DEFAULT_SCORES, minScore = DEFAULT_MIN_SCORE, engine = "auto" } = options;
  const filter = filterOf(options, { maxPeriod: DEFAULT_MAX_PERIOD, minCopies: LEAST_COPIES });
  if (filter.maxPeriod > MAX_PERIOD) {
    throw new UsageError(`--max-period must be at most ${grouped(MAX_PERIOD)} for approximate repeats`);
  }
  return { scores: { match, mismatch, gap }, minScore, filter, engine };
}
