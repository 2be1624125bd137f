// `-f misa`, against a search by regular expressions.
import { expect, test } from "vitest";
import { copiesOf, inMixedCase, noise } from "../support/arrays.js";
import { cells, expectRefusal, fasta, file, lines, output, repetend } from "../support/command.js";
import { pick, seeded, seeds } from "../support/generate.js";

const HEADER = "ID\tSSR nr.\tSSR type\tSSR\tsize\tstart\tend";
const MISA = { 1: 10, 2: 6, 3: 5, 4: 5, 5: 5, 6: 5 };

const microsatellites = (text, copiesByPeriod) =>
  Object.entries(copiesByPeriod)
    .flatMap(([period, copies]) => [...text.matchAll(new RegExp(`([ACGT]{${period}})\\1{${copies - 1},}`, "g"))])
    .filter(([, unit]) => !/^(.+)\1+$/.test(unit))
    .map(({ 0: found, 1: unit, index }) => ({ start: index, end: index + found.length, unit }))
    .sort((a, b) => a.start - b.start || a.unit.length - b.unit.length);

function plainRows([id, residues], copiesByPeriod, interruption) {
  const text = residues.toUpperCase();
  const loci = [];
  for (const { start, end, unit } of microsatellites(text, copiesByPeriod)) {
    const [last, written] = [loci.at(-1), `(${unit})${(end - start) / unit.length}`];
    if (!last || start - last.end > interruption) loci.push({ type: `p${unit.length}`, written, start, end });
    else {
      last.written += start < last.end ? `${written}*` : text.slice(last.end, start).toLowerCase() + written;
      last.type = last.written.includes("*") ? "c*" : "c";
      last.end = end;
    }
  }
  return loci.map(({ type, written, start, end }, row) =>
    [id, row + 1, type, written, end - start, start + 1, end].join("\t"),
  );
}

/** With so few letters, arrays often run into each other. */
function richInAT(random, stretches) {
  const kinds = [
    () => copiesOf(noise(random, 1 + random(8), "AAATTC"), random(60)),
    () => copiesOf(noise(random, 1 + random(3), "AT"), random(30)),
    () => noise(random, random(pick(random, [4, 150])), "AAATTTCGN"),
  ];
  return inMixedCase(random, Array.from({ length: stretches }, () => pick(random, kinds)()).join(""));
}

const RECORDS = seeds(200).map((seed) => [`seed${seed}`, `A${richInAT(seeded(seed), seed % 60)}`]);
const PATH = file("rich.fa", fasta(RECORDS));
const alike = (copies, periods) => Object.fromEntries(periods.map((period) => [period, copies]));

test.each([
  ["", MISA, 100],
  ["--merge 0", MISA, 0],
  ["--min-period 2 --max-period 4 --merge 7", { 2: 6, 3: 5, 4: 5 }, 7],
  ["--min-copies 2:9,4:3,6:2,7:3 --merge 20", { 2: 9, 4: 3, 6: 2, 7: 3 }, 20],
  ["--min-copies 1:12,3:3.5", { 1: 12, 3: 4 }, 100],
  ["--min-copies 3 --max-period 8 --merge 1", alike(3, [1, 2, 3, 4, 5, 6, 7, 8]), 1],
  ["--min-copies 4 --min-period 3 --max-period 6", alike(4, [3, 4, 5, 6]), 100],
])("the table is that of the plain search, with options '%s'", (options, copiesByPeriod, interruption) => {
  const expected = RECORDS.flatMap((record) => plainRows(record, copiesByPeriod, interruption));
  expect(lines(output([PATH, "-f", "misa", ...options.split(" ").filter(Boolean)]))).toEqual([HEADER, ...expected]);
  expect([...new Set(expected.map((row) => row.split("\t")[2]))]).toEqual(expect.arrayContaining(["c", "c*"]));
});

test("a record that threads share gives the same", () => {
  const record = ["long", richInAT(seeded(1), 10_000).repeat(20)];
  const found = lines(output([file("long.fa", fasta([record])), "-f", "misa", "-t", "3"])).slice(1);
  const expected = plainRows(record, MISA, 100);
  expect([found.length, found.find((row, index) => row !== expected[index])]).toEqual([expected.length, undefined]);
});

test("the ID is the whole header, and each record counts its rows from 1", () => {
  const records = [
    ["chr1 a  b\tc ", `${"A".repeat(10)}CN${"GT".repeat(6)}G`],
    ["none", "ACGT"],
    ["chr2", `C${"CAG".repeat(5)}`],
  ];
  expect(cells(output(["-f", "misa"], { input: fasta(records) })).slice(1)).toEqual([
    ["chr1_a__b_c", "1", "c", "(A)10cn(GT)6", "24", "1", "24"],
    ["chr2", "1", "p3", "(CAG)5", "15", "2", "16"],
  ]);
});

test("what the table cannot hold is refused", () => {
  const misa = (...args) => repetend(["-f", "misa", ...args]);
  expectRefusal(misa(PATH, "--approximate"), 2, /exact runs/);
  expectRefusal(misa(PATH, "--columns", "name"), 2, /has its own/);
  expectRefusal(misa(PATH, "--merge", "-1"), 2, /whole number/);
  expectRefusal(misa(PATH, "--min-period", "5", "--max-period", "4"), 2, /is above/);
  expectRefusal(misa(PATH, "--alphabet", "protein"), 2, /DNA/);
});
