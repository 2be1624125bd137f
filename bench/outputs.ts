// What each format and each of the other commands costs.
import { readFileSync } from "node:fs";
import { FORMATS } from "../src/outputs/rows/registry.js";
import { fastaFile, type Settings } from "./inputs.js";
import { COMMAND, runCommands, shell, table } from "./measure.js";
import { genomeLike } from "./texts.js";

/** Their motifs are never cut, so on the mirrored text their output is quadratic unless the period is bounded. */
const WHOLE_MOTIFS = ["gangstr", "longtr", "trgt", "expansionhunter"];

const writtenMB = (args: string[]) =>
  Number(shell('"$@" 2>/dev/null | wc -c', process.execPath, COMMAND, ...args)) / 1e6;

export function outputsSuite({ files }: Settings): void {
  const genome = [fastaFile("genome.fa", [files.length > 0 ? readFileSync(files[0]) : genomeLike(30e6)]), "-t", "1"];
  let print = table("Formats, all rows, one thread.", "format", "MB written", "s", "ns per byte", "times TSV");
  const formats = Object.keys(FORMATS).map((format) => [...genome, "-f", format]);
  const usages = runCommands(3, formats);
  const sizes = formats.map(writtenMB);
  const costs = usages.map(({ seconds }, index) => (1000 * seconds) / sizes[index]);
  for (const [index, format] of Object.keys(FORMATS).entries())
    print(format, sizes[index], usages[index].seconds, costs[index], costs[index] / costs[0]);

  print = table("Pairs of commands on the same file, one thread.", "work", "s", "against", "s", "ratio");
  for (const pair of [
    ["find --min-copies 1:10,2:6,3:5,4:5,5:5,6:5", "find --max-period 6 --min-length 12"],
    ["report --min-length 12 -o /dev/null", "summary --min-length 12"],
    ["report --min-length 2 -o /dev/null", "summary"],
  ]) {
    const [ours, other] = runCommands(
      5,
      pair.map((line) => [...line.split(" "), ...genome]),
    );
    print(`\`${pair[0]}\``, ours.seconds, `\`${pair[1]}\``, other.seconds, ours.seconds / other.seconds);
  }

  print = table(
    "(AC)ᵏ(CA)ᵏ, whose periods sum to n²/16.",
    "work",
    "s, 1 Mb",
    "MB written",
    "s, 10 Mb",
    "MB written",
    "ratio of times",
  );
  const paths = [1e6, 1e7].map((n) =>
    fastaFile(`mirrored-${n}.fa`, [Buffer.from("AC".repeat(n / 4) + "CA".repeat(n / 4))]),
  );
  const rows = Object.keys(FORMATS).map(
    (format) => `find -f ${format}${WHOLE_MOTIFS.includes(format) ? " --max-period 1000" : ""}`,
  );
  for (const line of ["summary", "mask --min-length 12", ...rows]) {
    const commands = paths.map((path) => [...line.split(" "), path, "-t", "1"]);
    const [small, large] = runCommands(2, commands);
    print(
      `\`${line}\``,
      small.seconds,
      writtenMB(commands[0]),
      large.seconds,
      writtenMB(commands[1]),
      large.seconds / small.seconds,
    );
  }
}
