// The report as a whole: its numbers, its default filter and its size.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { proseLike, seeded } from "../../../bench/texts.js";
import { bedLine } from "../../../src/outputs/report/bed.js";
import { noise } from "../../support/arrays.js";
import { expectRefusal, fasta, file, lines, output, repetend } from "../../support/command.js";
import { dataOf, MAX_PAGE_BYTES, report, threeChromosomes } from "../../support/report-data.js";

const random = seeded(3);
const genome = threeChromosomes();

describe("report", () => {
  test("has the numbers of summary, over several files", () => {
    const args = [genome, file("more.fa", ">x\nACACACNNGGGG\n"), "--min-copies", "1:4,2:3,3:2.5"];
    const { files: _, longest, ...numbers } = JSON.parse(output(["summary", ...args, "-f", "json"]));
    const data = report(...args);
    expect(data).toMatchObject({
      ...numbers,
      fileCount: 2,
      options: "--min-copies 1:4,2:3,3:2.5",
      isDefaultFilter: false,
    });
    expect(data.longest.slice(0, 10)).toMatchObject(
      longest.map(({ file: _, ...run }) => ({ ...run, name: `genome.fa: ${run.name}` })),
    );
  });

  test.each([
    ["DNA", [genome, "--min-length", "40"]],
    ["a long period", [file("long.fa", `>a\n${noise(random, 1500).repeat(2)}\n`), "--min-length", "40"]],
    ["characters", ["-s", "=é\t😀=é\t😀 a\\a\\", "--min-length", "2"]],
    ["words", ["-s", "so it goes so it goes so", "--by", "word", "--min-length", "2"]],
    ["lines", ["-s", "a b\n\na b\n\n\nc", "--by", "line", "--min-length", "2"]],
  ])("holds the BED rows of find for %s", (_, args) => {
    const rows = report(...args).longest.map(bedLine);
    expect(rows.length).toBeGreaterThan(0);
    expect(lines(rows.join("")).sort()).toEqual(lines(output([...args, "-f", "bed"])).sort());
  });

  test.each([
    ["base", [file("dna.fa", fasta([["a", noise(random, 100_000)]]))]],
    ["residue", [file("protein.fa", fasta([["a", noise(random, 100_000, "ACDEFGHIKLMNPQRSTVWY")]]))]],
    ["character", [file("prose.txt", proseLike(30_000))]],
    ["word", [file("words.txt", proseLike(300_000)), "--by", "word"]],
    ["line", [file("lines.txt", noise(random, 20_000, ["a\n", "b\n", "c\n", "d\n", "e\n"])), "--by", "line"]],
  ])("hides chance repeats by %s unless a filter is given", (symbolName, args) => {
    const data = report(...args);
    expect(data).toMatchObject({
      symbolName,
      isDefaultFilter: true,
      options: expect.stringContaining("--min-length 20"),
    });
    expect(data.runs).toBeLessThan(report(...args, "--min-length", "2").runs / 100);
  });

  test("stays small with many records and long names", { tags: ["slow"] }, () => {
    const name = (index) => `${index}${"<".repeat(index % 400 === 0 ? 20_000 : 1)}`;
    const records = Array.from(
      { length: 250_000 },
      (_, index) => `>${name(index)}\n${"AC".repeat(index % 400 ? 10 : 30)}\n`,
    );
    const html = output(["report", file("many.fa", records.join("")), "-o", "-"]);
    expect(Buffer.byteLength(html)).toBeLessThan(MAX_PAGE_BYTES);
    expect(dataOf(html)).toMatchObject({ records: 250_000, runs: 250_000, maps: { recordsWithRuns: 250_000 } });
  });

  test("stays small with long lines in many files", () => {
    const paths = Array.from({ length: 600 }, (_, index) => file(`${index}.log`, `${"<".repeat(5000)}\n`.repeat(2)));
    const html = output(["report", ...paths, "--by", "line", "--min-length", "2", "-o", "-"]);
    expect(Buffer.byteLength(html)).toBeLessThan(MAX_PAGE_BYTES);
    expect(dataOf(html)).toMatchObject({ fileCount: 600, runs: 600, files: paths.slice(0, 20) });
  });

  test("needs -o, which may be a device", () => {
    expectRefusal(repetend(["report", genome]), 2, /needs -o/);
    expect(output(["report", genome, "-o", "/dev/null"])).toBe("");
  });

  test("carries the plotting library and its licence, which the command itself does not", () => {
    expect(output(["report", "-s", "", "-o", "-"])).toMatch(/\/\*! @observablehq\/plot\s+Copyright/);
    for (const name of ["command.cjs", "index.js"])
      expect(readFileSync(`dist/${name}`, "utf8")).not.toContain("/*! @observablehq");
  });
});
