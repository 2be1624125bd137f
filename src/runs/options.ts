// Checks a caller's options.
import { type Filter, KEEP_ALL } from "./engines/filter.js";
import type { Ordering, RunOptions } from "./types.js";

export type AnyOptions = RunOptions & Partial<Ordering<never>>;
export type Compare = (a: unknown, b: unknown) => unknown;

export interface Settings {
  filter: Filter;
  engine: NonNullable<RunOptions["engine"]>;
  compare: Compare | undefined;
}

const NAMES = ["minPeriod", "maxPeriod", "minLength", "minCopies", "engine", "compare"];
export const ENGINES = ["auto", "simd", "portable"];
const DEFAULTS: Settings = { filter: KEEP_ALL, engine: "auto", compare: undefined };

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || value === undefined || typeof value === "number") return String(value);
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function checkNames(options: unknown, names: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`options must be an object, not ${describe(options)}`);
  }
  for (const name of Object.keys(options)) {
    if (!names.includes(name)) throw new TypeError(`${name} is not an option; the options are ${names.join(", ")}`);
  }
}

export function checkNumber(name: string, value: unknown, least: number, whole = true): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${describe(value)}`);
  if (!(value >= least) || (whole && Math.floor(value) !== value)) {
    throw new RangeError(`${name} must be a ${whole ? "whole " : ""}number of at least ${least}, not ${value}`);
  }
  return value;
}

export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value)) {
    throw new RangeError(`${name} must be one of ${choices.map(describe).join(", ")}, not ${describe(value)}`);
  }
}

function readFilter(options: Omit<RunOptions, "engine">): Filter {
  const { minPeriod = 1, maxPeriod = Infinity, minLength = 0, minCopies = 2 } = options;
  checkNumber("minPeriod", minPeriod, 1);
  checkNumber("maxPeriod", maxPeriod, 1);
  checkNumber("minLength", minLength, 0);
  checkNumber("minCopies", minCopies, 0, false);
  if (minPeriod > maxPeriod) throw new RangeError(`minPeriod (${minPeriod}) is above maxPeriod (${maxPeriod})`);
  return { minPeriod, maxPeriod, minLength, minCopies };
}

export function readOptions(options: AnyOptions | undefined): Settings {
  if (options === undefined) return DEFAULTS;
  checkNames(options, NAMES);
  const { engine = "auto", compare } = options;
  checkChoice("engine", engine, ENGINES);
  if (compare !== undefined && typeof compare !== "function") {
    throw new TypeError(`compare must be a function, not ${describe(compare)}`);
  }
  return { filter: readFilter(options), engine, compare: compare as Compare | undefined };
}
