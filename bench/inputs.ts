// The files that the suites run on.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fibonacci, genomeLike, HARD_TEXTS, proseLike, runRich, seeded, thueMorse } from "./texts.js";

export interface Settings {
  /** Files whose bytes are the text. */
  files: string[];
  peer?: string;
  chart?: string;
  /** The command of another build. */
  earlier?: string;
  megabases: number;
  /** Commands that print approximate repeats. */
  rivals: string[];
  scores: [number, number, number];
}

let folder: string | undefined;

export function scratchFile(name: string, content: Uint8Array | string = ""): string {
  if (folder === undefined) {
    const made = mkdtempSync(join(tmpdir(), "repetend-bench-"));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
    folder = made;
  }
  const path = join(folder, name);
  writeFileSync(path, content);
  return path;
}

const GENERATED_BYTES = 2 ** 23;

const GENERATED: Record<string, () => Uint8Array> = {
  "genome-like": () => genomeLike(GENERATED_BYTES),
  "prose-like": () => proseLike(GENERATED_BYTES),
  fibonacci: () => fibonacci(GENERATED_BYTES),
  "thue-morse": () => thueMorse(GENERATED_BYTES),
  "run-rich": () => runRich(35),
  unary: () => HARD_TEXTS.unary(GENERATED_BYTES),
};

export function textFiles({ files }: Settings): string[] {
  return files.length > 0 ? files : Object.entries(GENERATED).map(([name, make]) => scratchFile(`${name}.txt`, make()));
}

const LINE_WIDTH = 70;

function wrapped(bases: Buffer): Buffer {
  const lines = Buffer.alloc(bases.length + Math.ceil(bases.length / LINE_WIDTH), "\n");
  for (let at = 0, to = 0; at < bases.length; at += LINE_WIDTH, to += LINE_WIDTH + 1)
    bases.copy(lines, to, at, at + LINE_WIDTH);
  return lines;
}

export function fastaFile(name: string, records: Iterable<Buffer>): string {
  const path = scratchFile(name);
  let [pending, size, number] = [[] as Buffer[], 0, 0];
  for (const bases of records) {
    pending.push(Buffer.from(`>record${++number}\n`), wrapped(bases));
    size += bases.length;
    if (size < 2 ** 24) continue;
    appendFileSync(path, Buffer.concat(pending));
    [pending, size] = [[], 0];
  }
  appendFileSync(path, Buffer.concat(pending));
  return path;
}

export function* chromosomes(lengths: number[]): Generator<Buffer> {
  for (const [index, length] of lengths.entries()) yield genomeLike(length, index);
}

export function linesFile(name: string, count: number, lineAt: (index: number) => string): string {
  const path = scratchFile(name);
  for (let from = 0; from < count; from += 100_000) {
    appendFileSync(
      path,
      Array.from({ length: Math.min(100_000, count - from) }, (_, k) => `${lineAt(from + k)}\n`).join(""),
    );
  }
  return path;
}

/** Requests, each with an id of its own, and about half the lines in retry loops. */
export function logFile(name: string, count: number): string {
  const random = seeded(1);
  const waiting: string[] = [];
  return linesFile(name, count, (index) => {
    if (waiting.length === 0 && random(40) === 0) {
      const round = Array.from(
        { length: 1 + random(5) },
        (_, step) => `WARN  pool: attempt step ${step} on db-${random(50)} was refused`,
      );
      for (let copies = 2 + random(25); copies > 0; copies--) waiting.push(...round);
    }
    return waiting.pop() ?? `INFO  http: request ${index} GET /items/${random(100_000)} 200 in ${random(900)} ms`;
  });
}
