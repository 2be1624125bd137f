// The options that several commands share.
import { type Command, Option as Flag, InvalidArgumentError } from "commander";
import { MAX_PERIOD } from "../approximate/settings.js";
import { UsageError } from "../bytes/errors.js";
import { greatestPeriodFor } from "../options/families.js";
import { type Declared, wholeNumber } from "../options/option.js";
import type { ScanOptions } from "../options/scan.js";
import {
  APPROXIMATE_OPTIONS,
  FILTER_OPTIONS,
  INPUT_OPTIONS,
  isApproximate,
  SEQUENCE_OPTIONS,
  THREAD_OPTIONS,
  typedOptions,
} from "../options/scan.js";
import { DEFAULT_MAX_UNIT } from "../outputs/rows/format.js";
import { fileSource, loadLines } from "../scan/node/sources.js";
import { KnownUnits } from "../units/known-units.js";
import { readUnits } from "../units/units-file.js";

export interface OutputOptions {
  output?: string;
  quiet?: boolean;
}

export interface CommandOptions extends ScanOptions, OutputOptions {
  string?: string;
}

/** Commander would name the value after the flag. */
export function addOptions(command: Command, declared: Declared): Command {
  for (const [name, { flag = "", help, choices, parse }] of Object.entries(declared)) {
    const option = new Flag(flag, help);
    option.attributeName = () => name;
    if (choices) option.choices(choices);
    if (parse) {
      option.argParser((text, earlier) => {
        try {
          return parse(text, earlier);
        } catch (error) {
          throw error instanceof UsageError ? new InvalidArgumentError(error.message) : error;
        }
      });
    }
    command.addOption(option);
  }
  return command;
}

export function addOutputOptions(command: Command): Command {
  return command
    .option("-o, --output <file>", "write to a file, which appears whole or not at all; .gz compresses")
    .option("-q, --quiet", "no progress bar and no closing line");
}

export function addScanOptions(command: Command, { takesText }: { takesText: boolean }): Command {
  command.argument(
    "[file...]",
    `FASTA, FASTQ, GenBank, EMBL, GFF3, GFA, a table${takesText ? ", bare sequence or any text" : " or bare sequence"}, plain or gzip; "-" is standard input`,
  );
  addOptions(command.optionsGroup("Approximate repeats:"), APPROXIMATE_OPTIONS);
  addOptions(command.optionsGroup("Filters:"), FILTER_OPTIONS);
  addOptions(command.optionsGroup("Input:"), takesText ? INPUT_OPTIONS : SEQUENCE_OPTIONS);
  command.hook("preAction", () => setImplied(command));
  if (takesText) command.option("-s, --string <text>", "take the text itself instead of a file");
  return addOptions(addOutputOptions(command.optionsGroup("Output:")), THREAD_OPTIONS);
}

/** Gives a command the values that follow from those typed. */
async function setImplied(command: Command): Promise<void> {
  const { unitsFile, maxPeriod, motifs } = command.opts<CommandOptions>();
  if (unitsFile !== undefined) {
    if (motifs)
      throw new UsageError("--units cannot go with --motif: each gives rows their frame; add the motif to the file");
    const source = fileSource(unitsFile);
    const units = new KnownUnits(readUnits(source.name, (await loadLines(source)).toString(), MAX_PERIOD));
    command.setOptionValue("units", units).setOptionValue("maxPeriod", maxPeriod ?? greatestPeriodFor(units.longest));
  }
  command.setOptionValue("approximate", isApproximate(command.opts()) || undefined);
}

export const MAX_UNIT_OPTION = {
  maxUnit: wholeNumber(
    "--max-unit <n>",
    `print a longer unit as its first n symbols and "..." (default: ${DEFAULT_MAX_UNIT})`,
    1,
  ),
};

/** Whether anything but all runs is asked for. */
export const hasFilter = (options: ScanOptions): boolean =>
  typedOptions(options, { ...APPROXIMATE_OPTIONS, ...FILTER_OPTIONS }).length > 0;
