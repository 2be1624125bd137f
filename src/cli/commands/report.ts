import type { Command } from "commander";
import { DEFAULT_MAX_PERIOD, readSettings } from "../../approximate/settings.js";
import { printable } from "../../bytes/display.js";
import { UsageError } from "../../bytes/errors.js";
import type { Search } from "../../outputs/report/data.js";
import { reportHtml } from "../../outputs/report/html.js";
import { ReportSink } from "../../outputs/report/sink.js";
import { sweep } from "../../scan/scan.js";
import { VERSION } from "../../version.js";
import { addScanOptions, hasFilter, type ScanOptions } from "../options.js";
import { runScan } from "../run-scan.js";

/** Random DNA has about one such run in a megabase, and any larger alphabet far fewer. */
const DEFAULT_MIN_LENGTH = 20;
/** Of the options as the page states them. */
const MAX_TYPED = 2000;

/** The options that decide which runs there are, as they would be typed. */
function typed(options: ScanOptions): string {
  const { approximate, minScore, scores, minPeriod, maxPeriod, minLength, minCopies, input, alphabet, by } = options;
  const copies = typeof minCopies === "object" ? [...minCopies].map((pair) => pair.join(":")).join(",") : minCopies;
  const named = { "min-period": minPeriod, "max-period": maxPeriod, "min-length": minLength, "min-copies": copies };
  const { motif, region = [], regions = [], disjoint, merge } = options;
  const pairs = [
    ...Object.entries({ approximate, "min-score": minScore, scores, ...named, motif }),
    ...region.map(({ text }) => ["region", text]),
    ...regions.map((path) => ["regions", path]),
    ...Object.entries({ disjoint, merge }),
    ...Object.entries({ input, alphabet, by }).filter(([, value]) => value !== "auto"),
  ];
  const text = pairs
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => (value === true ? `--${name}` : `--${name} ${value}`))
    .join(" ");
  return printable(text.length > MAX_TYPED ? `${text.slice(0, MAX_TYPED)}...` : text);
}

function searchOf({ approximate, maxPeriod = DEFAULT_MAX_PERIOD, ...given }: ScanOptions): Search | undefined {
  if (!approximate) return undefined;
  const { scores, minScore } = readSettings({ scores: given.scores, minScore: given.minScore });
  return { scores, minScore, maxPeriod };
}

export function addReport(program: Command): void {
  addScanOptions(program.command("report").description("an interactive page"), { takesText: true })
    .addHelpText(
      "after",
      `\n-o is required. With no filter, --min-length ${DEFAULT_MIN_LENGTH} hides chance repeats.\nWith --approximate none is added, and a row opens to its aligned copies.\n\nExample:\n  repetend report genome.fa.gz -o genome.html`,
    )
    .action(async (files: string[], given: ScanOptions) => {
      if (given.output === undefined)
        throw new UsageError('report needs -o: name the page, as in -o report.html, or "-" for standard output');
      const isDefaultFilter = !hasFilter(given);
      const options = isDefaultFilter ? { ...given, minLength: DEFAULT_MIN_LENGTH } : given;
      await runScan(files, options, { format: "html" }, async ({ sources, settings, outlet, regions }) => {
        const sink = new ReportSink({
          by: options.by,
          hasSeveralFiles: sources.length > 1,
          isMerged: options.merge !== undefined,
          search: searchOf(options),
          regions,
        });
        await sweep(sources, settings, sink);
        outlet.out.text(reportHtml({ ...sink.finish(), version: VERSION, options: typed(options), isDefaultFilter }));
      });
    });
}
