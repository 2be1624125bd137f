import type { Command } from "commander";
import { printable } from "../../bytes/display.js";
import { UsageError } from "../../bytes/errors.js";
import { SCAN_OPTIONS, typedOptions } from "../../options/scan.js";
import { searchSettings } from "../../options/search.js";
import { searchOf } from "../../outputs/report/data.js";
import { fitted } from "../../outputs/report/fit.js";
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

/** Inputs that are too long for a page to show get a placeholder. */
function findArguments(files: string[], options: CommandOptions): string[] {
  const paths = files.map((path) => (/^-./.test(path) ? `./${path}` : path));
  const inputs = options.string === undefined ? paths : ["-s", options.string];
  const placeholder = options.string === undefined ? ["FILE..."] : ["-s", "TEXT"];
  const flags = typedOptions(options, SCAN_OPTIONS).flatMap((typed) => typed.split(/ (.*)/s, 2));
  const orElse = (words: string[], instead: string[]) => (words.join(" ").length > MAX_TYPED ? instead : words);
  return [...orElse(inputs, placeholder), ...orElse(flags, ["OPTION..."])];
}

export function addReport(program: Command): void {
  addScanOptions(program.command("report").description("an interactive page"), { takesText: true })
    .addHelpText(
      "after",
      `\n-o is required. With no filter, --min-length ${DEFAULT_MIN_LENGTH} hides chance repeats.\nWith --approximate or --sensitive none is added, a row opens to its aligned\ncopies, and the satellite families are listed and drawn.\n\nExample:\n  repetend report genome.fa.gz -o genome.html`,
    )
    .action(async (files: string[], given: CommandOptions) => {
      if (given.output === undefined)
        throw new UsageError('report needs -o: name the page, as in -o report.html, or "-" for standard output');
      const isDefaultFilter = !hasFilter(given);
      const options = isDefaultFilter ? { ...given, minLength: DEFAULT_MIN_LENGTH } : given;
      await runScan(files, options, { format: "html" }, async ({ run, outlet, regions, hasSeveralFiles }) => {
        const search = options.approximate ? searchOf(searchSettings(options)) : undefined;
        const sink = new ReportSink({
          by: options.by,
          hasSeveralFiles,
          search,
          motifs: options.motifs,
          units: options.units,
          regions,
          findArguments: findArguments(files, options),
        });
        await run(sink);
        outlet.out.text(
          reportHtml({ ...fitted(sink.finish()), version: VERSION, options: typed(options), isDefaultFilter }),
        );
      });
    });
}
