// The report's maps, with gaps and regions.
import { describe, expect, test } from "vitest";
import { genomeLike, HARD_TEXTS, seeded } from "../../../bench/texts.js";
import { findRuns } from "../../../src/api/index.js";
import { BANDS, bandOf, bandRange, OUTSIDE, UNKNOWN } from "../../../src/outputs/report/bands.js";
import { bedLine } from "../../../src/outputs/report/bed.js";
import { readCells } from "../../../src/outputs/report/cells.js";
import { Tracks } from "../../../src/outputs/report/tracks.js";
import { noise } from "../../support/arrays.js";
import { fasta, file, lines, output, repetend } from "../../support/command.js";
import { dataOf, report } from "../../support/report-data.js";

const random = seeded(3);

describe("maps", () => {
  const textOf = (length) => ({ kind: "text", length });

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
    const tracks = new Tracks(undefined, { records: 3, bytes });
    for (const [index, text] of texts.entries()) {
      tracks.add(textOf(text.length), findRuns(text));
      tracks.closeRecord(textOf(text.length), () => String(index));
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
      tracks.add(textOf(3e9), { length: 1, starts: [0], ends: [3e9], periods: [1] });
      tracks.closeRecord(textOf(3e9), () => name);
    }
    expect(Object.values(cellsOf(tracks.finish().overview)).reduce((sum, covered) => sum + covered)).toBe(9e9);
  });
});

/** The stretches of a row of a map, in its own coordinates. */
function stretchesOf({ cells, from, binWidth }, row) {
  const stretches = [];
  readCells(Buffer.from(cells, "base64"), 1, (band, bin, count) => {
    const start = from + bin * binWidth;
    if (band !== row) return;
    if (stretches.at(-1)?.[1] === start) stretches.at(-1)[1] += count;
    else stretches.push([start, start + count]);
  });
  return stretches;
}
const lengthOf = (stretches) => stretches.reduce((sum, [from, to]) => sum + to - from, 0);

describe.each([
  ["runs", ["--min-length", "30"]],
  ["approximate repeats", ["--approximate"]],
])("gaps, records and regions of %s", (_, kind) => {
  const filler = (length) => `TT${noise(random, length - 4)}TT`;
  const path = file(
    "gaps.fa",
    fasta([
      ["a", `${"N".repeat(4096)}${filler(500_000)}${"CAG".repeat(20)}${filler(100)}${"N".repeat(10)}${filler(5000)}`],
      ["gap", "N".repeat(3000)],
      ["b", `${filler(1000)}${"AC".repeat(50)}${filler(1000)}`],
    ]),
  );

  test("maps count the unknown, also of a record with no runs", () => {
    const { maps, known, symbols } = report(path, ...kind);
    expect(stretchesOf(maps.records[0], UNKNOWN)[0]).toEqual([0, 4096]);
    expect([maps.overview, ...maps.records].map((track) => lengthOf(stretchesOf(track, UNKNOWN)))).toEqual([
      7106, 4106, 0,
    ]);
    expect([known, stretchesOf(maps.overview, OUTSIDE)]).toEqual([symbols - 7106, []]);
  });

  test("the table of records is that of summary", () => {
    const rows = report(path, ...kind).recordRows.map(({ name, length, unknown, runs, covered }) =>
      [path, name, length, unknown, runs, covered].join("\t"),
    );
    expect(rows).toEqual(lines(output(["summary", path, ...kind, "--per-record"])).slice(1));
  });

  test("a map spans the regions and what stands out of them, base by base", () => {
    const regions = ["a:504,121-504,200", "a:504,251-504,300", "b:951-1,050", "b:9,000-9,999", "gap:1-100"];
    const args = [...kind, ...regions.flatMap((region) => ["--region", region])];
    const { maps, known, covered, longest, options } = dataOf(repetend(["report", path, ...args, "-o", "-"]).stdout);
    const [a, b] = maps.records;
    expect(options).toBe(args.join(" "));
    expect([a, b]).toMatchObject([
      { from: 504_096, length: 204, offset: 0, binWidth: 1 },
      { from: 950, length: 150, offset: 304, binWidth: 1 },
    ]);
    expect([bandOf(3), UNKNOWN].map((row) => stretchesOf(a, row))).toEqual([
      [[504_096, 504_156]],
      [[504_256, 504_266]],
    ]);
    expect(stretchesOf(maps.overview, OUTSIDE)).toEqual([
      [0, 24],
      [104, 154],
      [404, 454],
    ]);
    expect(longest.map(({ record, offset, start }) => [record, offset + start])).toEqual([
      [2, 354],
      [0, 0],
    ]);
    expect([covered, known]).toEqual([160, 24 + 80 + 40 + 150]);
  });

  test("a merged row shows its best member", () => {
    const dna = `${"AC".repeat(20)}TTTGT${"CAG".repeat(30)}T`;
    const args = ["-s", dna, "--alphabet", "dna", ...kind, "--disjoint", "--merge", "10"];
    const { longest, options } = report(...args);
    expect(options).toContain("--disjoint --merge 10");
    expect(longest).toMatchObject([{ start: 0, end: 135, unit: "CAG" }]);
    expect(bedLine(longest[0])).toBe(output([...args, "-f", "bed"]));
    const { member, alignment } = longest[0];
    if (alignment) expect(alignment.copies).toEqual([{ start: 45, times: 30, edits: "3" }]);
    expect(member).toEqual({ start: 45, length: 90 });
  });
});
