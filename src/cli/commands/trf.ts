// `repetend trf` and `repetend-trf`.
import { basename } from "node:path";
import { SENSITIVE } from "../../approximate/presets.js";
import type { Settings } from "../../approximate/settings.js";
import { approximateFinder } from "../../finders/approximate.js";
import { searchSettings } from "../../options/search.js";
import { TrfMask } from "../../outputs/trf/mask.js";
import { PageNames } from "../../outputs/trf/page-names.js";
import { TrfPages } from "../../outputs/trf/pages.js";
import { Rescoring, searchable } from "../../outputs/trf/rescoring.js";
import { banner, TrfRows } from "../../outputs/trf/rows.js";
import { everySink, type Sink } from "../../repeats/table.js";
import { NODE } from "../../scan/node/runtime.js";
import { fileSource } from "../../scan/node/sources.js";
import { scan } from "../../scan/scan.js";
import { VERSION } from "../../version.js";
import { print } from "../runtime/messages.js";
import { runCommand } from "../runtime/run-command.js";
import { flagsIn, readTrfArguments, TRF_HELP, type TrfArguments } from "./trf-arguments.js";

/** RepeatModeler looks for the words from "Tandem" on, and takes the first number after "Version". */
const STANDS_IN_FOR = `repetend ${VERSION}, a stand-in for Tandem Repeats Finder, Version 4.09\n`;
/** Whatever its Minscore, TRF reports nothing shorter. */
const LEAST_BASES = 5;

function settingsOf({ parameters, switches }: TrfArguments): Settings {
  const [match, mismatch, gap, , , minScore, maxPeriod] = parameters;
  const options = {
    scores: [match, mismatch, gap] as const,
    minScore: Math.max(minScore, LEAST_BASES * match),
    maxPeriod,
    maxUnknown: SENSITIVE.defaults.maxUnknown,
  };
  return { ...searchSettings(options), keepsRedundant: switches.has("-r"), asksCopiesAsTrf: true };
}

export async function runTrf(args: string[]): Promise<void> {
  const flags = args.flatMap((word) => flagsIn(word)?.flags ?? []);
  if (flags.includes("-v")) return print(STANDS_IN_FOR);
  if (flags.includes("-u") || args.join() === "-h") return print(TRF_HELP);
  const given = readTrfArguments(args);
  const { file, parameters, switches, threads, alphabet } = given;
  const nameFor = (suffix: string) => [basename(file), ...parameters, suffix].join(".");
  const isCompact = switches.has("-ngs");
  const rowsPath = isCompact ? "-" : switches.has("-d") || switches.has("-h") ? nameFor("dat") : undefined;
  const maskPath = switches.has("-m") ? nameFor("mask") : undefined;
  const paths = [rowsPath, maskPath].filter((path) => path !== undefined);
  const pageNames = isCompact || switches.has("-h") ? undefined : new PageNames(basename(file), parameters);

  const settings = settingsOf(given);
  const { maxPeriod } = settings.filter;
  await runCommand({ paths, fileSet: pageNames }, [file], async ({ outlets, files, warn, progress }) => {
    const sinks: Sink[] = [];
    if (rowsPath && !isCompact) outlets[0].out.text(banner(VERSION));
    if (rowsPath) sinks.push(new TrfRows(outlets[0].out, maxPeriod, isCompact ? undefined : parameters.join(" ")));
    if (maskPath) sinks.push(new TrfMask(outlets[paths.length - 1].out));
    const layout = { version: VERSION, maxPeriod, hasFlanks: switches.has("-f") };
    const pages = files && pageNames && new TrfPages(files, pageNames, layout);
    if (pages) sinks.push(pages);
    const searched = searchable(settings);
    const output = searched === settings ? everySink(sinks) : new Rescoring(everySink(sinks), settings);
    const finder = approximateFinder(searched);
    await scan([fileSource(file)], { finder, runtime: NODE, alphabet, threads, warn, progress }, output);
    pages?.finish();
  });
}
