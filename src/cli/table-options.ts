// The options of the commands that write a table, and the rows' settings that they make.
import { type Command, Option } from "commander";
import { UsageError } from "../bytes/errors.js";
import { SeenNames } from "../inputs/sequences/names.js";
import { wholeNumber } from "../options/option.js";
import type { Column } from "../outputs/columns.js";
import { DEFAULT_FLANK, DEFAULT_MAX_UNIT, type RowOptions } from "../outputs/rows/format.js";
import { type Listing, writeTable } from "../outputs/rows/table.js";
import { addOptions, type CommandOptions, MAX_UNIT_OPTION } from "./options.js";
import { runScan } from "./run-scan.js";
import type { Written } from "./runtime/suffixes.js";

export interface TableOptions extends CommandOptions {
  format: string;
  columns?: string[];
  maxUnit?: number;
  flank?: number;
  count?: boolean;
}

/** What a command offers. */
export interface TableChoices {
  formats: string[];
  columns: Record<string, Column>;
  /** In words. */
  defaults: string;
}

export function addTableOptions(command: Command, { formats, columns, defaults }: TableChoices): Command {
  const known = Object.keys(columns).join(", ");
  command.addOption(new Option("-f, --format <name>", "the format of the rows").choices(formats).default("tsv"));
  return addOptions(command, {
    columns: {
      flag: "--columns <a,b,...>",
      help: `for tsv and jsonl, from ${known} (default: ${defaults})`,
      parse(text: string): string[] {
        const names = text.split(",").map((name) => name.trim());
        const unknown = names.find((name) => !Object.hasOwn(columns, name));
        if (unknown !== undefined) throw new UsageError(`"${unknown}" is not one of ${known}.`);
        if (new Set(names).size < names.length) throw new UsageError("A column is named twice.");
        return names;
      },
    },
    ...MAX_UNIT_OPTION,
    flank: wholeNumber("--flank <n>", `residues in the columns left and right (default: ${DEFAULT_FLANK})`, 0),
  }).option("--count", "print only the number of rows");
}

/** Throws if a column cannot go with the other options. */
export function rowOptionsOf(options: TableOptions, choices: TableChoices, defaults: string[]): RowOptions {
  const { approximate, merge, motifs, units, columns, format, count, flank, maxUnit = DEFAULT_MAX_UNIT } = options;
  if (columns && format !== "tsv" && format !== "jsonl") {
    throw new UsageError(`--columns is for tsv and jsonl; --format ${format} has its own`);
  }
  const needing = (need: Column["needs"]) => columns?.find((name) => choices.columns[name].needs === need);
  if (flank !== undefined && !needing("flank")) {
    throw new UsageError("--flank is for the columns left and right; name them in --columns");
  }
  if (!approximate && needing("approximate"))
    throw new UsageError(`the column ${needing("approximate")} needs --approximate`);
  if (!units && needing("units")) throw new UsageError(`the column ${needing("units")} needs --units`);
  const isMerged = merge !== undefined;
  if (isMerged && needing("alignment")) {
    throw new UsageError(
      `the column ${needing("alignment")} cannot go with --merge: a merged row has no one alignment`,
    );
  }
  return {
    format,
    columns: columns ?? (units ? [...defaults, "family"] : defaults),
    maxUnit,
    flank: flank ?? DEFAULT_FLANK,
    motifs,
    units,
    isMerged,
    onlyCounts: count,
  };
}

export const writtenBy = ({ count, format }: TableOptions, { formats }: TableChoices): Written =>
  count ? { format: "a count" } : { format, choices: formats };

export function runTable(
  files: string[],
  options: TableOptions,
  written: Written,
  rows: RowOptions,
  listing?: Listing,
) {
  const seenNames = rows.onlyCounts || rows.columns.includes("file") ? undefined : new SeenNames();
  return runScan(files, options, written, ({ run, outlet, warn }) =>
    writeTable(rows, outlet, warn, (output) => run(output, { seenNames }), listing),
  );
}
