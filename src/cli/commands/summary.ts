import { type Command, Option } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { DEFAULT_MAX_UNIT } from "../../outputs/rows/format.js";
import { describeRun, Longest } from "../../outputs/summary/longest.js";
import { PerRecordSink } from "../../outputs/summary/per-record.js";
import { SUMMARY_FORMATS } from "../../outputs/summary/print.js";
import { SummarySink } from "../../outputs/summary/summary.js";
import { addOptions, addScanOptions, type CommandOptions, MAX_UNIT_OPTION } from "../options.js";
import { runScan } from "../run-scan.js";

const LISTED_RUNS = 10;
const FORMAT_NAMES = Object.keys(SUMMARY_FORMATS);

interface SummaryOptions extends CommandOptions {
  format: string;
  maxUnit?: number;
  perRecord?: boolean;
}

function summarize(files: string[], options: SummaryOptions): Promise<void> {
  const { format, maxUnit = DEFAULT_MAX_UNIT, approximate } = options;
  return runScan(files, options, { format, choices: FORMAT_NAMES }, async ({ run, outlet }) => {
    const sink = new SummarySink(new Longest(LISTED_RUNS, (...row) => describeRun(...row, maxUnit)));
    await run(sink);
    outlet.out.text(SUMMARY_FORMATS[format](sink.summary(), approximate ? "repeats" : "runs"));
  });
}

function listRecords(files: string[], options: SummaryOptions, command: Command): Promise<void> {
  if (command.getOptionValueSource("format") !== "default" && options.format !== "tsv")
    throw new UsageError(`--per-record writes TSV: leave out --format ${options.format}`);
  return runScan(files, options, { format: "tsv" }, ({ run, outlet }) => run(new PerRecordSink(outlet.out)));
}

export function addSummary(program: Command): void {
  const command = addScanOptions(program.command("summary").description("counts and coverage"), {
    takesText: true,
  }).addOption(
    new Option("-f, --format <name>", "json and tsv are for programs").choices(FORMAT_NAMES).default("table"),
  );
  addOptions(command, MAX_UNIT_OPTION)
    .option("--per-record", "give a row of counts for each record instead, as TSV")
    .addHelpText("after", "\nExample:\n  repetend summary *.fa.gz --min-length 12 --format tsv")
    .action((files: string[], options: SummaryOptions) =>
      options.perRecord ? listRecords(files, options, command) : summarize(files, options),
    );
}
