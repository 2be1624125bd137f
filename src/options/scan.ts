// The options of a scan beside those of its search: what is kept, and how the input is read.

import { UsageError } from "../bytes/errors.js";
import type { RegionText } from "../filters/regions/region-text.js";
import { readRegionText, spanOf } from "../filters/regions/region-text.js";
import type { InputFormat } from "../inputs/recognize.js";
import { INPUT_FORMATS } from "../inputs/recognize.js";
import { SEQUENCE_FORMATS } from "../inputs/sequences/detect.js";
import { SYMBOL_UNITS } from "../inputs/text/text-input.js";
import { checkNames, checkNumber, describe } from "../runs/options.js";
import type { KnownUnits } from "../units/known-units.js";
import type { Declared, Option, ValuesOf } from "./option.js";
import { flagOf, oneOf, onOrOff, wholeNumber } from "./option.js";
import { SEARCH_OPTIONS, THRESHOLD_OPTIONS } from "./search.js";

/** Each thread costs memory, and more than this seldom get more from a disk. */
export const DEFAULT_THREADS_CAP = 8;
export const MAX_THREADS = 64;

function listOf<Item>(name: string, value: unknown, readItem: (name: string, item: unknown) => Item): Item[] {
  if (!Array.isArray(value)) throw new TypeError(`${name} must be an array, not ${describe(value)}`);
  if (value.length === 0) throw new RangeError(`${name} is empty, so nothing would be kept; leave it out to keep all`);
  return value.map((item, index) => readItem(`${name}[${index}]`, item));
}

function readText(name: string, value: unknown): string {
  if (typeof value !== "string" || value === "")
    throw new TypeError(`${name} must be a string that is not empty, not ${describe(value)}`);
  return value;
}

function readRegion(place: string, region: unknown): RegionText {
  if (typeof region !== "object" || region === null)
    throw new TypeError(`${place} must be { name, start, end }, not ${describe(region)}`);
  checkNames(region, ["name", "start", "end"]);
  const given = region as Record<string, unknown>;
  const name = readText(`${place}.name`, given.name);
  const start = checkNumber(`${place}.start`, given.start ?? 0, 0);
  const end = checkNumber(`${place}.end`, given.end ?? Infinity, start);
  return { text: name, ranged: { name, ...spanOf(start, end) } };
}

const motifs: Option<string[]> = {
  flag: "--motif <a,b,...>",
  help: "keep these units, in any rotation and on either strand; ambiguity codes such as N are allowed",
  parse(text, earlier = []) {
    const units = text.split(",").map((unit) => unit.trim());
    if (units.includes("")) throw new UsageError("It must be units between commas, such as CAG,TTAGGG.");
    return [...earlier, ...units];
  },
  read: (name, value) => listOf(name, value, readText),
};

const unitsFile: Option<string> = {
  flag: "--units <file>",
  help: "keep and name the repeats that are like a unit of this FASTA; implies --approximate, up to period 10000",
  parse(path, earlier) {
    if (earlier !== undefined) throw new UsageError("It takes one file; put all the units in that.");
    return path;
  },
};

const regions: Option<RegionText[]> = {
  flag: "--region <name[:from-to]>",
  help: "keep what overlaps this; positions count from 1",
  parse: (text, earlier = []) => [...earlier, readRegionText(text)],
  read: (name, value) => listOf(name, value, readRegion),
  typed: (all) => all.map(({ text }) => text),
};

const bedFiles: Option<string[]> = {
  flag: "--regions <file>",
  help: "the same for each line of a BED file",
  parse: (path, earlier = []) => [...earlier, path],
  typed: (paths) => paths,
};

const sequenceColumn: Option<string> = {
  flag: "--sequence-column <column>",
  help: "which column of a table has the sequences: its name, or its number from 1",
  read: (name, value) => (typeof value === "number" ? String(value) : readText(name, value)),
};

export const APPROXIMATE_OPTIONS = {
  approximate: onOrOff("--approximate", "allow mutations in the repeats of DNA or RNA"),
  ...SEARCH_OPTIONS,
};

export const FILTER_OPTIONS = {
  ...THRESHOLD_OPTIONS,
  motifs,
  unitsFile,
  regions,
  bedFiles,
  disjoint: onOrOff("--disjoint", "of rows that overlap, keep the best"),
  trim: onOrOff("--trim", "of rows that overlap, keep the best and cut the others"),
  merge: wholeNumber("--merge <gap>", "join rows that overlap or lie at most this far apart", 0),
};

export const SEQUENCE_OPTIONS = {
  input: oneOf<InputFormat>(
    ["auto", ...SEQUENCE_FORMATS],
    "--input <format>",
    "by default it is recognised from the content",
  ),
  alphabet: oneOf(["auto", "dna", "protein"], "--alphabet <kind>", "by default it is decided once per file"),
  sequenceColumn,
};

/** Of a command that takes plain text too. */
export const INPUT_OPTIONS = {
  ...SEQUENCE_OPTIONS,
  input: { ...SEQUENCE_OPTIONS.input, choices: INPUT_FORMATS },
  by: oneOf(
    SYMBOL_UNITS,
    "--by <symbol>",
    "read as text; positions count these (default: char, or byte if it is no text)",
  ),
};

export const THREAD_OPTIONS = {
  threads: wholeNumber(
    "-t, --threads <n>",
    `the output is the same for any number (default: the cores, up to ${DEFAULT_THREADS_CAP})`,
    1,
    MAX_THREADS,
  ),
};

/** All that decide which rows there are. */
export const SCAN_OPTIONS = { ...APPROXIMATE_OPTIONS, ...FILTER_OPTIONS, ...INPUT_OPTIONS };
export type ScanOptions = ValuesOf<typeof SCAN_OPTIONS & typeof THREAD_OPTIONS> & {
  /** What `unitsFile` holds. */
  units?: KnownUnits;
  /** Rows give way to alignments with those units. */
  alignsToUnits?: boolean;
};

export const isApproximate = ({ approximate, sensitive, units }: ScanOptions): boolean =>
  Boolean(approximate || sensitive || units);

/** Those of some options that are given, as they would be typed. */
export function typedOptions(options: ScanOptions, declared: Declared): string[] {
  return Object.entries(declared).flatMap(([name, option]) => {
    const value = options[name as keyof ScanOptions];
    if (value === undefined || value === false || value === "auto") return [];
    return value === true
      ? flagOf(option)
      : (option.typed?.(value) ?? [value]).map((text) => `${flagOf(option)} ${text}`);
  });
}

/** The flag that the user typed to get approximate repeats, for an error to name. */
export const approximateFlag = ({ units, sensitive }: ScanOptions): string =>
  units ? "--units" : sensitive ? "--sensitive" : "--approximate";
