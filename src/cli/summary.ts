import { type Command, Option } from "commander";
import { describeRun, Longest } from "../outputs/summary/longest.js";
import { SUMMARY_FORMATS } from "../outputs/summary/print.js";
import { SummarySink } from "../outputs/summary/summary.js";
import { sweep } from "../pipeline/sweep.js";
import { addScanOptions, maxUnitOption, type ScanOptions } from "./options.js";
import { runScan } from "./run-scan.js";

const LISTED_RUNS = 10;
const FORMAT_NAMES = Object.keys(SUMMARY_FORMATS);

export function addSummary(program: Command): void {
  addScanOptions(program.command("summary").description("counts and coverage"), { takesText: true })
    .addOption(
      new Option("-f, --format <name>", "json and tsv are for programs").choices(FORMAT_NAMES).default("table"),
    )
    .addOption(maxUnitOption())
    .addHelpText("after", "\nExample:\n  repetend summary *.fa.gz --min-length 12 --format tsv")
    .action((files: string[], options: ScanOptions & { format: string; maxUnit: number }) =>
      runScan(
        files,
        options,
        { format: options.format, choices: FORMAT_NAMES },
        async ({ sources, settings, outlet }) => {
          const sink = new SummarySink(new Longest(LISTED_RUNS, (...run) => describeRun(...run, options.maxUnit)));
          await sweep(sources, settings, sink);
          outlet.out.text(SUMMARY_FORMATS[options.format](sink.summary(), options.approximate ? "repeats" : "runs"));
        },
      ),
    );
}
