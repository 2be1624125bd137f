import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../bytes/errors.js";
import { SeenNames } from "../inputs/sequences/names.js";
import { COLUMNS, type Column, DEFAULT_COLUMNS, SCORED_COLUMNS } from "../outputs/rows/format.js";
import { FORMATS } from "../outputs/rows/registry.js";
import { writeTable } from "../outputs/rows/table.js";
import { sweep } from "../pipeline/sweep.js";
import { addScanOptions, maxUnitOption, type ScanOptions } from "./options.js";
import { runScan } from "./run-scan.js";

interface FindOptions extends ScanOptions {
  format: string;
  columns?: Column[];
  maxUnit: number;
  count?: boolean;
}

export const FIND_EXAMPLES = `
Examples:
  repetend -s bananatree
  repetend genome.fa.gz --min-length 12 -f bed -o repeats.bed.gz
  repetend genome.fa.gz --approximate -o repeats.tsv
  repetend genome.fa.gz --min-copies 1:10,2:6,3:5,4:5,5:5,6:5 --columns name,start,end,class,strand
  repetend reads.fq.gz --count
  repetend essay.txt --by word

Positions are 0-based with the end exclusive, except in a format that specifies otherwise.`;

function columns(text: string): Column[] {
  const names = text.split(",").map((name) => name.trim()) as Column[];
  const unknown = names.find((name) => !COLUMNS.includes(name));
  if (unknown !== undefined) throw new InvalidArgumentError(`"${unknown}" is not one of ${COLUMNS.join(", ")}.`);
  if (new Set(names).size < names.length) throw new InvalidArgumentError("A column is named twice.");
  return names;
}

function columnsOf({ approximate, columns, format }: FindOptions): readonly Column[] {
  if (columns && format !== "tsv" && format !== "jsonl") {
    throw new UsageError(`--columns is for tsv and jsonl; --format ${format} has its own`);
  }
  if (approximate) return columns ?? [...DEFAULT_COLUMNS, ...SCORED_COLUMNS];
  const scored = SCORED_COLUMNS.find((column) => columns?.includes(column));
  if (scored) throw new UsageError(`the column ${scored} needs --approximate`);
  return columns ?? DEFAULT_COLUMNS;
}

export function addFind(program: Command): Command {
  const command = program.command("find", { isDefault: true }).description("one row per run (the default)");
  return addScanOptions(command, { takesText: true })
    .addOption(new Option("-f, --format <name>", "the format of the rows").choices(Object.keys(FORMATS)).default("tsv"))
    .option(
      "--columns <a,b,...>",
      `for tsv and jsonl, from ${COLUMNS.join(", ")} (default: the first seven, and with --approximate score and identity)`,
      columns,
    )
    .addOption(maxUnitOption())
    .option("--count", "print only the number of runs")
    .addHelpText("after", FIND_EXAMPLES)
    .action(async (files: string[], options: FindOptions) => {
      const { format, count, maxUnit } = options;
      if (options.approximate && FORMATS[format].isForRuns) {
        throw new UsageError(`--format ${format} is for exact runs, so it cannot go with --approximate`);
      }
      const misplaced = files.find((file) => program.commands.some((other) => other.name() === file));
      if (misplaced && !existsSync(misplaced)) throw new UsageError(`put the command first: repetend ${misplaced} ...`);
      const written = count ? { format: "a count" } : { format, choices: Object.keys(FORMATS) };
      const rows = { format: count ? undefined : format, columns: columnsOf(options), maxUnit };
      const seenNames = count || rows.columns.some((column) => column === "file") ? undefined : new SeenNames();
      await runScan(files, options, written, ({ sources, settings, outlet }) =>
        writeTable(rows, outlet, settings.warn, (output) => sweep(sources, { ...settings, seenNames }, output)),
      );
    });
}
