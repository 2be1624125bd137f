// An approximate repeat's copies, as the report aligns them under the consensus.
import { describe, expect, test } from "vitest";
import { seeded } from "../../../bench/texts.js";
import { alignToUnit } from "../../../src/outputs/report/align.js";
import { editsOf, spelledCopy } from "../../../src/outputs/report/edits.js";
import { CopyAligner } from "../../../src/outputs/report/first-copies.js";
import { noise } from "../../support/arrays.js";
import { fasta, file, lines, output } from "../../support/command.js";
import { dataOf, report } from "../../support/report-data.js";

const random = seeded(3);
const SCORES = { match: 2, mismatch: 7, gap: 7 };
const withoutGaps = (line) => line.replaceAll("-", "");
const repeatedTo = (unit, length) => unit.repeat(Math.ceil(length / unit.length)).slice(0, length);
/** One base in `rarity` is changed, dropped or followed by another. */
const mutated = (text, rarity) => text.replace(/./g, (base) => (random(rarity) ? base : noise(random, random(3))));

describe("the alignment for display", () => {
  const scoreOf = ({ text, unit }, { match, mismatch, gap }) =>
    [...text].reduce(
      (sum, base, at) => sum + (base === unit[at] ? match : base === "-" || unit[at] === "-" ? -gap : -mismatch),
      0,
    );

  function bestScore(text, unit, { match, mismatch, gap }) {
    const repeated = repeatedTo(unit, 2 * text.length + 40);
    let above = Array.from({ length: repeated.length + 1 }, (_, column) => 0 - gap * column);
    for (const base of text) {
      const row = [above[0] - gap];
      for (let at = 0; at < repeated.length; at++) {
        row.push(Math.max(above[at] + (base === repeated[at] ? match : -mismatch), above[at + 1] - gap, row[at] - gap));
      }
      above = row;
    }
    return Math.max(...above);
  }

  test("gives back the text and the unit, whatever they and the scores are", () => {
    for (let round = 0; round < 500; round++) {
      const unit = noise(random, 1 + random(round % 2 ? 6 : 150), "ACGTU");
      const text = mutated(repeatedTo(unit, random(400)), 1 + random(12));
      const aligned = alignToUnit(text, unit, { match: 1 + random(5), mismatch: 1 + random(20), gap: 1 + random(20) });
      expect(aligned.unit).toHaveLength(aligned.text.length);
      expect(withoutGaps(aligned.text)).toBe(text);
      expect(withoutGaps(aligned.unit)).toBe(repeatedTo(unit, withoutGaps(aligned.unit).length));
      expect([...aligned.text].some((base, at) => base === "-" && aligned.unit[at] === "-")).toBe(false);
    }
  });

  test.each([SCORES, { match: 2, mismatch: 3, gap: 5 }])("scores as the whole table does under %j", (scores) => {
    for (let round = 0; round < 150; round++) {
      const unit = noise(random, 1 + random(round % 2 ? 6 : 150));
      const text = mutated(repeatedTo(unit, random(300)), 10);
      expect(scoreOf(alignToUnit(text, unit, scores), scores)).toBe(bestScore(text, unit, scores));
    }
  });

  test("is written as edits, which spell it again", () => {
    expect(editsOf({ text: "CATCG-T", unit: "CAGC-AT" })).toBe("2T1g-1");
    expect(spelledCopy("2T1g-1", "CAGCAT")).toEqual({ paired: [..."CATC-T"], inserted: ["", "", "", "", "g", "", ""] });
  });

  test("of a list's long periods stops at an allowance", () => {
    const unit = noise(random, 100_000);
    const [aligner, excerpt] = [new CopyAligner(SCORES), { unit, bases: unit.repeat(4) }];
    const shown = Array.from({ length: 12 }, () => aligner.align({ start: 0, end: 1e6 }, excerpt).copies.length);
    expect(shown).toEqual([...Array(10).fill(3), 1, 1]);
  });
});

describe("report --approximate", () => {
  function basesOf(edits, consensus) {
    const { paired, inserted } = spelledCopy(edits, consensus);
    return withoutGaps(inserted.map((bases, at) => bases + (paired[at] ?? "")).join("")).toUpperCase();
  }

  function expectTrueCopies({ start, end, period, approximate: { consensus, copies, alignedTo } }, text) {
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
    expect(lines(data.longest.map(({ bed }) => bed).join("")).sort()).toEqual(
      lines(output([...args, "-f", "bed"])).sort(),
    );
    for (const row of data.longest) expectTrueCopies(row, text);
  });

  test("aligns by the scores that are given", () => {
    const dna = `${"ACGGTCATTGCA".repeat(4)}ACGGTGATTGCA${"ACGGTCATTGCA".repeat(4)}`;
    const edits = (scores) =>
      report("-s", dna, "--approximate", "--scores", scores).longest[0].approximate.copies[1].edits;
    expect(edits("2,7,7")).toBe("5G6");
    expect(edits("2,20,5")).toMatch(/^5(-g|g-)6$/);
  });

  test("folds case, keeps U, and marks a T among them", () => {
    const [row] = report("-s", `${"cagU".repeat(9)}cagt${"CAGu".repeat(9)}`, "--approximate").longest;
    expect([row.unit, row.approximate.copies.map(({ edits, times }) => `${times} × ${edits}`)]).toEqual([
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
    const copies = row.approximate.copies.reduce((sum, { times }) => sum + times, 0);
    expect(Math.abs(copies - shown)).toBeLessThanOrEqual(1 + shown / 50);
    expect(JSON.stringify(row).length).toBeLessThan(8000);
    expect(report(...args, "-t", "2").longest[0]).toEqual(row);
  });

  test("stays small with many long units", () => {
    const records = Array.from({ length: 520 }, (_, index) => [index, mutated(noise(random, 1900).repeat(2), 50)]);
    const html = output(["report", file("units.fa", fasta(records)), "--approximate", "-o", "-"]);
    expect(Buffer.byteLength(html)).toBeLessThan(3_500_000);
    expect(dataOf(html).longest.length).toBeGreaterThan(300);
  });
});
