import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { genomeLike, HARD_TEXTS, proseLike, seeded } from "../bench/texts.js";
import { findRuns } from "../src/index.js";
import { alignToUnit } from "../src/outputs/report/align.js";
import { BANDS, bandOf, bandRange, OUTSIDE, UNKNOWN } from "../src/outputs/report/bands.js";
import { readCells } from "../src/outputs/report/cells.js";
import { editsOf, spelledCopy } from "../src/outputs/report/edits.js";
import { CopyAligner } from "../src/outputs/report/first-copies.js";
import { lociOf } from "../src/outputs/report/loci.js";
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
    expect(Buffer.byteLength(html)).toBeLessThan(3_500_000);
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
const rowsOf = (...args) => lines(output([...args, "-f", "jsonl"])).map((row) => JSON.parse(row));

describe.each([
  ["runs", ["--min-length", "30"]],
  ["approximate repeats", ["--approximate"]],
])("gaps, records and regions of %s", (_, kind) => {
  const filler = (length) => `TT${randomText("ACGT", length - 4)}TT`;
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
    expect(longest).toMatchObject([{ start: 0, end: 135, unit: "CAG", bed: output([...args, "-f", "bed"]) }]);
    const { member, approximate } = longest[0];
    if (approximate)
      expect(approximate).toMatchObject({ isPart: true, copies: [{ start: 45, times: 30, edits: "3" }] });
    else expect(member).toEqual({ start: 45, length: 90 });
  });
});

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
    const others = Array.from({ length: 30 }, () => `${randomText("ACGT", 2000)}${"GGT".repeat(15)}`);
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
      const text = Array.from({ length: 12 }, () => `${randomText("AC", 1200).repeat(2)}N`).join("");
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

const SCORES = { match: 2, mismatch: 7, gap: 7 };
const withoutGaps = (line) => line.replaceAll("-", "");
const repeatedTo = (unit, length) => unit.repeat(Math.ceil(length / unit.length)).slice(0, length);
/** One base in `rarity` is changed, dropped or followed by another. */
const mutated = (text, rarity) => text.replace(/./g, (base) => (random(rarity) ? base : randomText("ACGT", random(3))));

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
      const unit = randomText("ACGTU", 1 + random(round % 2 ? 6 : 150));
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
      const unit = randomText("ACGT", 1 + random(round % 2 ? 6 : 150));
      const text = mutated(repeatedTo(unit, random(300)), 10);
      expect(scoreOf(alignToUnit(text, unit, scores), scores)).toBe(bestScore(text, unit, scores));
    }
  });

  test("is written as edits, which spell it again", () => {
    expect(editsOf({ text: "CATCG-T", unit: "CAGC-AT" })).toBe("2T1g-1");
    expect(spelledCopy("2T1g-1", "CAGCAT")).toEqual({ paired: [..."CATC-T"], inserted: ["", "", "", "", "g", "", ""] });
  });

  test("of a list's long periods stops at an allowance", () => {
    const unit = randomText("ACGT", 100_000);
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
    mutated(randomText("ACGT", 1 + index ** 2).repeat(3 + random(4000 / (10 + index ** 2))), 25),
  );
  const text = arrays.map((array) => array + randomText("ACGT", 200)).join("");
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
    const array = mutated(repeatedTo(randomText("ACGT", period), length), rarity);
    const args = [file("array.fa", fasta([["a", array]])), "--approximate", "--max-period", "100000"];
    const [row] = report(...args, "-t", "1").longest;
    expectTrueCopies(row, array);
    const copies = row.approximate.copies.reduce((sum, { times }) => sum + times, 0);
    expect(Math.abs(copies - shown)).toBeLessThanOrEqual(1 + shown / 50);
    expect(JSON.stringify(row).length).toBeLessThan(8000);
    expect(report(...args, "-t", "2").longest[0]).toEqual(row);
  });

  test("stays small with many long units", () => {
    const records = Array.from({ length: 520 }, (_, index) => [index, mutated(randomText("ACGT", 1900).repeat(2), 50)]);
    const html = output(["report", file("units.fa", fasta(records)), "--approximate", "-o", "-"]);
    expect(Buffer.byteLength(html)).toBeLessThan(3_500_000);
    expect(dataOf(html).longest.length).toBeGreaterThan(300);
  });
});
