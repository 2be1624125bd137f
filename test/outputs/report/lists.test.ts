// Which rows the report's lists hold.
import { describe, expect, test } from "vitest";
import { seeded } from "../../../bench/texts.js";
import { bedLine } from "../../../src/outputs/report/bed.js";
import { lociOf } from "../../../src/outputs/report/loci.js";
import { byPlace } from "../../../src/outputs/report/order.js";
import { leftOutOf } from "../../../src/outputs/report/page/left-out.js";
import { motifsIn, motifTest } from "../../../src/outputs/report/page/motif-match.js";
import { unpacked } from "../../../src/outputs/report/unpack.js";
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

  test.each([[["--min-length", "12"]], [["--min-length", "10", "--merge", "20"]]])(
    "hold every row with %j",
    async (kind) => {
      const { longest } = await unpacked(report(genome, ...kind));
      expect(longest.sort(byPlace).map(bedLine).join("")).toBe(output([genome, ...kind, "-f", "bed"]));
    },
  );

  test("bound the rows that a view leaves out, and count them exactly for a whole record", async () => {
    const findings = await unpacked(report(genome, "--min-length", "12"));
    const held = { ...findings, longest: findings.longest.filter(({ length }) => length >= 16), listedFrom: 16 };
    const missing = findings.longest.filter(({ length }) => length < 16);
    for (let round = 0; round < 60; round++) {
      const track = findings.maps.records[round % 3];
      const from = round < 3 ? 0 : random(track.length - 1);
      const to = round < 3 ? track.length : from + 1 + random(Math.min(20_000, track.length - from));
      const wanted = { name: "", motifs: [], minPeriod: 0, maxPeriod: 1 + random(7), minLength: 0 };
      const { length } = missing.filter(
        (row) => row.record === track.record && row.start < to && row.end > from && row.period <= wanted.maxPeriod,
      );
      const { least, most } = leftOutOf(held, { track, from, to }, wanted);
      expect([least <= length, length <= most, most - least <= (round < 3 ? 0 : 10)]).toEqual([true, true, true]);
    }
  });

  test.each([
    ["TTAGGG ", "base", "GGGTTA", true],
    ["cag, ttaggg", "base", "CCCUAA", true],
    ["ACAC", "base", "TG", true],
    ["TTAG", "base", "TTAGGG", false],
    ["qa", "residue", "AQ", true],
    ["AC", "residue", "GT", false],
    ["it so", "word", "so it", true],
    ["it So", "word", "so it", false],
  ])("match the motif %j by %s with %s: %s", (typed, symbol, unit, isMatch) => {
    const period = unit.split(symbol === "word" ? " " : "").length;
    expect(motifTest(motifsIn(typed), symbol)({ unit, period })).toBe(isMatch);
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

  test("leave the page under its limit when names, maps and units are all at their largest", { tags: ["slow"] }, () => {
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
