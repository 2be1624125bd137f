// The options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  DEFAULT_MAX_PERIOD,
  DEFAULT_MIN_SCORE,
  DEFAULT_SCORES,
  MAX_MATCH,
  MAX_PENALTY,
  readScores,
} from "../approximate/settings.js";
import type { Alphabet } from "../core/residues.js";
import { type RegionText, readRegionText } from "../filters/regions/region-text.js";
import { INPUT_FORMATS, type InputFormat } from "../inputs/recognize.js";
import { SYMBOL_UNITS, type SymbolUnit } from "../inputs/text/symbol-text.js";
import { DEFAULT_MAX_UNIT } from "../outputs/rows/format.js";
import type { Filter } from "../runs/engines/filter.js";
import { DEFAULT_THREADS_CAP, defaultThreads, MAX_THREADS } from "../scan/threads/scheduler.js";

export interface OutputOptions {
  output?: string;
  quiet?: boolean;
}

export interface ScanOptions extends OutputOptions, Partial<Filter> {
  input: InputFormat;
  alphabet: Alphabet | "auto";
  threads: number;
  sequenceColumn?: string;
  by?: SymbolUnit;
  string?: string;
  motif?: string[];
  region?: RegionText[];
  regions?: string[];
  disjoint?: boolean;
  merge?: number;
  approximate?: boolean;
  minScore?: number;
  scores?: [number, number, number];
}

export const wholeNumber =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };

/** Pairs add to those of an earlier `--min-copies`. */
function copies(text: string, earlier?: Filter["minCopies"]): Filter["minCopies"] {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  const byPeriod = new Map(typeof earlier === "object" ? earlier : []);
  for (const entry of text.split(",")) {
    const [, period, least] = /^\s*([1-9]\d*):(\d+(?:\.\d+)?)\s*$/.exec(entry) ?? [];
    if (!period)
      throw new InvalidArgumentError("It must be a number such as 2.5, or period:copies pairs such as 1:10,2:6.");
    if (byPeriod.has(Number(period))) throw new InvalidArgumentError(`Period ${period} is listed twice.`);
    byPeriod.set(Number(period), Number(least));
  }
  return byPeriod;
}

function motifs(text: string, earlier: string[] = []): string[] {
  const units = text.split(",").map((unit) => unit.trim());
  if (units.includes("")) throw new InvalidArgumentError("It must be units between commas, such as CAG,TTAGGG.");
  return [...earlier, ...units];
}

function scores(text: string): number[] {
  const numbers = text.split(",").map((part) => (/^\s*\d+\s*$/.test(part) ? Number(part) : Number.NaN));
  try {
    readScores(numbers);
    return numbers;
  } catch {
    throw new InvalidArgumentError(
      `It must be three whole numbers such as 2,5,7: a match from 1 to ${MAX_MATCH}, a mismatch and a gap from 1 to ${MAX_PENALTY}.`,
    );
  }
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("-o, --output <file>", "write to a file, which appears whole or not at all; .gz compresses")
    .option("-q, --quiet", "no progress bar and no closing line");
}

export function addScanOptions(command: Command, { takesText }: { takesText: boolean }): Command {
  command
    .argument(
      "[file...]",
      `FASTA, FASTQ, GenBank, EMBL, GFF3, GFA, a table${takesText ? ", bare sequence or any text" : " or bare sequence"}, plain or gzip; "-" is standard input`,
    )
    .optionsGroup("Approximate repeats:")
    .option(
      "--approximate",
      `find DNA's repeats with their mutations, not runs; periods up to ${DEFAULT_MAX_PERIOD} by default`,
    )
    .option("--min-score <n>", `the least score (default: ${DEFAULT_MIN_SCORE})`, wholeNumber(1))
    .option("--scores <m,x,g>", `for a match, a mismatch and a gap (default: ${DEFAULT_SCORES})`, scores)
    .optionsGroup("Filters:")
    .option("--min-period <n>", "drop rows with a smaller period", wholeNumber(1))
    .option("--max-period <n>", "drop rows with a larger period", wholeNumber(1))
    .option("--min-length <n>", "drop shorter rows", wholeNumber(0))
    .option(
      "--min-copies <n>",
      "drop rows with fewer copies; 1:10,2:6,3:5 sets them per period and drops other periods",
      copies,
    )
    .option("--motif <a,b,...>", "keep these units, in any rotation and on either strand", motifs)
    .option(
      "--region <name[:from-to]>",
      "keep what overlaps this; positions count from 1",
      (text, earlier: RegionText[] = []) => [...earlier, readRegionText(text)],
    )
    .option("--regions <file>", "the same for each line of a BED file", (path, earlier: string[] = []) => [
      ...earlier,
      path,
    ])
    .option("--disjoint", "of rows that overlap, keep the best")
    .option("--merge <gap>", "join rows that overlap or lie at most this far apart", wholeNumber(0))
    .optionsGroup("Input:")
    .addOption(
      new Option("--input <format>", "auto goes by content")
        .choices(INPUT_FORMATS.filter((format) => takesText || format !== "text"))
        .default("auto"),
    )
    .addOption(
      new Option("--alphabet <kind>", "auto decides once per file").choices(["auto", "dna", "protein"]).default("auto"),
    )
    .option("--sequence-column <column>", "of a table with several: its name, or its number from 1");
  if (takesText) {
    command
      .addOption(
        new Option(
          "--by <symbol>",
          "read as text; positions count these (default: char, or byte if it is no text)",
        ).choices(SYMBOL_UNITS),
      )
      .option("-s, --string <text>", "take the text itself instead of a file");
  }
  const threads = new Option("-t, --threads <n>", "the output is the same for any number")
    .argParser(wholeNumber(1, MAX_THREADS))
    .default(defaultThreads(), `the cores, up to ${DEFAULT_THREADS_CAP}`);
  return addOutputOptions(command.optionsGroup("Output:")).addOption(threads);
}

export function maxUnitOption(): Option {
  return new Option("--max-unit <n>", 'print a longer unit as its first n symbols and "..."')
    .argParser(wholeNumber(1))
    .default(DEFAULT_MAX_UNIT);
}

/** Whether anything but all runs is asked for. */
export function hasFilter(options: ScanOptions): boolean {
  const { approximate, minPeriod, maxPeriod, minLength, minCopies, motif, region, regions, disjoint, merge } = options;
  const filters = [approximate, minPeriod, maxPeriod, minLength, minCopies, motif, region, regions, disjoint, merge];
  return filters.some((filter) => filter !== undefined);
}
