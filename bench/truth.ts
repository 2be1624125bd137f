// Finders judged by what was planted, where the suite rivals takes TRF's word.
import { spawnSync } from "node:child_process";
import type { Stretch } from "./agreement.js";
import { fastaFile } from "./inputs.js";
import { type Cell, COMMAND, table } from "./measure.js";
import { higherOrderArrays, MOST_CHANGED, plantedArrays, randomBases } from "./planted.js";
import { bothOrders, recovery } from "./recovery.js";
import { bedRows, namedRival, timed, trfRows } from "./rivals.js";
import { seeded } from "./texts.js";

export interface TruthSettings {
  rivals: string[];
  trf: boolean;
  seed: number;
  /** What a finder may spend on each kind of random DNA. */
  chanceSeconds: number;
}

/** Is given a FASTA file, and throws if it fails. */
type Finder = (path: string) => { seconds: number; rows: Stretch[] };

/** The default would leave out the longest planted periods. */
const MAX_PERIOD = 10_000;
const TRF_PARAMETERS = ["2 7 7 80 10 50 2000", "2 3 5 80 10 30 2000"];
const PERCENTS_AT = [35, 50, 70, 80];
const [LEAST_RANDOM, MOST_RANDOM] = [31_250, 4e6];

function bedFinder(command: string, ...args: string[]): Finder {
  return (path) => {
    const { seconds, printed, failure } = timed(command, [...args, path], 1);
    if (failure) throw new Error(failure);
    return { seconds, rows: bedRows(printed) };
  };
}

function trfFinder(parameters: string): Finder {
  return (path) => {
    const { seconds, printed } = timed(`trf "$1" ${parameters} -h -ngs`, [path], 1);
    return { seconds, rows: trfRows(printed) };
  };
}

function finders({ rivals, trf }: TruthSettings): [name: string, find: Finder][] {
  const ours = `"$@" -t 1 --max-period ${MAX_PERIOD} --columns name,start,end,period`;
  const hasTrf = trf && !spawnSync("trf", ["-v"]).error;
  return [
    ...["--approximate", "--sensitive"].map((flag): [string, Finder] => [
      `repetend \`${flag}\``,
      bedFinder(ours, process.execPath, COMMAND, flag),
    ]),
    ...(hasTrf ? TRF_PARAMETERS : []).map((line): [string, Finder] => [`TRF \`${line}\``, trfFinder(line)]),
    ...rivals.map(namedRival).map(({ name, command }): [string, Finder] => [name, bedFinder(`${command} "$1"`)]),
  ];
}

/** The sample doubles while there is time for that, so a slow finder gets a prefix of what a fast one gets. */
function chanceRows(find: Finder, bases: Buffer, limit: number): string {
  let [done, rows, spent] = [0, 0, 0];
  do {
    const end = Math.max(LEAST_RANDOM, 2 * done);
    const result = find(fastaFile("random.fa", [bases.subarray(done, end)]));
    [done, rows, spent] = [end, rows + result.rows.length, spent + result.seconds];
  } while (done < bases.length && 2 * spent <= limit);
  return `${((1e6 * rows) / done).toLocaleString("en")} (${Number((done / 1e6).toFixed(3))})`;
}

export function truthSuite(settings: TruthSettings): void {
  const { seed, chanceSeconds } = settings;
  if (!Number.isInteger(seed)) throw new Error("--seed must be a whole number");
  if (!(chanceSeconds >= 0)) throw new Error("--chance-seconds must be a number, 0 or more");
  const random = seeded(seed);
  const [planted, higher] = [plantedArrays(random), higherOrderArrays(random)];
  const [plantedPath, higherPath] = [fastaFile("planted.fa", [planted.bases]), fastaFile("higher.fa", [higher.bases])];
  const backgrounds = PERCENTS_AT.map((percent) => randomBases(random, MOST_RANDOM, percent));

  const columns = [
    ...["found", `found at ${MOST_CHANGED}% changed`, "whole", "bases", "rows an array", "both orders"],
    ...PERCENTS_AT.map((percent) => `chance, ${percent}% AT`),
    "s",
  ];
  const print = table(
    [
      `${planted.arrays.length} arrays planted in ${(planted.bases.length / 1e6).toFixed(1)} Mb, seed ${seed}. Shares are in percent.`,
      "Found: one row has half of the array, at its period within 5%. Whole: it has 90%.",
      `Both orders: of ${higher.arrays.length} higher-order arrays, those with just two rows over half of them, one at each period.`,
      "Chance: rows a Mb of random DNA, and in brackets the Mb that the finder had time for.",
      `Seconds are for the planted arrays. repetend has \`-t 1 --max-period ${MAX_PERIOD}\`.`,
    ].join("\n"),
    "finder",
    ...columns,
  );
  const measure = (find: Finder): Cell[] => {
    const { seconds, rows } = find(plantedPath);
    // This is how a failure of TRF shows, since its status says nothing.
    if (rows.length === 0) throw new Error("it printed no rows");
    return [
      ...Object.values(recovery(rows, planted.arrays)),
      bothOrders(find(higherPath).rows, higher.arrays),
      ...backgrounds.map((bases) => chanceRows(find, bases, chanceSeconds)),
      seconds,
    ];
  };
  const failures: string[] = [];
  for (const [name, find] of finders(settings)) {
    try {
      print(name, ...measure(find));
    } catch (error) {
      print(name, ...Array(columns.length));
      failures.push(`${name} failed: ${(error as Error).message}`);
    }
  }
  for (const failure of failures) console.log(`\n${failure}`);
}
