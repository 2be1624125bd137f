import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { SeenNames } from "../../inputs/sequences/names.js";
import { wholeNumber } from "../../options/option.js";
import { filterOf } from "../../options/search.js";
import type { Column, ColumnName } from "../../outputs/columns.js";
import { COLUMN_NAMES, COLUMNS, columnNamed, defaultColumns } from "../../outputs/columns.js";
import { copiesOfRuns, MISA_COPIES } from "../../outputs/misa/matches.js";
import { MISA_INTERRUPTION, MisaTable } from "../../outputs/misa/table.js";
import { DEFAULT_FLANK, DEFAULT_MAX_UNIT } from "../../outputs/rows/format.js";
import { FORMATS } from "../../outputs/rows/registry.js";
import { writeTable } from "../../outputs/rows/table.js";
import { longestPeriodKept } from "../../runs/engines/filter.js";
import { addOptions, addScanOptions, type CommandOptions, MAX_UNIT_OPTION } from "../options.js";
import { runScan } from "../run-scan.js";
import type { Written } from "../runtime/suffixes.js";

interface FindOptions extends CommandOptions {
  format: string;
  columns?: ColumnName[];
  maxUnit?: number;
  flank?: number;
  count?: boolean;
}

const FORMAT_NAMES = [...Object.keys(FORMATS), "misa"];
const FORMATS_OF_RUNS = ["perf", "misa"];

export const FIND_EXAMPLES = `
Examples:
  repetend -s bananatree
  repetend genome.fa.gz --min-length 12 -f bed -o repeats.bed.gz
  repetend genome.fa.gz --approximate -o repeats.tsv
  repetend genome.fa.gz --motif CAG --min-copies 10 --columns name,start,copies
  repetend genome.fa.gz -f misa
  repetend reads.fq.gz --count
  repetend essay.txt --by word

Positions are 0-based with the end exclusive, unless a format says otherwise.`;

const TABLE_OPTIONS = {
  columns: {
    flag: "--columns <a,b,...>",
    help: `for tsv and jsonl, from ${COLUMN_NAMES.join(", ")} (default: the first seven; with --approximate also score and identity, and with --sensitive bits)`,
    parse(text: string): string[] {
      const names = text.split(",").map((name) => name.trim());
      const unknown = names.find((name) => !Object.hasOwn(COLUMNS, name));
      if (unknown !== undefined) throw new UsageError(`"${unknown}" is not one of ${COLUMN_NAMES.join(", ")}.`);
      if (new Set(names).size < names.length) throw new UsageError("A column is named twice.");
      return names;
    },
  },
  ...MAX_UNIT_OPTION,
  flank: wholeNumber("--flank <n>", `residues in the columns left and right (default: ${DEFAULT_FLANK})`, 0),
};

function columnsOf(options: FindOptions): ColumnName[] {
  const { approximate, merge, columns, format, flank } = options;
  if (columns && format !== "tsv" && format !== "jsonl") {
    throw new UsageError(`--columns is for tsv and jsonl; --format ${format} has its own`);
  }
  const needing = (need: Column["needs"]) => columns?.find((name) => columnNamed(name).needs === need);
  if (flank !== undefined && !needing("flank")) {
    throw new UsageError("--flank is for the columns left and right; name them in --columns");
  }
  if (!approximate && needing("approximate"))
    throw new UsageError(`the column ${needing("approximate")} needs --approximate`);
  if (merge !== undefined && needing("alignment")) {
    throw new UsageError(
      `the column ${needing("alignment")} cannot go with --merge: a merged row has no one alignment`,
    );
  }
  return columns ?? defaultColumns(options);
}

function findAsMisa(files: string[], options: FindOptions, written: Written): Promise<void> {
  if (options.count) throw new UsageError("--count counts runs, not MISA's loci; count the lines of its table");
  const { merge = MISA_INTERRUPTION, minPeriod, ...rest } = options;
  const thresholds = filterOf(options, { minCopies: MISA_COPIES });
  const [asked, longest] = [options.maxPeriod ?? minPeriod ?? 1, longestPeriodKept(thresholds)];
  if (asked > longest) {
    throw new UsageError(
      `-f misa has no least copies for periods above ${longest}; give them as in --min-copies 1:10,${asked}:5`,
    );
  }
  return runScan(files, { ...rest, minCopies: copiesOfRuns(thresholds) }, written, ({ run, outlet }) =>
    run(new MisaTable(outlet.out, thresholds, merge)),
  );
}

export function addFind(program: Command): Command {
  const command = program.command("find", { isDefault: true }).description("one row per repeat (the default)");
  addScanOptions(command, { takesText: true }).addOption(
    new Option("-f, --format <name>", "the format of the rows").choices(FORMAT_NAMES).default("tsv"),
  );
  return addOptions(command, TABLE_OPTIONS)
    .option("--count", "print only the number of rows")
    .addHelpText("after", FIND_EXAMPLES)
    .action(async (files: string[], options: FindOptions) => {
      const { format, count, maxUnit = DEFAULT_MAX_UNIT, flank = DEFAULT_FLANK } = options;
      if (options.approximate && FORMATS_OF_RUNS.includes(format)) {
        throw new UsageError(`--format ${format} is for exact runs, so it cannot go with --approximate`);
      }
      const misplaced = files.find((file) => program.commands.some((other) => other.name() === file));
      if (misplaced && !existsSync(misplaced)) throw new UsageError(`put the command first: repetend ${misplaced} ...`);
      const written = count ? { format: "a count" } : { format, choices: FORMAT_NAMES };
      const rows = { format: count ? undefined : format, columns: columnsOf(options), maxUnit, flank };
      if (format === "misa") return findAsMisa(files, options, written);
      const seenNames = count || rows.columns.includes("file") ? undefined : new SeenNames();
      await runScan(files, options, written, ({ run, outlet, warn }) =>
        writeTable(rows, outlet, warn, (output) => run(output, { seenNames })),
      );
    });
}
