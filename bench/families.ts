// What `families` costs beside its scan, and what many known units cost beside one.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fastaFile, type Settings } from "./inputs.js";
import { runCommands, table } from "./measure.js";
import { genomeLike, seeded } from "./texts.js";

const KNOWN_UNITS = 1000;

export function familiesSuite({ files, megabases }: Settings): void {
  const random = seeded(1);
  const units = Array.from({ length: KNOWN_UNITS }, () =>
    Buffer.from(Array.from({ length: 20 + random(400) }, () => "ACGT"[random(4)]).join("")),
  );
  const [one, many] = [fastaFile("one-unit.fa", units.slice(0, 1)), fastaFile("many-units.fa", units)];
  const print = table(
    "Families and known units, on one thread.",
    "bases",
    "scan, s",
    "`families`, s",
    "times the scan",
    "times a tenth of the input",
    "1,000 units, in times one",
  );
  for (const file of files.length > 0 ? files : [undefined]) {
    const bases = file === undefined ? genomeLike(megabases * 1e6) : readFileSync(file);
    const whole = fastaFile("whole.fa", [bases]);
    const tenth = fastaFile("tenth.fa", [bases.subarray(0, Math.floor(bases.length / 10))]);
    const commands = [
      [whole, "--approximate", "--max-period", "10000"],
      ["families", whole],
      ["families", tenth],
      [whole, "--units", one],
      [whole, "--units", many],
    ];
    const [scan, families, small, withOne, withMany] = runCommands(
      3,
      commands.map((args) => [...args, "-t", "1"]),
    ).map(({ seconds }) => seconds);
    print(basename(file ?? "generated"), scan, families, families / scan, families / small, withMany / withOne);
  }
}
