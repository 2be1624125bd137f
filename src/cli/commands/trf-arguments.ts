// TRF's command line. Its flags have one dash or two and any case, and -h is no help, so no library parses them.
import { MAX_PERIOD } from "../../approximate/settings.js";
import { grouped } from "../../bytes/display.js";
import { UsageError } from "../../bytes/errors.js";
import { MAX_THREADS } from "../../options/scan.js";

const TRF_USAGE = "FILE Match Mismatch Delta PM PI Minscore MaxPeriod [flags]";

export const TRF_HELP = `Usage: repetend trf ${TRF_USAGE}

Stands in for Tandem Repeats Finder 4.09, also as the program repetend-trf.
FILE is any sequence file, or "-". PM and PI change nothing.
Without -h or -ngs, TRF's HTML pages are written in the current folder.

Flags, which may be joined, as in -dmh:
  -d, -dat            write FILE.2.7.7.80.10.50.500.dat
  -h, -html-off       write the .dat, and no pages
  -m, -mask           write FILE.2.7.7.80.10.50.500.mask
  -ngs                print compact rows with their flanks; no .dat or pages
  -r, -redund-off     keep redundant rows
  -f, -flank          show 500 bases on each side of a repeat in the pages
  -l, -maxlength N    accepted, and changes nothing
  -t, --threads N     threads (default: the cores, up to 8)
  --alphabet dna      read as DNA what looks like protein
  -v, -version        say which TRF this stands in for

Example:
  repetend trf genome.fa 2 7 7 80 10 50 500 -d -m -h
`;

const MAX_INTEGER = 2 ** 31 - 1;
/** Each with its least and its greatest value. */
const PARAMETERS: [name: string, least: number, most: number][] = [
  ["Match", 1, MAX_INTEGER],
  ["Mismatch", 1, MAX_INTEGER],
  ["Delta", 1, MAX_INTEGER],
  ["PM", 0, 100],
  ["PI", 0, 100],
  ["Minscore", 0, MAX_INTEGER],
  ["MaxPeriod", 1, MAX_PERIOD],
];

/** Each flag's long name, and its short one. */
const FLAGS = {
  dat: "-d",
  "html-off": "-h",
  mask: "-m",
  ngs: "-ngs",
  "redund-off": "-r",
  flank: "-f",
  version: "-v",
  help: "-u",
  maxlength: "-l",
  threads: "-t",
  alphabet: "--alphabet",
} as const;
type Flag = (typeof FLAGS)[keyof typeof FLAGS];
const WITH_VALUE: Flag[] = ["-l", "-t", "--alphabet"];

export interface TrfArguments {
  file: string;
  /** In TRF's order. */
  parameters: number[];
  switches: Set<Flag>;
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

function checkMillions(text: string | undefined): void {
  if (Number.parseFloat(text ?? "") > 0) return;
  throw new UsageError(`-l must be a number above 0, ${text === undefined ? "but none is given" : `not "${text}"`}`);
}

/**
 * The flags in one word, and the value that is joined to the last. As for C's `getopt_long_only`, a word is one letter,
 * or else the start of just one long name, or else several letters. Nothing if it is none of these.
 */
export function flagsIn(word: string): { flags: Flag[]; joined?: string } | undefined {
  const [, name, joined] = /^--?([^=]+)(?:=(.*))?$/s.exec(word.toLowerCase()) ?? [];
  if (!name) return undefined;
  const named = Object.entries(FLAGS).filter(([long]) => name.length > 1 && long.startsWith(name));
  if (named.length === 1) return { flags: [named[0][1]], joined };
  if (name === "n") return { flags: ["-ngs"], joined };
  const flags: Flag[] = [];
  for (const letter of name) {
    const flag = Object.values(FLAGS).find((short) => short === `-${letter}`);
    if (!flag) return undefined;
    flags.push(flag);
    if (WITH_VALUE.includes(flag) && /^\d/.test(name.slice(flags.length))) {
      return joined === undefined ? { flags, joined: name.slice(flags.length) } : undefined;
    }
  }
  return flags.slice(0, -1).some((flag) => WITH_VALUE.includes(flag)) ? undefined : { flags, joined };
}

export function readTrfArguments([file, ...rest]: string[]): TrfArguments {
  if (rest.length < PARAMETERS.length) throw new UsageError(`trf takes ${TRF_USAGE}; --help has more`);
  const parameters = PARAMETERS.map(([name, least, most]) => wholeNumber(name, rest.shift(), least, most));
  const read: TrfArguments = { file, parameters, switches: new Set() };
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const { flags, joined } = flagsIn(word) ?? {};
    if (!flags || (joined !== undefined && !WITH_VALUE.includes(flags[flags.length - 1]))) {
      throw new UsageError(`trf has no flag "${word}"; --help lists them`);
    }
    const value = () => joined ?? rest.shift();
    for (const flag of flags) {
      if (flag === "-l") checkMillions(value());
      else if (flag === "-t") read.threads = wholeNumber(flag, value(), 1, MAX_THREADS);
      else if (flag === "--alphabet") read.alphabet = onlyDna(value());
      else read.switches.add(flag);
    }
  }
  return read;
}
