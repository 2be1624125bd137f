// Timing, memory and printing for every suite.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type RunOptions, type Runs, runBatches, type Sequence } from "repetend";

export const MIB = 2 ** 20;
export const COMMAND = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));

/** Seconds. */
export function bestOf(times: number, work: () => unknown): number {
  let best = Infinity;
  for (let round = 0; round < times; round++) {
    const start = performance.now();
    work();
    best = Math.min(best, (performance.now() - start) / 1000);
  }
  return best;
}

/** The best time of each. They take turns, so that a busy moment falls on all alike. */
export function bestInTurn(times: number, works: (() => unknown)[]): number[] {
  const best = works.map(() => Infinity);
  for (let round = 0; round < times; round++) {
    for (const [index, work] of works.entries()) best[index] = Math.min(best[index], bestOf(1, work));
  }
  return best;
}

export interface Digest {
  count: number;
  /** Depends on every number of every run, and on their order. */
  checksum: number;
}

function mixIn(before: number, { length, starts, ends, periods }: Runs): number {
  // Unless V8 knows that it starts as an integer, the loop takes twice as long.
  let checksum = before | 0;
  for (let run = 0; run < length; run++) {
    const mixed = ((starts[run] | 0) + Math.imul(ends[run], 40503)) | 0;
    checksum = (Math.imul(checksum, 1000003) + ((mixed + Math.imul(periods[run], 2654435761 | 0)) | 0)) | 0;
  }
  return checksum;
}

/** What is timed: every run delivered in order and read. */
export function digest(text: Sequence, options?: RunOptions): Digest {
  let [count, checksum] = [0, 0];
  for (const batch of runBatches(text, options)) {
    count += batch.length;
    checksum = mixIn(checksum, batch);
  }
  return { count, checksum: checksum >>> 0 };
}

export function assertSame(what: string, found: unknown, expected: unknown): void {
  const [a, b] = [found, expected].map((value) => JSON.stringify(value));
  if (a !== b) throw new Error(`${what}: found ${a}, expected ${b}`);
}

export function shell(command: string, ...args: string[]): string {
  const result = spawnSync("sh", ["-c", command, "sh", ...args], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  if (result.status !== 0) throw new Error(`${command} failed with status ${result.status}`);
  return result.stdout;
}

/** A peer is given a path. It prints its best time in seconds last, and may print its count of runs before that. */
export function runPeer(peer: string, path: string): { seconds: number; count?: number } {
  const numbers = shell(`${peer} "$1"`, path).trim().split(/\s+/).map(Number);
  const [seconds, count] = numbers.reverse();
  if (!(seconds > 0)) throw new Error(`${peer} did not print a time in seconds last`);
  return { seconds, count: Number.isInteger(count) ? count : undefined };
}

const REPORT_PEAK = `data:text/javascript,import{writeSync}from"node:fs";import{isMainThread}from"node:worker_threads";
if(isMainThread)process.on("exit",()=>writeSync(3,String(process.resourceUsage().maxRSS)))`;

export interface Usage {
  seconds: number;
  peakMB: number;
}

/** A whole Node process, start-up included, with its output thrown away or piped to `reader`. */
export function runNode(args: string[], reader?: string): Usage {
  const line = `exec 3>&1; "$@" ${reader ? `| ${reader} ` : ""}>/dev/null`;
  let peak = "";
  const seconds = bestOf(1, () => {
    // A process inherits the peak of the one that it was forked from, so a shell stands between.
    peak = shell(line, process.execPath, "--import", REPORT_PEAK, ...args);
  });
  return { seconds, peakMB: (Number(peak) * 1024) / 1e6 };
}

/** The fastest of several runs of each command line, in turn. */
export function runCommands(times: number, commands: string[][]): Usage[] {
  const best = commands.map(() => ({ seconds: Infinity, peakMB: 0 }));
  for (let round = 0; round < times; round++) {
    for (const [index, args] of commands.entries()) {
      const { seconds, peakMB } = runNode([COMMAND, ...args]);
      best[index] = { seconds: Math.min(seconds, best[index].seconds), peakMB: Math.max(peakMB, best[index].peakMB) };
    }
  }
  return best;
}

export type Cell = string | number | undefined;

function shown(cell: Cell): string {
  if (typeof cell !== "number") return cell ?? "-";
  return cell >= 100 || Number.isInteger(cell)
    ? Math.round(cell).toLocaleString("en")
    : cell.toFixed(cell >= 10 ? 1 : 2);
}

/** Starts a Markdown table, and returns the function that prints its rows as they are measured. */
export function table(title: string, ...columns: string[]): (...cells: Cell[]) => void {
  const line = (cells: Cell[]) => console.log(`| ${cells.map(shown).join(" | ")} |`);
  console.log(`\n${title}\n`);
  line(columns);
  line(columns.map((_, index) => (index === 0 ? "---" : "---:")));
  return (...cells) => line(cells);
}
