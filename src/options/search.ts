// The options that say which repeats there are, and the settings that they make.

import type { Preset } from "../approximate/presets.js";
import { SENSITIVE, USUAL } from "../approximate/presets.js";
import type { Settings } from "../approximate/settings.js";
import { LEAST_COPIES, MAX_MATCH, MAX_PENALTY, MAX_PERIOD, MAX_UNKNOWN } from "../approximate/settings.js";
import { grouped } from "../bytes/display.js";
import { UsageError } from "../bytes/errors.js";
import type { Filter } from "../runs/engines/filter.js";
import { KEEP_ALL } from "../runs/engines/filter.js";
import { checkNumber, describe } from "../runs/options.js";
import type { Option, ValuesOf } from "./option.js";
import { checkAtMost, onOrOff, typedNumber, wholeNumber } from "./option.js";

function readScores(_: string, scores: unknown): number[] {
  if (!Array.isArray(scores) || scores.length !== 3) {
    throw new TypeError(
      `scores must be three numbers, for a match, a mismatch and a gap, not ${Array.isArray(scores) ? scores.length : describe(scores)}`,
    );
  }
  return ["the score of a match", "the cost of a mismatch", "the cost of a gap"].map((name, at) =>
    checkAtMost(name, checkNumber(name, scores[at], 1), at === 0 ? MAX_MATCH : MAX_PENALTY),
  );
}

const defaultOf = (name: keyof Preset["defaults"]) =>
  `(default: ${USUAL.defaults[name]}; with --sensitive ${SENSITIVE.defaults[name]})`;

const scores: Option<readonly number[]> = {
  flag: "--scores <m,x,g>",
  help: `what a match gains, and a mismatch and a gap cost ${defaultOf("scores")}`,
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
    if (typedNumber(text) >= 0) return typedNumber(text);
    const byPeriod = new Map(typeof earlier === "object" ? earlier : []);
    // Three digits after a comma belong to the number before, unless they are the next period.
    for (const entry of text.split(/,(?!\d{3}(?:[,.]|$))/)) {
      const [period, least, more] = entry.trim().split(":").map(typedNumber);
      if (!(Number.isInteger(period) && period > 0 && least >= 0 && more === undefined))
        throw new UsageError("It must be a number such as 2.5, or period:copies pairs such as 1:10,2:6.");
      if (byPeriod.has(period)) throw new UsageError(`Period ${period} is listed twice.`);
      byPeriod.set(period, least);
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

/** Each needs `--approximate`, or implies it. */
export const SEARCH_OPTIONS = {
  sensitive: onOrOff("--sensitive", "a slower --approximate that also finds old repeats"),
  minScore: wholeNumber("--min-score <n>", `the least score ${defaultOf("minScore")}`, 1),
  scores,
  minBits: wholeNumber("--min-bits <n>", `drop repeats with fewer bits of evidence ${defaultOf("minBits")}`, 0),
  maxUnknown: wholeNumber(
    "--max-unknown <n>",
    `how many letters such as N in a row a repeat may span ${defaultOf("maxUnknown")}`,
    0,
    MAX_UNKNOWN,
  ),
};

export const THRESHOLD_OPTIONS = {
  minPeriod: wholeNumber("--min-period <n>", "drop rows with a smaller period", 1),
  maxPeriod: wholeNumber(
    "--max-period <n>",
    `the largest period (default: none for runs; with --approximate ${USUAL.defaults.maxPeriod}; with --sensitive ${SENSITIVE.defaults.maxPeriod}). It also steers the approximate search, so other rows can change`,
    1,
  ),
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
  const preset = options.sensitive ? SENSITIVE : USUAL;
  const { scores, minScore, minBits, maxUnknown, engine = "auto" } = { ...preset.defaults, ...options };
  const [match, mismatch, gap] = scores;
  const filter = filterOf(options, { maxPeriod: preset.defaults.maxPeriod, minCopies: LEAST_COPIES });
  if (filter.maxPeriod > MAX_PERIOD) {
    throw new UsageError(`--max-period must be at most ${grouped(MAX_PERIOD)} for approximate repeats`);
  }
  return { preset, scores: { match, mismatch, gap }, minScore, minBits, maxUnknown, filter, engine };
}
