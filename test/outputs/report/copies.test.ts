// An approximate repeat's copies, as the report aligns them under the consensus.
import { describe, expect, test } from "vitest";
import { seeded } from "../../../bench/texts.js";
import { bedLine } from "../../../src/outputs/report/bed.js";
import { spelledCopy } from "../../../src/outputs/report/edits.js";
import { noise } from "../../support/arrays.js";
import { fasta, file, lines, output } from "../../support/command.js";
import { dataOf, MAX_PAGE_BYTES, report } from "../../support/report-data.js";

const random = seeded(3);
const withoutGaps = (line) => line.replaceAll("-", "");
const repeatedTo = (unit, length) => unit.repeat(Math.ceil(length / unit.length)).slice(0, length);
/** One base in `rarity` is changed, dropped or followed by another. */
const mutated = (text, rarity) => text.replace(/./g, (base) => (random(rarity) ? base : noise(random, random(3))));

test("edits spell a copy", () => {
  expect(spelledCopy("2T1g-1", "CAGCAT")).toEqual({ paired: [..."CATC-T"], inserted: ["", "", "", "", "g", "", ""] });
});

describe("report --approximate", () => {
  function basesOf(edits, consensus) {
    const { paired, inserted } = spelledCopy(edits, consensus);
    return withoutGaps(inserted.map((bases, at) => bases + (paired[at] ?? "")).join("")).toUpperCase();
  }

  function expectTrueCopies({ start, end, period, alignment: { consensus, copies, alignedTo } }, text) {
    expect([copies[0].start, alignedTo <= end]).toEqual([start, true]);
    for (const [index, { start: from, times, edits }] of copies.entries()) {
      const bases = basesOf(edits, consensus).repeat(times);
      const to = consensus.length < period ? from + bases.length : (copies[index + 1]?.start ?? alignedTo);
      expect(bases).toBe(text.slice(from, to).toUpperCase());
    }
  }

  const arrays = Array.from({ length: 40 }, (_, index) =>
    mutated(noise(random, 1 + index ** 2).repeat(3 + random(4000 / (10 + index ** 2))), 25),
  );
  const text = arrays.map((array) => array + noise(random, 200)).join("");
  const path = file("arrays.fa", fasta([["a", text]]));

  test("has the rows of find, adds no filter, and states its settings", () => {
    const args = [path, "--approximate", "--scores", "2,5,6", "--min-score", "40"];
    const data = report(...args);
    expect(data).toMatchObject({
      options: "--approximate --min-score 40 --scores 2,5,6",
      isDefaultFilter: false,
      search: { scores: { match: 2, mismatch: 5, gap: 6 }, minScore: 40, maxPeriod: 2000 },
    });
    const rows = data.longest.map(({ start, end, period, unit, approximate: { span, score, identity } }) =>
      [start, end, (Math.floor((100 * span) / period) / 100).toFixed(2), unit, score, (identity / 10).toFixed(1)].join(
        "\t",
      ),
    );
    const found = lines(output([...args, "--columns", "start,end,copies,unit,score,identity"])).slice(1);
    expect(found.length).toBeGreaterThan(30);
    expect(rows.sort()).toEqual(found.sort());
    expect(lines(data.longest.map(bedLine).join("")).sort()).toEqual(lines(output([...args, "-f", "bed"])).sort());
    for (const row of data.longest) expectTrueCopies(row, text);
  });

  test("shows the very alignment of the column cigar", () => {
    const rows = lines(output([path, "--approximate", "--columns", "start,period,cigar"])).slice(1);
    const cigars = new Map(
      rows.map((row) => row.split("\t")).map(([start, period, cigar]) => [`${start} ${period}`, cigar]),
    );
    const stepOf = (edit) => (/\d/.test(edit) ? "=".repeat(edit) : edit === "-" ? "D" : /[a-z]/.test(edit) ? "I" : "X");
    for (const { start, period, alignment } of report(path, "--approximate").longest) {
      const shown = alignment.copies.map(({ edits, times }) => edits.replace(/\d+|./g, stepOf).repeat(times)).join("");
      const steps = cigars.get(`${start} ${period}`).replace(/(\d+)(.)/g, (_, count, step) => step.repeat(count));
      expect(steps.slice(0, shown.length)).toBe(shown);
    }
  });

  test("shows the best member of a merged row", () => {
    const dna = `${"CAG".repeat(12)}TTAT${"GGAA".repeat(18)}`;
    const [row] = report("-s", dna, "--approximate", "--merge", "10").longest;
    expect(row).toMatchObject({
      start: 0,
      member: { start: 40, length: 72 },
      alignment: { copies: [{ start: 40, times: 18 }] },
    });
  });

  test("aligns by the scores that are given", () => {
    const dna = `${"ACGGTCATTGCA".repeat(4)}ACGGTGATTGCA${"ACGGTCATTGCA".repeat(4)}`;
    const edits = (scores) =>
      report("-s", dna, "--approximate", "--scores", scores).longest[0].alignment.copies[1].edits;
    expect(edits("2,7,7")).toBe("5G6");
    expect(edits("2,20,5")).toMatch(/^5(-g|g-)6$/);
  });

  test("folds case, keeps U, and marks a T among them", () => {
    const [row] = report("-s", `${"cagU".repeat(9)}cagt${"CAGu".repeat(9)}`, "--approximate").longest;
    expect([row.unit, row.alignment.copies.map(({ edits, times }) => `${times} × ${edits}`)]).toEqual([
      "CAGU",
      ["9 × 4", "1 × 3T", "9 × 4"],
    ]);
  });

  test.each([
    [1, 1_000_000, 200, 200],
    [171, 2_000_000, 16, 200],
    [20_000, 100_000, 3, 200],
    [100_000, 500_000, 3, 1e9],
  ])("shows the first copies of period %i in %i bases, on any number of threads", (period, length, shown, rarity) => {
    const array = mutated(repeatedTo(noise(random, period), length), rarity);
    const args = [file("array.fa", fasta([["a", array]])), "--approximate", "--max-period", "100000"];
    const [row] = report(...args, "-t", "1").longest;
    expectTrueCopies(row, array);
    const copies = row.alignment.copies.reduce((sum, { times }) => sum + times, 0);
    expect(Math.abs(copies - shown)).toBeLessThanOrEqual(1 + shown / 50);
    expect(JSON.stringify(row).length).toBeLessThan(8000);
    expect(report(...args, "-t", "2").longest[0]).toEqual(row);
  });

  test("stays small with many long units", { tags: ["slow"] }, () => {
    const records = Array.from({ length: 520 }, (_, index) => [index, mutated(noise(random, 1900).repeat(2), 50)]);
    const html = output(["report", file("units.fa", fasta(records)), "--approximate", "-o", "-"]);
    expect(Buffer.byteLength(html)).toBeLessThan(MAX_PAGE_BYTES);
    expect(dataOf(html).longest.length).toBeGreaterThan(300);
  });
});
