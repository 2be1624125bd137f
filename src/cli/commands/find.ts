import { existsSync } from "node:fs";
import type { Command } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { approximateFlag } from "../../options/scan.js";
import { filterOf } from "../../options/search.js";
import { COLUMNS, defaultColumns } from "../../outputs/columns.js";
import { copiesOfRuns, MISA_COPIES } from "../../outputs/misa/matches.js";
import { MISA_INTERRUPTION, MisaTable } from "../../outputs/misa/table.js";
import { FORMATS } from "../../outputs/rows/registry.js";
import { longestPeriodKept } from "../../runs/engines/filter.js";
import { addScanOptions } from "../options.js";
import { runScan } from "../run-scan.js";
import type { Written } from "../runtime/suffixes.js";
import { addTableOptions, rowOptionsOf, runTable, type TableOptions, writtenBy } from "../table-options.js";

const CHOICES = {
  formats: [...Object.keys(FORMATS), "misa"],
  columns: COLUMNS,
  defaults:
    "the first seven; with --approximate also score and identity, with --sensitive bits, and with --units family",
};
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

function findAsMisa(files: string[], options: TableOptions, written: Written): Promise<void> {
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
  return addTableOptions(addScanOptions(command, { takesText: true }), CHOICES)
    .addHelpText("after", FIND_EXAMPLES)
    .action(async (files: string[], options: TableOptions) => {
      const { format } = options;
      if (options.approximate && FORMATS_OF_RUNS.includes(format)) {
        throw new UsageError(`--format ${format} is for exact runs, so it cannot go with ${approximateFlag(options)}`);
      }
      const misplaced = files.find((file) => program.commands.some((other) => other.name() === file));
      if (misplaced && !existsSync(misplaced)) throw new UsageError(`put the command first: repetend ${misplaced} ...`);
      const written = writtenBy(options, CHOICES);
      const rows = rowOptionsOf(options, CHOICES, defaultColumns(options));
      await (format === "misa" ? findAsMisa(files, options, written) : runTable(files, options, written, rows));
    });
}
