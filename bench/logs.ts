// Folding logs, and texts past JavaScript's longest string.
import { statSync } from "node:fs";
import { linesFile, logFile } from "./inputs.js";
import { bestOf, runCommands, shell, table } from "./measure.js";
import { HARD_TEXTS } from "./texts.js";

const LINES = 5_000_000;

function wordOfLines(name: string, count: number): string {
  const word = HARD_TEXTS[name](count);
  return linesFile(`${name}-${count}.log`, count, (index) => `INFO  worker: state ${String.fromCharCode(word[index])}`);
}

export function logsSuite(): void {
  let print = table(
    "`fold` on 5 million lines.",
    "lines",
    "MB",
    "s",
    "peak MB",
    "`uniq -c` s",
    "ratio",
    "times a tenth of the lines",
  );
  const logs: [string, (count: number) => string, string[]][] = [
    ["a generated log", (count) => logFile(`${count}.log`, count), []],
    ["the same, `--ignore-ids`", (count) => logFile(`${count}.log`, count), ["--ignore-ids"]],
    ["a Fibonacci word", (count) => wordOfLines("fibonacci", count), []],
    ["(ab)ᵏ(ba)ᵏ", (count) => wordOfLines("mirrored", count), []],
  ];
  for (const [name, make, args] of logs) {
    const paths = [make(LINES), make(LINES / 10)];
    const [large, small] = runCommands(
      3,
      paths.map((path) => ["fold", path, ...args]),
    );
    const uniq = bestOf(3, () => shell('LC_ALL=C uniq -c "$1" >/dev/null', paths[0]));
    print(
      name,
      statSync(paths[0]).size / 1e6,
      large.seconds,
      large.peakMB,
      uniq,
      large.seconds / uniq,
      large.seconds / small.seconds,
    );
  }

  const path = linesFile(
    "large.txt",
    11e6,
    (index) => `line ${index % 1000} of a café's long ledger, counted twice: ${index >> 1}`,
  );
  print = table(`A UTF-8 text of ${Math.round(statSync(path).size / 1e6)} MB, \`--count\`.`, "by", "s", "peak MB");
  for (const by of ["byte", "char", "word", "line"]) {
    const [{ seconds, peakMB }] = runCommands(1, [[path, "--by", by, "--count"]]);
    print(by, seconds, peakMB);
  }
}
