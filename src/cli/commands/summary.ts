import { type Command, Option } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { describeRun, Longest } from "../../outputs/summary/longest.js";
import { PerRecordSink } from "../../outputs/summary/per-record.js";
import { SUMMARY_FORMATS } from "../../outputs/summary/print.js";
import { SummarySink } from "../../outputs/summary/summary.js";
import { sweep } from "../../scan/scan.js";
import { addScanOptions, maxUnitOption, type ScanOptions } from "../options.js";
import { runScan } from "../run-scan.js";

const LISTED_RUNS = 10;
const FORMAT_NAMES = Object.keys(SUMMARY_FORMATS);

interface SummaryOptions extends ScanOptions {
  format: string;
  maxUnit: number;
  perRecord?: boolean;
}

function summarize(files: string[], options: SummaryOptions): Promise<void> {
  const { format, maxUnit, approximate } = options;
  return runScan(files, options, { format, choices: FORMAT_NAMES }, async ({ sources, settings, outlet }) => {
    const sink = new SummarySink(new Longest(LISTED_RUNS, (...run) => describeRun(...run, maxUnit)));
    await sweep(sources, settings, sink);
    outlet.out.text(SUMMARY_FORMATS[format](sink.summary(), approximate ? "repeats" : "runs"));
  });
}

function listRecords(files: string[], options: SummaryOptions, command: Command): Promise<void> {
  if (command.getOptionValueSource("format") !== "default" && options.format !== "tsv")
    throw new UsageError(`--per-record writes TSV: leave out --format ${options.format}`);
  return runScan(files, options, { format: "tsv" }, ({ sources, settings, outlet }) =>
    sweep(sources, settings, new PerRecordSink(outlet.out)),
  );
}

export function addSummary(program: Command): void {
  addScanOptions(program.command("summary").description("counts and coverage"), { takesText: true })
    .addOption(
      new Option("-f, --format <name>", "json and tsv are for programs").choices(FORMAT_NAMES).default("table"),
    )
    .addOption(maxUnitOption())
    .option("--per-record", "give a row of counts for each record instead, as TSV")
    .addHelpText("after", "\nExample:\n  repetend summary *.fa.gz --min-length 12 --format tsv")
    .action((files: string[], options: SummaryOptions, command: Command) =>
      options.perRecord ? listRecords(files, options, command) : summarize(files, options),
    );
}
