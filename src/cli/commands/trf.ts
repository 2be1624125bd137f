// `repetend trf` and `repetend-trf`.
import { basename } from "node:path";
import { SENSITIVE } from "../../approximate/presets.js";
import type { Settings } from "../../approximate/settings.js";
import { UsageError } from "../../bytes/errors.js";
import { approximateFinder } from "../../finders/approximate.js";
import { searchSettings } from "../../options/search.js";
import { TrfMask } from "../../outputs/trf/mask.js";
import { banner, TrfRows } from "../../outputs/trf/rows.js";
import { everySink, type Sink } from "../../repeats/table.js";
import { NODE } from "../../scan/node/runtime.js";
import { fileSource } from "../../scan/node/sources.js";
import { scan } from "../../scan/scan.js";
import { VERSION } from "../../version.js";
import { print } from "../runtime/messages.js";
import { runCommand } from "../runtime/run-command.js";
import { readTrfArguments, TRF_HELP, type TrfArguments } from "./trf-arguments.js";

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
  return {
    ...searchSettings(options),

    keepsRedundant: switches.has("-r"),
    asksCopiesAsTrf: true,
  };
}

export async function runTrf(args: string[]): Promise<void> {
  if (args.some((arg) => /^(-v|--version)$/i.test(arg))) return print(STANDS_IN_FOR);
  if (args.includes("--help") || args.join() === "-h") return print(TRF_HELP);
  const given = readTrfArguments(args);
  const { file, parameters, switches, threads, alphabet } = given;
  const nameFor = (suffix: string) => [basename(file), ...parameters, suffix].join(".");
  const isCompact = switches.has("-ngs");
  const rowsPath = isCompact ? "-" : switches.has("-d") || switches.has("-h") ? nameFor("dat") : undefined;
  const maskPath = switches.has("-m") ? nameFor("mask") : undefined;
  const paths = [rowsPath, maskPath].filter((path) => path !== undefined);
  if (paths.length === 0) throw new UsageError("trf writes no HTML, so it needs -d, -h, -m or -ngs");

  const settings = settingsOf(given);
  await runCommand({ paths, yieldsOften: true }, [file], ({ outlets, warn, progress }) => {
    const sinks: Sink[] = [];
    const { out } = outlets[0];
    if (rowsPath && !isCompact) out.text(banner(VERSION));
    if (rowsPath) sinks.push(new TrfRows(out, settings.filter.maxPeriod, isCompact ? undefined : parameters.join(" ")));
    if (maskPath) sinks.push(new TrfMask(outlets[paths.length - 1].out));
    const finder = approximateFinder(settings);
    return scan([fileSource(file)], { finder, runtime: NODE, alphabet, threads, warn, progress }, everySink(sinks));
  });
}
