// What asking for less costs, against the same scan without it.
import { readFileSync, statSync } from "node:fs";
import { variant } from "./genomes.js";
import { fastaFile, linesFile, type Settings, scratchFile } from "./inputs.js";
import { runCommands, shell, table } from "./measure.js";
import { genomeLike, seeded } from "./texts.js";

const REGIONS = 1e6;

function compare(title: string, path: string, length: number, scans: string[]): void {
  const random = seeded(1);
  const bed = linesFile("regions.bed", REGIONS, () => {
    const start = random(length);
    return `record1\t${start}\t${start + 1 + random(length / REGIONS)}`;
  });
  const options = {
    "`--motif A,AC,CAG`": ["--motif", "A,AC,CAG"],
    "`--region`": ["--region", "record1:1000"],
    "a million regions": ["--regions", bed],
    "`--disjoint`": ["--disjoint"],
    "`--trim`": ["--trim"],
    "`--merge 0`": ["--merge", "0"],
    "`recordLength`": ["--columns", "name,start,end,period,length,copies,unit,recordLength"],
  };
  const print = table(
    `${title}: the time with an option, in times that without.`,
    "scan",
    "s",
    ...Object.keys(options),
  );
  for (const scan of scans) {
    const base = [path, ...scan.split(" ")];
    const [plain, ...others] = runCommands(3, [base, ...Object.values(options).map((args) => [...base, ...args])]);
    print(`\`${scan}\``, plain.seconds, ...others.map(({ seconds }) => seconds / plain.seconds));
  }
}

export function queriesSuite({ files, megabases }: Settings): void {
  const bases = files.length > 0 ? readFileSync(files[0]) : genomeLike(megabases * 1e6);
  const genome = fastaFile("genome.fa", [bases]);
  const scans = ["-t 1", "-t 2", "--min-length 12 -t 1", "--approximate -t 1"];
  compare(`${Math.round(bases.length / 1e6)} Mb`, genome, bases.length, scans);
  const mirrored = fastaFile("mirrored.fa", [Buffer.from("AC".repeat(2.5e6) + "CA".repeat(2.5e6))]);
  compare("10 Mb of (AC)ᵏ(CA)ᵏ", mirrored, 1e7, ["-t 1", "--max-unit 10 -t 1"]);

  const print = table("Other options, on one thread.", "work", "s", "against", "s", "ratio");
  const pair = (work: string, ours: string[], against: string, other: string[]) => {
    const [a, b] = runCommands(
      5,
      [ours, other].map((args) => [...args, "--min-length", "12", "-t", "1"]),
    );
    print(work, a.seconds, against, b.seconds, a.seconds / b.seconds);
  };
  pair("`summary --per-record`", ["summary", genome, "--per-record"], "`summary`", ["summary", genome]);
  pair("`mask --reset-case`", ["mask", genome, "--reset-case"], "`mask`", ["mask", genome]);
  const eight = indexed(
    fastaFile(
      "eight.fa",
      Array.from({ length: 8 }, (_, number) => variant(bases, number)),
    ),
    bases.length,
  );
  const alone = fastaFile("alone.fa", [variant(bases, 4)]);
  pair("one of eight records, by its index", [eight, "--region", "record5"], "that record alone", [alone]);
}

/** Of eight records of one length, with names of one length. */
function indexed(path: string, length: number): string {
  const [header, line] = shell('head -n 2 "$1"', path).split("\n");
  const recordBytes = statSync(path).size / 8;
  const entry = (record: number) =>
    `record${record + 1}\t${length}\t${record * recordBytes + header.length + 1}\t${line.length}\t${line.length + 1}\n`;
  scratchFile("eight.fa.fai", Array.from({ length: 8 }, (_, record) => entry(record)).join(""));
  return path;
}
