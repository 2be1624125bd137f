import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { SeenNames } from "../../inputs/sequences/names.js";
import { copiesOfRuns, MISA_COPIES } from "../../outputs/misa/matches.js";
import { MISA_INTERRUPTION, MisaTable } from "../../outputs/misa/table.js";
import { COLUMNS, type Column, DEFAULT_COLUMNS, DEFAULT_FLANK, SCORED_COLUMNS } from "../../outputs/rows/format.js";
import { FORMATS } from "../../outputs/rows/registry.js";
import { writeTable } from "../../outputs/rows/table.js";
import { KEEP_ALL, longestPeriodKept } from "../../runs/engines/filter.js";
import { sweep } from "../../scan/scan.js";
import { filterOf } from "../finder.js";
import { addScanOptions, maxUnitOption, type ScanOptions, wholeNumber } from "../options.js";
import { runScan } from "../run-scan.js";
import type { Written } from "../runtime/suffixes.js";

interface FindOptions extends ScanOptions {
  format: string;
  columns?: Column[];
  maxUnit: number;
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

function columns(text: string): Column[] {
  const names = text.split(",").map((name) => name.trim()) as Column[];
  const unknown = names.find((name) => !COLUMNS.includes(name));
  if (unknown !== undefined) throw new InvalidArgumentError(`"${unknown}" is not one of ${COLUMNS.join(", ")}.`);
  if (new Set(names).size < names.length) throw new InvalidArgumentError("A column is named twice.");
  return names;
}

function columnsOf({ approximate, columns, format, flank }: FindOptions): readonly Column[] {
  if (columns && format !== "tsv" && format !== "jsonl") {
    throw new UsageError(`--columns is for tsv and jsonl; --format ${format} has its own`);
  }
  if (flank !== undefined && !columns?.includes("left") && !columns?.includes("right")) {
    throw new UsageError("--flank is for the columns left and right; name them in --columns");
  }
  if (approximate) return columns ?? [...DEFAULT_COLUMNS, ...SCORED_COLUMNS];
  const scored = SCORED_COLUMNS.find((column) => columns?.includes(column));
  if (scored) throw new UsageError(`the column ${scored} needs --approximate`);
  return columns ?? DEFAULT_COLUMNS;
}

function findAsMisa(files: string[], options: FindOptions, written: Written): Promise<void> {
  if (options.count) throw new UsageError("--count counts runs, not MISA's loci; count the lines of its table");
  const { merge = MISA_INTERRUPTION, minPeriod, ...rest } = options;
  const thresholds = filterOf(options, { ...KEEP_ALL, minCopies: MISA_COPIES });
  const [asked, longest] = [options.maxPeriod ?? minPeriod ?? 1, longestPeriodKept(thresholds)];
  if (asked > longest) {
    throw new UsageError(
      `-f misa has no least copies for periods above ${longest}; give them as in --min-copies 1:10,${asked}:5`,
    );
  }
  return runScan(files, { ...rest, minCopies: copiesOfRuns(thresholds) }, written, ({ sources, settings, outlet }) =>
    sweep(sources, settings, new MisaTable(outlet.out, thresholds, merge)),
  );
}

export function addFind(program: Command): Command {
  const command = program.command("find", { isDefault: true }).description("one row per repeat (the default)");
  return addScanOptions(command, { takesText: true })
    .addOption(new Option("-f, --format <name>", "the format of the rows").choices(FORMAT_NAMES).default("tsv"))
    .option(
      "--columns <a,b,...>",
      `for tsv and jsonl, from ${COLUMNS.join(", ")} (default: the first seven, and with --approximate score and identity)`,
      columns,
    )
    .addOption(maxUnitOption())
    .option("--flank <n>", `residues in the columns left and right (default: ${DEFAULT_FLANK})`, wholeNumber(0))
    .option("--count", "print only the number of rows")
    .addHelpText("after", FIND_EXAMPLES)
    .action(async (files: string[], options: FindOptions) => {
      const { format, count, maxUnit, flank } = options;
      if (options.approximate && FORMATS_OF_RUNS.includes(format)) {
        throw new UsageError(`--format ${format} is for exact runs, so it cannot go with --approximate`);
      }
      const misplaced = files.find((file) => program.commands.some((other) => other.name() === file));
      if (misplaced && !existsSync(misplaced)) throw new UsageError(`put the command first: repetend ${misplaced} ...`);
      const written = count ? { format: "a count" } : { format, choices: FORMAT_NAMES };
      const rows = { format: count ? undefined : format, columns: columnsOf(options), maxUnit, flank };
      if (format === "misa") return findAsMisa(files, options, written);
      const seenNames = count || rows.columns.some((column) => column === "file") ? undefined : new SeenNames();
      await runScan(files, options, written, ({ sources, settings, outlet }) =>
        writeTable(rows, outlet, settings.warn, (output) => sweep(sources, { ...settings, seenNames }, output)),
      );
    });
}
