import { describe, expect, test } from "vitest";
import { SinglePeriods } from "../../src/outputs/summary/single-periods.js";
import { cells, expectRefusal, fasta, file, output, repetend } from "../support/command.js";
import { dna, seeded } from "../support/generate.js";
import { coverage, keeps, naiveClass, naiveRuns, sameBase } from "../support/oracle.js";
import { SAVE } from "../support/save.js";

const random = seeded(3);
const records = Array.from({ length: 6 }, (_, k) => [
  `r${k}`,
  k === 2 ? "" : `${dna(random, 600)}N${dna(random, 200)}`,
]);
const known = new Map();
function runsOf(bases) {
  if (!known.has(bases)) known.set(bases, naiveRuns(bases, sameBase).filter(keeps({ minLength: 9 })));
  return known.get(bases);
}
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

describe("summary", () => {
  const paths = [records.slice(0, 4), records.slice(4)].map((part, index) => file(`${index}.fa`, fasta(part)));
  const summaryAs = (format) => output(["summary", ...paths, "--min-length", "9", "-f", format]);
  const summary = JSON.parse(summaryAs("json"));
  const all = records.flatMap(([name, bases]) =>
    runsOf(bases).map(([start, end, period]) => ({
      name,
      start,
      end,
      period,
      unit: bases.slice(start, start + period),
    })),
  );
  const covered = (keep) => sum(records.map(([, bases]) => sum(coverage(bases.length, runsOf(bases).filter(keep)))));

  test("totals, per file and in all", () => {
    expect(summary).toMatchObject({ records: 6, symbols: 4005, runs: all.length, covered: covered(() => true) });
    expect(summary.files.map(({ file, records }) => [file, records])).toEqual([
      [paths[0], 4],
      [paths[1], 2],
    ]);
    expect(sum(summary.files.map((one) => one.covered))).toBe(summary.covered);
    expect(summary.runsPerMegabase).toBeCloseTo((1e6 * all.length) / 4005);
  });

  test("periods", () => {
    expect(sum(summary.periods.map(({ runs }) => runs))).toBe(all.length);
    expect(summary.periods.at(-1).minPeriod).toBeGreaterThan(64);
    for (const { runs, covered: found, ...range } of summary.periods) {
      const inRange = all.filter(({ period }) => period >= range.minPeriod && period <= range.maxPeriod);
      expect([runs, found]).toEqual([inRange.length, covered(keeps(range))]);
    }
  });

  test("classes and the longest runs", () => {
    const classes = all.filter(({ period }) => period <= 8).map(({ unit }) => naiveClass(unit).class);
    const count = (name) => classes.filter((other) => other === name).length;
    expect(summary.classes[0].runs).toBe(Math.max(...classes.map(count)));
    for (const entry of summary.classes) expect(entry.runs).toBe(count(entry.class));
    expect(summary.longest).toMatchObject(all.toSorted((a, b) => b.end - b.start - (a.end - a.start)).slice(0, 10));
  });

  test("the table and the TSV carry the same totals", () => {
    expect(cells(summaryAs("tsv")).at(-1).slice(0, 5)).toEqual(
      ["total", 6, 4005, summary.runs, summary.covered].map(String),
    );
    expect(summaryAs("table")).toMatch(new RegExp(`^total +6 +4,005 +${summary.runs} `, "m"));
  });

  test("the commonest single periods, per file and in all", () => {
    const counted = [...new Set(all.map(({ period }) => period))].map((period) => ({
      period,
      runs: all.filter((run) => run.period === period).length,
      covered: covered(keeps({ minPeriod: period, maxPeriod: period })),
    }));
    const expected = counted.sort((a, b) => b.covered - a.covered || a.period - b.period).slice(0, 20);
    expect(expected.some(({ period }) => period > 64)).toBe(true);
    expect(summary.commonestPeriods).toEqual(expected);
    const alone = JSON.parse(output(["summary", paths[1], "--min-length", "9", "-f", "json"]));
    expect(summary.files[1].commonestPeriods).toEqual(alone.commonestPeriods);
  });

  test("a full table of periods keeps those that cover most", () => {
    const [table, total] = [new SinglePeriods(4), new SinglePeriods(4)];
    for (let period = 100, at = 0; period < 1000; period++, at += 10_000) {
      table.add(period, at, at + 2 * period);
      table.add(77, at, at + 15_000);
    }
    table.moveTo(total);
    expect(total.commonest(3)).toEqual([
      { period: 77, runs: 900, covered: 9_005_000 },
      { period: 999, runs: 1, covered: 1998 },
      { period: 998, runs: 1, covered: 1996 },
    ]);
    expect([table.commonest(3), table.coveredBy(77)]).toEqual([[], 0]);
  });

  test("a text with more periods than the table holds", () => {
    const args = [file("mirror.fa", `>a\n${"AC".repeat(200_000)}${"CA".repeat(200_000)}\n`), "--min-period", "3"];
    const { runs, commonestPeriods, longest } = JSON.parse(output(["summary", ...args, "-f", "json"]));
    expect(runs).toBeGreaterThan(2 ** 17);
    expect(commonestPeriods.slice(0, 10)).toEqual(
      longest.map(({ period, length }) => ({ period, runs: 1, covered: length })),
    );
  });

  test.each([
    ["DNA", `>a\nnNACGT-RY${"AC".repeat(30)}${"N".repeat(31)}\n`, [], 36, "93.75"],
    ["DNA, approximately", `>a\nnNACGT-RY${"AC".repeat(30)}${"N".repeat(31)}\n`, ["--approximate"], 36, "93.75"],
    ["protein", ">p\nMEFLXXNNNN*\n", [], 3, "50.00"],
    ["text", "NN, or so?", [], 0, "20.00"],
    ["nothing but a gap", ">a\nNNNN\n", [], 4, "0.00"],
  ])("unknown residues in %s", (_, content, args, unknown, share) => {
    const as = (format) => output(["summary", file("unknown", content), ...args, "-f", format]);
    expect(JSON.parse(as("json"))).toMatchObject({ unknown, files: [{ unknown }] });
    expect(cells(as("tsv")).map((row) => row[7])).toEqual(["unknown", unknown, unknown].map(String));
    expect(as("table")).toMatch(new RegExp(`unknown +share of known\n.* ${unknown} +${share}%\n`));
  });

  test("per record", () => {
    const rows = records.map(([name, bases], index) => {
      const runs = runsOf(bases);
      const counts = [bases.length, bases ? 1 : 0, runs.length, sum(coverage(bases.length, runs))];
      return [paths[index < 4 ? 0 : 1], name, ...counts.map(String)];
    });
    expect(cells(output(["summary", ...paths, "--min-length", "9", "--per-record"]))).toEqual([
      ["file", "name", "symbols", "unknown", "runs", "covered"],
      ...rows,
    ]);
  });

  test("per record, a name stays text and only TSV is written", () => {
    const args = ["summary", file("formula.fa", `>=1+2\n${"CAG".repeat(20)}NN\n`), "--per-record", "--approximate"];
    expect(cells(output([...args, "-f", "tsv"]))[1].slice(1)).toEqual(["\\=1+2", "62", "2", "1", "60"]);
    expectRefusal(repetend([...args, "-f", "json"]), 2, /--per-record writes TSV/);
  });

  test("an empty file", () => {
    expect(JSON.parse(output(["summary", file("empty", ""), "-f", "json"]))).toMatchObject({
      records: 0,
      runs: 0,
      coveredShare: 0,
    });
  });
});

