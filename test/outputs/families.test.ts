import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { seeded } from "../../bench/texts.js";
import { findFamilies, motifClass } from "../../src/api/genome.js";
import { FamilySink } from "../../src/outputs/families/sink.js";
import { NODE } from "../../src/scan/node/runtime.js";
import { fileSource } from "../../src/scan/node/sources.js";
import { scan } from "../../src/scan/scan.js";
import { otherStrandOf, setsOf, textOf } from "../../src/units/base-sets.js";
import { asRna, mutated, noise } from "../support/arrays.js";
import { cells, fasta, file, lines } from "../support/command.js";
import { command } from "../support/in-process.js";

const random = seeded(7);
const reversed = (text) => textOf(otherStrandOf(setsOf(Buffer.from(text))));
const monomer = noise(random, 150);
const block = Array.from({ length: 5 }, () => mutated(random, monomer, 100)).join("");
const arrays = [block.repeat(20), reversed(monomer).repeat(40), "TTAGGG".repeat(1000), "CAG".repeat(50)];
const bases = arrays.map((array) => noise(random, 1000) + mutated(random, array, 10)).join("");
const genome = file("satellites.fa", fasta([["chr", bases]]));
const units = file("units.fa", `>sat\n${monomer}\n>telomere\nTTAGGG\n`);
const rows = async (...args) => cells((await command(...args)).stdout);
const hundreds = (number) => Math.round(number / 100);

test("the table, and the note on what it leaves out", async () => {
  const { stdout, stderr } = await command("families", genome);
  const table = cells(stdout).slice(1);
  expect(table.map(([name, , count, covered, , order, unit]) => [name, count, hundreds(covered), order, unit])).toEqual(
    [
      ["fam1_150", "2", hundreds(arrays[0].length + 6000), `${block.length}`, motifClass(monomer).class],
      ["fam2_6", "1", 60, ".", "AACCCT"],
    ],
  );
  expect(stderr).toMatch(/left out 1 family of fewer than 5,000 bases/);
});

test("the library counts several sources together", async () => {
  const found = await findFamilies([genome, Buffer.from(`>rna\n${asRna(bases)}\n`)], { minBases: 200 });
  expect(found.map(({ family, arrays }) => `${family} ${arrays}`)).toEqual(["fam1_150 4", "fam2_6 2", "fam3_3 2"]);
  await expect(findFamilies(genome, { minBases: -1 })).rejects.toThrow(/minBases/);
});

test("places are the longest stretches, also behind --merge", async () => {
  const lengths = async (mostPlaces, merge) => {
    const sink = new FamilySink({ minBases: 100, mostPlaces });
    await scan([fileSource(genome)], { approximate: true, merge, runtime: NODE, warn() {} }, sink);
    return sink
      .finish()
      .places.ofFamilies.map((places) => places.map(({ start, end }) => Math.round((end - start) / 1000)));
  };
  expect(await lengths(100, 2000)).toEqual([[15, 6], [6], [0]]);
  expect(await lengths(1, undefined)).toEqual([[15], [], []]);
});

test("known units name and orient arrays in BED and GFF3", async () => {
  const bed = await rows(genome, "--units", units, "--merge", "0", "-f", "bed");
  expect(bed.map((row) => row[3] + row[5])).toEqual(["sat+", "sat-", "telomere+"]);
  const gff = (await rows(genome, "--units", units, "--merge", "0", "-f", "gff3")).slice(1);
  expect(gff.map((row) => /family=(\w+)/.exec(row[8])[1] + row[6])).toEqual(["sat+", "sat-", "telomere+"]);
});

test("copies are monomers in the unit's frame, however the unit was saved", async () => {
  const saved = `\ufeff>sat a note\r\n${asRna(`${monomer.slice(0, 70)}N${monomer.slice(71)}`)
    .toLowerCase()
    .replace(/.{60}/g, "$&\r\n")}`;
  const path = file("saved.fa.gz", gzipSync(saved));
  const copies = lines((await command("copies", genome, "--units", path, "-f", "fasta")).stdout).filter(
    (line) => line[0] !== ">",
  );
  expect(Math.abs(copies.length - 139)).toBeLessThanOrEqual(1);
  expect(copies.filter((copy) => copy === monomer).length).toBeGreaterThan(3);
  const [header, ...found] = await rows("copies", genome, "--units", units);
  expect(header.at(-1)).toBe("family");
  expect(found.every((copy, index) => index === 0 || Number(found[index - 1][2]) <= Number(copy[1]))).toBe(true);
});

test.each([
  ["", /bad\.fa: it is empty/],
  [">a\nMKLVEFQ\n", /bad\.fa: line 2: "L" is no base.*protein/],
  [">a\nMKVHDRSW\n", /bad\.fa: line 1: .*protein/],
  [">a\nACG\n>a b\nACT\n", /bad\.fa: line 3: the name "a" is there twice/],
  [">a\n>b\nACT\n", /bad\.fa: line 1: .*no bases/],
  ["ACGT\n", /bad\.fa: line 1: units must be FASTA/],
])("the units %j are refused", async (text, message) => {
  const { status, stderr } = await command(genome, "--units", file("bad.fa", text));
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
});
