import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { genomeLike, HARD_TEXTS, proseLike, seeded } from "../bench/texts.js";
import { findRuns } from "../src/index.js";
import { BANDS, bandOf, bandRange } from "../src/outputs/report/bands.js";
import { readCells } from "../src/outputs/report/cells.js";
import { Tracks } from "../src/outputs/report/tracks.js";
import { expectRefusal, fasta, file, lines, output, repetend } from "./support/command.js";

const MAX_PAGE_BYTES = 5_000_000;
const dataOf = (html) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]);
const report = (...args) => dataOf(output(["report", ...args, "-o", "-"]));
const random = seeded(3);
const randomText = (letters, length) => Array.from({ length }, () => letters[random(letters.length)]).join("");
const genome = file(
  "genome.fa",
  fasta([1, 2, 3].map((seed) => [`chr${seed}`, String(genomeLike(300_000 * seed, seed))])),
);

describe("maps", () => {
  test("bands take in every period once", () => {
    for (let band = 0, next = 1; band < BANDS; band++) {
      const { minPeriod, maxPeriod } = bandRange(band);
      expect([minPeriod, bandOf(minPeriod), bandOf(maxPeriod)]).toEqual([next, band, band]);
      next = maxPeriod + 1;
    }
    expect(bandRange(BANDS - 1).maxPeriod).toBe(2 ** 32 - 1);
  });

  function cellsOf({ cells }, merged = 1) {
    const found = {};
    readCells(cells, merged, (band, bin, covered) => {
      found[`${band} ${bin}`] = covered;
    });
    return found;
  }

  function cellsByCounting(texts, binWidth) {
    const [seen, found] = [new Set(), {}];
    let offset = 0;
    for (const text of texts) {
      for (const { start, end, period } of findRuns(text)) {
        for (let at = offset + start; at < offset + end; at++) {
          if (seen.has(at * BANDS + bandOf(period))) continue;
          seen.add(at * BANDS + bandOf(period));
          const key = `${bandOf(period)} ${Math.floor(at / binWidth)}`;
          found[key] = (found[key] ?? 0) + 1;
        }
      }
      offset += text.length;
    }
    return found;
  }

  test.each([1_000_000, 1500])("cells hold what counting each position gives, within %i bytes", (bytes) => {
    const texts = [
      genomeLike(700),
      "abc",
      HARD_TEXTS.fibonacci(3000),
      "aa",
      genomeLike(20_000),
      HARD_TEXTS.mirrored(900),
    ];
    const tracks = new Tracks({ records: 3, bytes });
    for (const [index, text] of texts.entries()) {
      tracks.add(text.length, findRuns(text));
      tracks.closeRecord(text.length, () => String(index));
    }
    const { overview, records, recordsWithRuns } = tracks.finish();
    expect([records.map(({ name }) => name), recordsWithRuns]).toEqual([["2", "4", "5"], 5]);
    expect(records.reduce((sum, { cells }) => sum + cells.length, 0)).toBeLessThanOrEqual(bytes);
    expect(cellsOf(overview)).toEqual(cellsByCounting(texts, overview.binWidth));
    expect(cellsOf(overview, 4)).toEqual(cellsByCounting(texts, 4 * overview.binWidth));
    for (const track of records) expect(cellsOf(track)).toEqual(cellsByCounting([texts[track.name]], track.binWidth));
  });

  test("positions go on past 2^32", () => {
    const tracks = new Tracks();
    for (const name of "abc") {
      tracks.add(3e9, { length: 1, starts: [0], ends: [3e9], periods: [1] });
      tracks.closeRecord(3e9, () => name);
    }
    expect(Object.values(cellsOf(tracks.finish().overview)).reduce((sum, covered) => sum + covered)).toBe(9e9);
  });
});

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
    ["a long period", [file("long.fa", `>a\n${randomText("ACGT", 1500).repeat(2)}\n`), "--min-length", "40"]],
    ["characters", ["-s", "=é\t😀=é\t😀 a\\a\\", "--min-length", "2"]],
    ["words", ["-s", "so it goes so it goes so", "--by", "word", "--min-length", "2"]],
    ["lines", ["-s", "a b\n\na b\n\n\nc", "--by", "line", "--min-length", "2"]],
  ])("holds the BED rows of find for %s", (_, args) => {
    const rows = report(...args).longest.map(({ bed }) => bed);
    expect(rows.length).toBeGreaterThan(0);
    expect(lines(rows.join("")).sort()).toEqual(lines(output([...args, "-f", "bed"])).sort());
  });

  test.each([
    ["base", [file("dna.fa", fasta([["a", randomText("ACGT", 100_000)]]))]],
    ["residue", [file("protein.fa", fasta([["a", randomText("ACDEFGHIKLMNPQRSTVWY", 100_000)]]))]],
    ["character", [file("prose.txt", proseLike(30_000))]],
    ["word", [file("words.txt", proseLike(300_000)), "--by", "word"]],
    ["line", [file("lines.txt", randomText(["a\n", "b\n", "c\n", "d\n", "e\n"], 20_000)), "--by", "line"]],
  ])("hides chance repeats by %s unless a filter is given", (symbolName, args) => {
    const data = report(...args);
    expect(data).toMatchObject({
      symbolName,
      isDefaultFilter: true,
      options: expect.stringContaining("--min-length 20"),
    });
    expect(data.runs).toBeLessThan(report(...args, "--min-length", "2").runs / 100);
  });

  test("stays small with many records and long names", () => {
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
    expect(Buffer.byteLength(html)).toBeLessThan(2_000_000);
    expect(dataOf(html)).toMatchObject({ fileCount: 600, runs: 600, files: paths.slice(0, 20) });
  });

  test("needs -o, which may be a device", () => {
    expectRefusal(repetend(["report", genome]), 2, /needs -o/);
    expect(output(["report", genome, "-o", "/dev/null"])).toBe("");
  });

  test("carries the plotting library and its licence, which the command itself does not", () => {
    expect(output(["report", "-s", "", "-o", "-"])).toMatch(/\/\*! @observablehq\/plot\s+Copyright/);
    for (const name of ["cli", "index"]) expect(readFileSync(`dist/${name}.js`, "utf8")).not.toContain("observablehq");
  });
});
