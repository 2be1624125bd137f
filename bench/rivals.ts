// Approximate repeats beside TRF and other programs: speed and agreement together.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { approximateRepeats } from "repetend/approximate";
import { agreement, STRONG_SCORE, type Stretch, type TrfRow } from "./agreement.js";
import { fastaFile, type Settings } from "./inputs.js";
import { bestInTurn, bestOf, table } from "./measure.js";
import { genomeLike, mutated, seeded } from "./texts.js";

const MAX_PERIOD = 500;
const GENERATED_BASES = 3e6;

interface Sample {
  name: string;
  bases: Buffer;
  /** All of the file that it is from. */
  whole: Buffer;
}

/** Each file is `PATH` or `PATH:FROM-TO`, as for `slice`. */
export function samples(files: string[]): Sample[] {
  if (files.length === 0) {
    const bases = mutated(seeded(1), genomeLike(GENERATED_BASES), 30);
    return [{ name: "genome-like", bases, whole: bases }];
  }
  return files.map((file) => {
    const [, path, from = 0, to = Infinity] = /^(.*?)(?::([\d.e]+)-([\d.e]+))?$/.exec(file) as RegExpExecArray;
    const whole = readFileSync(path);
    return { name: basename(file), bases: whole.subarray(Number(from), Number(to)), whole };
  });
}

interface Timed {
  seconds: number;
  printed: string;
  /** Why its status was not 0. That says nothing of TRF, which may end a good run with any. */
  failure?: string;
}

/** A command line's best time, and what it prints. */
export function timed(command: string, args: string[], times: number): Timed {
  let [printed, failure] = ["", undefined as string | undefined];
  const seconds = bestOf(times, () => {
    const { stdout, stderr, status, signal } = spawnSync("sh", ["-c", command, "sh", ...args], {
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
    printed = stdout;
    failure = status === 0 ? undefined : stderr.trim() || `it ended with ${signal ?? `status ${status}`}`;
  });
  return { seconds, printed, failure };
}

function timedPrinting(command: string, path: string, times: number): Timed {
  const result = timed(command, [path], times);
  if (!result.printed) throw new Error(`${command} printed nothing`);
  return result;
}

/** Headings and notes are left out: a row of either format has whole numbers second and third. */
const numbersByLine = (printed: string): number[][] =>
  printed
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((cells) => Number.isInteger(cells[1]) && Number.isInteger(cells[2]));

export const bedRows = (printed: string): Stretch[] =>
  numbersByLine(printed).map(([, start, end, period = NaN]) => ({ start, end, period }));

/** Of `-ngs`. */
export const trfRows = (printed: string): TrfRow[] =>
  numbersByLine(printed).map((row) => ({ start: row[0] - 1, end: row[1], period: row[2], score: row[7] }));

/** `COMMAND` or `NAME=COMMAND`. A name is one word, so that a command may have `=` in its arguments. */
export function namedRival(rival: string): { name: string; command: string } {
  const [, name = basename(rival), command = rival] = /^([\w.+-]+)=(.+)$/s.exec(rival) ?? [];
  return { name, command };
}

function runTrf(path: string, scores: number[]): { seconds: number; rows: TrfRow[] } {
  const { seconds, printed } = timedPrinting(`trf "$1" ${scores.join(" ")} 80 10 50 ${MAX_PERIOD} -h -ngs`, path, 1);
  return { seconds, rows: trfRows(printed) };
}

export function rivalsSuite({ files, rivals, scores }: Settings): void {
  const print = table(
    `One thread, against TRF at \`${scores.join(" ")} 80 10 50 ${MAX_PERIOD}\`. Agreement is in percent of TRF's.`,
    ...["sequence", "program", "ns a base", "times TRF", "bases", "rows", `rows of ${STRONG_SCORE}+`, "periods"],
    ...["other bases", "more rows"],
  );
  for (const { name, bases } of samples(files)) {
    const path = fastaFile("rivals.fa", [bases]);
    const trf = runTrf(path, scores);
    const perBase = (seconds: number) => (1e9 * seconds) / bases.length;
    const report = (program: string, seconds: number, found: Stretch[]) =>
      print(
        "",
        program,
        perBase(seconds),
        trf.seconds / seconds,
        ...Object.values(agreement(found, trf.rows, bases.length)),
      );
    print(name, "TRF", perBase(trf.seconds), 1, ...Array(6));

    const find = () => approximateRepeats(bases, { scores, maxPeriod: MAX_PERIOD });
    const findSensitively = () => approximateRepeats(bases, { sensitive: true });
    const [usual, sensitive] = bestInTurn(5, [find, findSensitively]);
    report("repetend", usual, find());
    report("`--sensitive`, at its defaults", sensitive, findSensitively());
    for (const rival of rivals.map(namedRival)) {
      const { seconds, printed } = timedPrinting(`${rival.command} "$1"`, path, 2);
      report(rival.name, seconds, bedRows(printed));
    }
  }
}
