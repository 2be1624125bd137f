// Which rows the report's lists hold.
import { describe, expect, test } from "vitest";
import { seeded } from "../../../bench/texts.js";
import { lociOf } from "../../../src/outputs/report/loci.js";
import { noise } from "../../support/arrays.js";
import { fasta, file, lines, output } from "../../support/command.js";
import { MAX_PAGE_BYTES, report, threeChromosomes } from "../../support/report-data.js";

const random = seeded(3);
const genome = threeChromosomes();
const rowsOf = (...args) => lines(output([...args, "-f", "jsonl"])).map((row) => JSON.parse(row));

describe("the lists", () => {
  test("a row stands for those that lie half or more inside it", () => {
    const runs = [
      [0, 0, 100],
      [1, 0, 90],
      [0, 70, 150],
      [0, 80, 120],
      [0, 110, 130],
    ].map(([record, start, end]) => ({ record, start, end }));
    expect([...lociOf(runs)]).toEqual([
      [runs[0], [runs[3]]],
      [runs[1], []],
      [runs[2], [runs[4]]],
    ]);
  });

  test("hold what they say: all long runs, and the longest of each window", () => {
    const { longest, listedFrom, windowWidth, runs } = report(genome, "--min-length", "12");
    const all = rowsOf(genome, "--min-length", "12");
    const key = ({ name, start, period }) => `${name} ${start} ${period}`;
    const held = new Set(longest.map(key));
    const best = new Map();
    for (const row of all) {
      const window = Math.floor(({ chr1: 0, chr2: 300_000, chr3: 900_000 }[row.name] + row.start) / windowWidth);
      if (row.length > (best.get(window)?.length ?? 0)) best.set(window, row);
    }
    expect([held.size, held.size < runs]).toEqual([longest.length, true]);
    const promised = [...best.values(), ...all.filter(({ length }) => length >= listedFrom)];
    expect(promised.filter((row) => !held.has(key(row)))).toEqual([]);
  });

  test("keep other loci, and a unit for each period, beside a locus with thousands of periods", () => {
    const others = Array.from({ length: 30 }, () => `${noise(random, 2000)}${"GGT".repeat(15)}`);
    const path = file("mirror.fa", `>a\n${"AC".repeat(20_000)}${"CA".repeat(20_000)}${others.join("")}\n`);
    const { longest, commonestPeriods } = report(path);
    expect([...lociOf(longest).keys()].filter(({ period }) => period === 3)).toHaveLength(30);
    expect(commonestPeriods.map(({ example }) => example.period)).toEqual(commonestPeriods.map(({ period }) => period));
  });

  test.each([[["--min-length", "20"]], [["--approximate"]]])(
    "give a period the unit of its longest row with %j",
    (kind) => {
      const all = rowsOf(genome, ...kind).sort((a, b) => b.length - a.length);
      const { commonestPeriods } = report(genome, ...kind);
      expect(commonestPeriods).toHaveLength(20);
      for (const { period, example } of commonestPeriods) {
        const { name, start, unit } = all.find((row) => row.period === period);
        expect(example).toMatchObject({ name, start, unit });
      }
    },
  );

  test("leave the page under its limit when names, maps and units are all at their largest", () => {
    const record = (index) => {
      const text = Array.from({ length: 12 }, () => `${noise(random, 1200, "AC").repeat(2)}N`).join("");
      return [`${index}${"<".repeat(300)}`, text];
    };
    const paths = [0, 1].map((half) =>
      file(
        `${half}${"<".repeat(240)}.fa`,
        fasta(Array.from({ length: 110 }, (_, index) => record(110 * half + index))),
      ),
    );
    const html = output(["report", ...paths, "--min-length", "2", "-o", "-"]);
    expect(Buffer.byteLength(html)).toBeGreaterThan(0.9 * MAX_PAGE_BYTES);
    expect(Buffer.byteLength(html)).toBeLessThan(MAX_PAGE_BYTES);
  });
});
