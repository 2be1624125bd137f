// What threads gain, what they cannot, and what they cost.
import { statSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { fileURLToPath } from "node:url";
import { runFinder } from "../src/finders/runs.js";
import { Outlet } from "../src/io/outlet.js";
import { writeAll } from "../src/io/write-all.js";
import { defaultColumns } from "../src/outputs/columns.js";
import { DEFAULT_MAX_UNIT } from "../src/outputs/rows/format.js";
import { writeTable } from "../src/outputs/rows/table.js";
import { KEEP_ALL } from "../src/runs/engines/filter.js";
import { nodeRuntime } from "../src/scan/node/runtime.js";
import { fileSource } from "../src/scan/node/sources.js";
import { Scanner } from "../src/scan/scanner.js";
import { Scheduler } from "../src/scan/threads/scheduler.js";
import { type Genome, genomes } from "./genomes.js";
import { fastaFile, type Settings, scratchFile } from "./inputs.js";
import { assertSame, bestInTurn, bestOf, COMMAND, runCommands, runNode, shell, table } from "./measure.js";
import { proseLike } from "./texts.js";

const MIN_LENGTH = 20;
const FILTER = ["--min-length", `${MIN_LENGTH}`];
const PREDICTED_CORES = 8;

interface Work {
  name: string;
  genome(): Genome;
  args: string[];
  isCompressed?: boolean;
  /** Its rows come from a heuristic, so another build may give others. */
  mayDiffer?: boolean;
}

function works(settings: Settings): Work[] {
  const { megabases, one, long, eight, gzip, bgzip } = genomes(settings);
  const mask = ["mask", ...FILTER];
  return [
    { name: `8 × ${megabases} Mb, \`${FILTER.join(" ")}\``, genome: eight, args: FILTER },
    { name: "the same as gzip", genome: gzip, args: FILTER },
    { name: "the same as bgzip", genome: bgzip, args: FILTER },
    { name: "the same, masked", genome: eight, args: mask },
    { name: "the same as gzip, masked", genome: gzip, args: mask },
    { name: "microsatellites", genome: eight, args: ["--max-period", "6", "--min-length", "12"] },
    { name: `one record of ${4 * megabases} Mb, \`${FILTER.join(" ")}\``, genome: long, args: FILTER },
    { name: "the same, all rows", genome: long, args: [] },
    { name: "the same, masked to `.gz`", genome: long, args: mask, isCompressed: true },
    { name: `${megabases} Mb, all rows to \`.bed.gz\``, genome: one, args: ["-f", "bed"], isCompressed: true },
  ];
}

/** The paths that are not those of a plain scan for runs. */
function otherWorks(settings: Settings): Work[] {
  const { megabases, one } = genomes(settings);
  const length = Math.round(settings.megabases * 1e6);
  const text = { path: scratchFile("prose.txt", proseLike(length)), longest: length };
  return [
    { name: `${megabases} Mb, \`--approximate\``, genome: one, args: ["--approximate"], mayDiffer: true },
    { name: `${megabases} Mb, \`--merge 0\``, genome: one, args: ["--merge", "0"] },
    { name: `${megabases} Mb, \`--disjoint\``, genome: one, args: ["--disjoint"] },
    { name: `${settings.megabases} MB of plain text`, genome: () => text, args: ["--input", "text"] },
  ];
}

function commandLine({ genome, args, isCompressed }: Work, threads: number): string[] {
  return [...args, genome().path, "-t", `${threads}`, ...(isCompressed ? ["-o", scratchFile("out.gz")] : [])];
}

/** The checksum of what a build writes, unpacked, and the size of a compressed file. */
function written(program: string, work: Work, threads: number): { checksum: string; bytes?: number } {
  const args = commandLine(work, threads);
  if (!work.isCompressed) return { checksum: shell('"$@" | cksum', process.execPath, program, ...args) };
  shell('"$@"', process.execPath, program, ...args);
  const path = args[args.length - 1];
  return { checksum: shell('gzip -dc "$1" | cksum', path), bytes: statSync(path).size };
}

export function earlierSuite(settings: Settings): void {
  const { earlier } = settings;
  if (!earlier) throw new Error("--earlier must name the dist/cli.js of another build");
  const times = [1, 2].flatMap((threads) => [`earlier, \`-t ${threads}\`, s`, "now, s", "times as fast"]);
  const title = "The command against an earlier build, with equal output but for `--approximate`.";
  const print = table(title, "work", ...times, "times the size");
  for (const work of [...works(settings), ...otherWorks(settings)]) {
    const [before, ...now] = [written(earlier, work, 2), written(COMMAND, work, 1), written(COMMAND, work, 2)];
    const expected = work.mayDiffer ? now[0] : before;
    for (const { checksum } of now) assertSame(work.name, checksum, expected.checksum);
    const cells = [1, 2].flatMap((threads) => {
      const args = commandLine(work, threads);
      const runs = [earlier, COMMAND].map(
        (program) => () => shell('"$@" >/dev/null', process.execPath, program, ...args),
      );
      const [old, ours] = bestInTurn(3, runs);
      return [old, ours, old / ours];
    });
    print(work.name, ...cells, before.bytes && (now[0].bytes ?? 0) / before.bytes);
  }
}

/** Scans with every job left to one worker, and tells descriptor 3 for how many seconds this thread was idle. */
export async function measureIdle(path: string): Promise<void> {
  const warn = () => {};
  const scheduler = new Scheduler(nodeRuntime(new URL("../dist/worker.cjs", import.meta.url)), 2, warn, {
    leastWork: 0,
  });
  const finder = runFinder({ filter: { ...KEEP_ALL, minLength: MIN_LENGTH } });
  const outlet = new Outlet(undefined, (bytes) => writeAll(1, bytes));
  await writeTable(
    { format: "tsv", columns: defaultColumns(), maxUnit: DEFAULT_MAX_UNIT, flank: 0 },
    outlet,
    warn,
    (output) =>
      scheduler.reservedFor(async () => {
        const scanner = new Scanner(scheduler, { finder, warn, expectedBytes: statSync(path).size }, output);
        await scanner.prepare();
        const input = await fileSource(path).open({ input: "auto" }, scheduler);
        if (input.kind !== "sequences") throw new Error(`${path} is no sequence file`);
        for await (const { job } of scanner.pieces(input)) await job.finish(output.receiver);
      }),
  );
  outlet.close();
  await scheduler.close();
  writeAll(3, Buffer.from(`${performance.eventLoopUtilization().idle / 1000}`));
}

/** From the start of the process to its end, all that the calling thread does when it takes no jobs. */
function serialSeconds(path: string): number {
  const args = [process.execPath, fileURLToPath(import.meta.url), "--idle", path];
  let idle = 0;
  const whole = bestOf(1, () => {
    idle = Number(shell('"$@" 3>&1 >/dev/null', ...args));
  });
  return whole - idle;
}

export function serialSuite(settings: Settings): void {
  const { megabases, eight, bgzip } = genomes(settings);
  const print = table(
    `What stays serial of 8 × ${megabases} Mb, \`${FILTER.join(" ")}\`. ` +
      "The last two columns are a prediction by Amdahl's law, not a measurement.",
    "file",
    "`-t 1`, s",
    "`-t 2`, s",
    "serial, s",
    "serial, %",
    `predicted for ${PREDICTED_CORES} cores, s`,
    "predicted times as fast",
  );
  for (const [name, genome] of Object.entries({ plain: eight, bgzip })) {
    const { path } = genome();
    const [{ seconds }, two] = runCommands(
      3,
      ["1", "2"].map((threads) => [path, ...FILTER, "-t", threads]),
    );
    const serial = Math.min(...[1, 2, 3].map(() => serialSeconds(path)));
    const predicted = serial + Math.max(0, seconds - serial) / PREDICTED_CORES;
    print(name, seconds, two.seconds, serial, (100 * serial) / seconds, predicted, seconds / predicted);
  }
}

const HUNGRY_BASES = 40e6;
const HUNGRY: Record<string, () => Buffer> = {
  "many long runs: (AC)ᵏ(CA)ᵏ": () => Buffer.alloc(HUNGRY_BASES, "CA").fill("AC", 0, HUNGRY_BASES / 2),
  "a long chain: sorted words that start alike": () => {
    const bases = Buffer.alloc(HUNGRY_BASES, "A");
    const [wordLength, digits] = [22, 14];
    for (let word = 0; (word + 1) * wordLength <= HUNGRY_BASES; word++) {
      for (let digit = 0, rest = word; digit < digits; digit++, rest = Math.floor(rest / 3)) {
        bases[(word + 1) * wordLength - 1 - digit] = "CGT".charCodeAt(rest % 3);
      }
    }
    return bases;
  },
};

export function memorySuite(settings: Settings): void {
  const counts = [1, 2, 4, 8];
  const print = table("Peak memory in MB.", "work", "longest record, Mb", ...counts.map((count) => `\`-t ${count}\``));
  for (const work of works(settings)) {
    const peaks = counts.map((threads) => runNode([COMMAND, ...commandLine(work, threads)]).peakMB);
    print(work.name, work.genome().longest / 1e6, ...peaks.map(Math.round));
  }
  for (const [name, make] of Object.entries(HUNGRY)) {
    const path = fastaFile("hungry.fa", [make()]);
    const peaks = counts.map((threads) => runNode([COMMAND, path, "--count", "-t", `${threads}`]).peakMB);
    print(`${name}, \`--count\``, HUNGRY_BASES / 1e6, ...peaks.map(Math.round));
  }
}
