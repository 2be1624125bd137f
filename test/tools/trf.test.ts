// `repetend trf` beside TRF itself.
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { twinsOf } from "../../bench/trf.js";
import { copiesOf, inMixedCase, mutated, noise, primitiveUnit } from "../support/arrays.js";
import { COMMAND, fasta, file, run, scratch } from "../support/command.js";
import { pick, seeded } from "../support/generate.js";
import { PLANTED } from "../support/planted.js";

/** What we and TRF each print and write. */
const both = (records, rest) =>
  [[process.execPath, COMMAND, "trf"], ["trf"]].map(([program, ...first]) => {
    const cwd = mkdtempSync(join(scratch, "run-"));
    const { stdout } = run(program, [...first, file("in.fa", fasta(records, 71)), ...rest.split(" ")], { cwd });
    const files = Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]));
    return { stdout, files };
  });

/** Arrays of which there is one reading: their edits are far from their ends, and their flanks match nothing. */
function plainRecords() {
  const random = seeded(1);
  const array = () => {
    const unit = primitiveUnit(random, 20 + random(20));
    const middle = unit.slice(0, 9) + pick(random, "ACGT".replace(unit[9], "")) + unit.slice(10);
    return unit.repeat(2) + middle + copiesOf(unit, 2 * unit.length + random(20));
  };
  const flank = (length) => `${"N".repeat(30)}${noise(random, length, "ACGTRY")}${"N".repeat(30)}`;
  return [
    ["first  of\tseveral | words ", inMixedCase(random, flank(100) + array() + flank(9) + array() + flank(200))],
    ["no repeat, and two whole lines", noise(random, 120)],
    ["no flanks", PLANTED],
    ["short flanks", `NN${array()}N`],
  ];
}

test("the .dat and the .mask are TRF's, line for line, below a banner of as many lines", () => {
  const [ours, theirs] = both(plainRecords(), "2 7 7 80 10 50 50 -d -m -h").map(({ files }) => files);
  const dat = "in.fa.2.7.7.80.10.50.50.dat";
  const [banner, trfBanner] = [ours, theirs].map((files) => files[dat].split("\n").slice(0, 6));
  const firstWords = trfBanner.map((line) => line.split(" ")[0]);
  expect(banner.filter((line) => !firstWords.includes(/^\w*/.exec(line)[0]))).toEqual([]);
  expect(ours).toEqual({ ...theirs, [dat]: theirs[dat].replace(trfBanner.join("\n"), banner.join("\n")) });
  expect(theirs[dat].match(/^\d/gm)).toHaveLength(4);
});

test("so are the rows of -ngs", () => {
  const [ours, theirs] = both(plainRecords(), "2 7 7 80 10 50 50 -h -ngs");
  expect(ours).toEqual(theirs);
  expect(theirs.stdout.match(/^\d/gm)).toHaveLength(4);
});

test.each(["2 7 7 80 10 50 500", "2 5 5 80 10 10 500", "2 3 5 80 10 40 200"])("twins are equal at %s", (parameters) => {
  const random = seeded(2);
  const records = Array.from({ length: 300 }, (_, record) => {
    const unit = primitiveUnit(random, 1 + random(pick(random, [6, 30, 120])));
    const array = mutated(random, copiesOf(unit, 40 + 2 * unit.length + random(200)), pick(random, [0, 20, 60]));
    return [`array ${record}`, noise(random, random(80)) + array + noise(random, random(80))];
  });
  const [ours, theirs] = both(records, `${parameters} -h -ngs`);
  const { twins } = twinsOf(ours.stdout, theirs.stdout);
  expect(twins.length).toBeGreaterThan(200);
  expect(twins.filter(([a, b]) => a !== b)).toEqual([]);
});
