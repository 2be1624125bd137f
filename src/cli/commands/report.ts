import type { Command } from "commander";
import { printable } from "../../bytes/display.js";
import { UsageError } from "../../bytes/errors.js";
import { SCAN_OPTIONS, typedOptions } from "../../options/scan.js";
import { searchSettings } from "../../options/search.js";
import { searchOf } from "../../outputs/report/data.js";
import { reportHtml } from "../../outputs/report/html.js";
import { ReportSink } from "../../outputs/report/sink.js";
import { VERSION } from "../../version.js";
import { addScanOptions, type CommandOptions, hasFilter } from "../options.js";
import { runScan } from "../run-scan.js";

/** Random DNA has about one such run in a megabase, and any larger alphabet far fewer. */
const DEFAULT_MIN_LENGTH = 20;
/** Of the options as the page states them. */
const MAX_TYPED = 2000;

function typed(options: CommandOptions): string {
  const text = typedOptions(options, SCAN_OPTIONS).join(" ");
  return printable(text.length > MAX_TYPED ? `${text.slice(0, MAX_TYPED)}...` : text);
}

export function addReport(program: Command): void {
  addScanOptions(program.command("report").description("an interactive page"), { takesText: true })
    .addHelpText(
      "after",
      `\n-o is required. With no filter, --min-length ${DEFAULT_MIN_LENGTH} hides chance repeats.\nWith --approximate none is added, and a row opens to its aligned copies.\n\nExample:\n  repetend report genome.fa.gz -o genome.html`,
    )
    .action(async (files: string[], given: CommandOptions) => {
      if (given.output === undefined)
        throw new UsageError('report needs -o: name the page, as in -o report.html, or "-" for standard output');
      const isDefaultFilter = !hasFilter(given);
      const options = isDefaultFilter ? { ...given, minLength: DEFAULT_MIN_LENGTH } : given;
      await runScan(files, options, { format: "html" }, async ({ run, outlet, regions, hasSeveralFiles }) => {
        const search = options.approximate ? searchOf(searchSettings(options)) : undefined;
        const sink = new ReportSink({ by: options.by, hasSeveralFiles, search, regions });
        await run(sink);
        outlet.out.text(reportHtml({ ...sink.finish(), version: VERSION, options: typed(options), isDefaultFilter }));
      });
    });
}
