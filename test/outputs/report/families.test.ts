// What the report carries of families, structures and unknown bases.
import { expect, test } from "vitest";
import { seeded } from "../../../bench/texts.js";
import { readCells } from "../../../src/outputs/report/cells.js";
import { unpacked } from "../../../src/outputs/report/unpack.js";
import { noise } from "../../support/arrays.js";
import { fasta, file, lines, output } from "../../support/command.js";
import { report } from "../../support/report-data.js";

const random = seeded(8);

test("of many records, those with the most bases in families are placed", () => {
  const unit = noise(random, 50);
  const records = Array.from({ length: 40 }, (_, index) => [`r${index}`, unit.repeat(10 + index)]);
  const { families } = report(file("reads.fa", fasta(records)), "--approximate", "--merge", "0");
  expect(families).toMatchObject({ listed: [{ family: "fam1_50", percent: 100 }], placedRecords: 40 });
  expect(families.records).toEqual(
    records.slice(10).map(([name, { length }]) => ({ name, length, stretches: [[0, 0, length]] })),
  );
});

test.each([
  [["--min-length", "20", "--motif", "AGC"]],
  [["--approximate", "--max-period", "6"]],
  [["--min-length", "20", "--merge", "9"]],
])("full and brief rows have the structure that find gives with %j", async (options) => {
  const locus = () => `${"CAG".repeat(12 + random(9))}CAA${"CAG".repeat(8)}${noise(random, 60)}`;
  const path = file("loci.fa", fasta([["a", Array.from({ length: 1200 }, locus).join("")]]));
  const { longest } = await unpacked(report(path, ...options));
  const found = lines(output([path, ...options, "--columns", "start,structure,pure"])).slice(1);
  expect(longest.some(({ before }) => before === undefined)).toBe(true);
  expect(longest.map(({ start, structure }) => `${start}\t${structure.text}\t${structure.pure}`).sort()).toEqual(
    found.sort(),
  );
});

test.each([[[]], [["--region", "a:1-40"]]])("unknown bases inside a row are not covered, with %j", async (more) => {
  const path = file("gapped.fa", fasta([["a", `${"CAG".repeat(10)}NNNNNN${"CAG".repeat(10)}`]]));
  const { covered, recordRows, maps } = await unpacked(report(path, "--min-length", "20", "--merge", "9", ...more));
  expect(recordRows).toMatchObject([{ covered, known: 60 }]);
  expect(covered).toBe(60);
  let drawn = 0;
  readCells(maps.records[0].cells, 1, (band, _, count) => {
    if (band >= 0) drawn += count;
  });
  expect(drawn).toBe(60);
});
