// TRF's command line. Its flags have one dash and any case, and -h is no help, so no library parses them.
import { MAX_MATCH, MAX_PENALTY, MAX_PERIOD } from "../../approximate/settings.js";
import { grouped } from "../../bytes/display.js";
import { UsageError } from "../../bytes/errors.js";
import { MAX_THREADS } from "../../options/scan.js";

const TRF_USAGE = "FILE Match Mismatch Delta PM PI Minscore MaxPeriod [flags]";

export const TRF_HELP = `Usage: repetend trf ${TRF_USAGE}

Stands in for Tandem Repeats Finder 4.09, also as the program repetend-trf.
FILE is any sequence file, or "-". PM and PI change nothing. No HTML is written.

Flags:
  -d, -h          write FILE.2.7.7.80.10.50.500.dat in the current folder
  -m              write FILE.2.7.7.80.10.50.500.mask
  -ngs            print compact rows with their flanks, in place of the .dat
  -r              keep redundant rows
  -f, -l N        accepted, and change nothing
  -t N            threads (default: the cores, up to 8)
  --alphabet dna  read as DNA what looks like protein
  -v              say which TRF this stands in for

Example:
  repetend trf genome.fa 2 7 7 80 10 50 500 -d -m -h
`;

/** Each with its least and its greatest value. */
const PARAMETERS: [name: string, least: number, most: number][] = [
  ["Match", 1, MAX_MATCH],
  ["Mismatch", 1, MAX_PENALTY],
  ["Delta", 1, MAX_PENALTY],
  ["PM", 0, 100],
  ["PI", 0, 100],
  ["Minscore", 0, 2 ** 31 - 1],
  ["MaxPeriod", 1, MAX_PERIOD],
];
const SWITCHES = ["-d", "-h", "-m", "-ngs", "-r", "-f"] as const;

export interface TrfArguments {
  file: string;
  /** In TRF's order. */
  parameters: number[];
  switches: Set<(typeof SWITCHES)[number]>;
  threads?: number;
  alphabet?: "dna";
}

function wholeNumber(name: string, text: string | undefined, least: number, most: number): number {
  if (/^\d+$/.test(text ?? "") && Number(text) >= least && Number(text) <= most) return Number(text);
  const given = text === undefined ? "but none is given" : `not "${text}"`;
  throw new UsageError(`${name} must be a whole number from ${least} to ${grouped(most)}, ${given}`);
}

function onlyDna(alphabet = ""): "dna" {
  if (alphabet !== "dna") throw new UsageError(`--alphabet must be dna, not "${alphabet}"`);
  return alphabet;
}

export function readTrfArguments([file, ...rest]: string[]): TrfArguments {
  if (rest.length < PARAMETERS.length) throw new UsageError(`trf takes ${TRF_USAGE}; --help has more`);
  const parameters = PARAMETERS.map(([name, least, most]) => wholeNumber(name, rest.shift(), least, most));
  const read: TrfArguments = { file, parameters, switches: new Set() };
  for (let given = rest.shift(); given !== undefined; given = rest.shift()) {
    const [flag, joined] = given
      .toLowerCase()
      .replace(/^-l(?=\d)/, "-l=")
      .split(/=(.*)/s);
    const known = SWITCHES.find((name) => name === flag && joined === undefined);
    const value = () => joined ?? rest.shift();
    if (known) read.switches.add(known);
    else if (flag === "-l") wholeNumber("-l", value(), 1, 2 ** 31 - 1);
    else if (flag === "-t" || flag === "--threads") read.threads = wholeNumber(flag, value(), 1, MAX_THREADS);
    else if (flag === "--alphabet") read.alphabet = onlyDna(value());
    else throw new UsageError(`trf has no flag "${given}"; --help lists them`);
  }
  return read;
}