describe("mask", () => {
  const masked = (change) =>
    records.map(([name, bases]) => {
      const covered = coverage(bases.length, runsOf(bases));
      return [name, [...bases].map((base, at) => (covered[at] ? change(base) : base)).join("")];
    });
  const soft = masked((base) => base.toLowerCase());
  const mask = (content, ...args) => output(["mask", file("mask.in", content), "--min-length", "9", ...args]);

  test.each([
    [
      "FASTA with a title, comments and CRLF",
      (saved) =>
        `; Title\n${SAVE.fasta(saved, 47)}`.replace(/^(>r1.*\n.*\n)/m, "$1; ACGT note\n").replaceAll("\n", "\r\n"),
    ],
    ["FASTQ", (saved) => SAVE.fastq(saved, 80)],
  ])("changes nothing else in %s", (_, save) => {
    expect(mask(save(records))).toBe(save(soft));
    expect(mask(save(records), "--hard")).toBe(save(masked(() => "N")));
  });

  test("writes GenBank as FASTA", () => expect(mask(SAVE.genbank(records, 60))).toBe(fasta(soft)));

  test("keeps two files apart when the first has no last line end", () => {
    const path = file("open.fa", ">a\nCAAAAC");
    expect(output(["mask", path, path, "--min-length", "4"])).toBe(">a\nCaaaaC\n>a\nCaaaaC");
  });

  test("gives a bare sequence a header among other files, and keeps FASTQ apart", () => {
    const [first, bare] = [file("first.fa", ">a\nCAAAAC\n"), file("bare", "GTTTTG\n")];
    expect(output(["mask", first, bare, "--min-length", "4"])).toBe(`>a\nCaaaaC\n>${bare}\nGttttG\n`);
    expectRefusal(repetend(["mask", first, file("reads", "@r\nAC\n+\nII\n"), "--min-length", "4"]), 2, /FASTQ/);
  });

  test("says when the input has masking of its own", () => {
    const noteFor = (bases) => repetend(["mask", file("any.fa", `>a\n${bases}\n`), "--min-length", "4"]).stderr;
    expect([noteFor("cAAAAC"), noteFor("CAAAAC")]).toEqual([expect.stringMatching(/lower-case/), ""]);
  });

  test("needs a filter", () => expectRefusal(repetend(["mask", file("any.fa", ">a\nAA\n")]), 2, /--min-length/));

  test("refuses text", () =>
    expectRefusal(repetend(["mask", file("prose", "hello, world"), "--min-length", "4"]), 2, /read as text/));
});
