// `repetend trf`. test/tools/trf.test.ts compares it with TRF itself.
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { CigarWriter, DELETION, INSERTION, MATCH } from "../../src/alignment/cigar.js";
import { UsageError } from "../../src/bytes/errors.js";
import { readTrfArguments } from "../../src/cli/commands/trf-arguments.js";
import { Neighbours } from "../../src/outputs/trf/neighbours.js";
import { findRuns } from "../../src/runs/runs.js";
import { copiesOf, mutated, noise, primitiveUnit } from "../support/arrays.js";
import { expectRefusal, fasta, file, lines, node, output, scratch, succeeded, wrap } from "../support/command.js";
import { pick, seeded, seeds } from "../support/generate.js";
import { PLANTED, UNIT } from "../support/planted.js";

const USUAL = "2 7 7 80 10 50 500";
const SUFFIX = USUAL.replaceAll(" ", ".");
const CAG = "CAG".repeat(20);
const CAG_ROW = `3 62 3 20.0 3 100 0 120 33 33 33 0 1.58 CAG ${CAG}`;
const RECORDS = [
  ["one  with words", `tt${CAG.toLowerCase()}`],
  ["none", "ACGTNR"],
  ["two", PLANTED],
];
// Of 175 columns in neighbouring copies, the mismatch is in two, and the two indels in four.
const PLANTED_ROW = `1 197 24 8.2 24 96 2 369 24 24 21 28 1.99 ${UNIT} ${PLANTED}`;
const COMPACT = `@one  with words\n${CAG_ROW} TT .\n@two\n${PLANTED_ROW} . .\n`;
const GENOME = file("genome.fa", fasta(RECORDS));

const newFolder = () => mkdtempSync(join(scratch, "run-"));

/** With the files that its folder holds afterwards. */
function trf(path, rest, { cwd = newFolder(), input = "" } = {}) {
  const result = node([resolve("dist/trf.cjs"), path, ...rest.split(" ").filter(Boolean)], { cwd, input });
  const files = Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]));
  return { ...result, files };
}

const rowsOf = (bases, rest) =>
  lines(succeeded(trf("-", `${rest} -ngs`, { input: `>a\n${bases}\n` })))
    .slice(1)
    .map((line) => line.split(" "));

describe("arguments", () => {
  const read = (line) => readTrfArguments(`a.fa ${line}`.split(" "));

  test("flags come in any order and case, with or without =", () => {
    expect(read("2 5 5 80 10 10 500 -D -l 6 -NGS -l=3 -t 3 -f -h --alphabet=dna")).toEqual({
      file: "a.fa",
      parameters: [2, 5, 5, 80, 10, 10, 500],
      switches: new Set(["-d", "-ngs", "-f", "-h"]),
      threads: 3,
      alphabet: "dna",
    });
  });

  test.each([
    ["2 7 7 80 10 50", /takes FILE Match/],
    ["2 7 7 80 10 50 -h", /^MaxPeriod .* not "-h"/],
    ["0 7 7 80 10 50 500", /^Match/],
    ["2 0 7 80 10 50 500", /^Mismatch .* from 1 to/],
    ["2 7 x 80 10 50 500", /^Delta/],
    ["2 7 7 .8 10 50 500", /^PM/],
    ["2 7 7 80 101 50 500", /^PI/],
    ["2 7 7 80 10 -5 500", /^Minscore/],
    ["2 7 7 80 10 50 100001", /^MaxPeriod .* 100,000,/],
    [`${USUAL} -l`, /^-l .* none is given/],
    [`${USUAL} -l -h`, /^-l .* not "-h"/],
    [`${USUAL} -t 0`, /^-t /],
    [`${USUAL} -d=1`, /no flag "-d=1"/],
    [`${USUAL} b.fa`, /no flag "b.fa"/],
  ])("%s is refused", (line, message) => {
    expect(() => read(line)).toThrow(UsageError);
    expect(() => read(line)).toThrow(message);
  });

  test("bad ones get one line and status 2, and leave no file", () => {
    for (const [rest, message] of [
      [`${USUAL} -d -x`, /no flag "-x"/],
      [`${USUAL} -ma`, /no flag "-ma"/],
    ]) {
      const result = trf(GENOME, rest);
      expectRefusal(result, 2, message);
      expect([result.stdout, result.files]).toEqual(["", {}]);
    }
  });

  test("-v gives the version where RepeatModeler looks for it, and -h alone is help", () => {
    const version = succeeded(trf("-V", ""));
    expect(version).toMatch(/^repetend .*Tandem Repeats Finder, Version 4\.09\n$/);
    expect(/Version (\S+)/.exec(version)[1]).toBe("4.09");
    expect(succeeded(trf("-h", ""))).toMatch(/^Usage: repetend trf FILE/);
  });
});

describe("files", () => {
  test("the .dat and the .mask are written in the current folder", () => {
    const result = trf(GENOME, `${USUAL} -d -m -h`);
    expect([succeeded(result), result.stderr]).toEqual(["", ""]);
    const heading = (header) => `\n\nSequence: ${header}\n\n\n\nParameters: ${USUAL}\n\n\n`;
    const body = `${heading("one  with words")}${CAG_ROW}\n${heading("none")}${heading("two")}${PLANTED_ROW}\n`;
    const { [`genome.fa.${SUFFIX}.dat`]: dat, ...others } = result.files;
    expect(dat.split("\n").slice(6).join("\n")).toBe(body);
    const masked = [`TT${"N".repeat(60)}`, "ACGTNR", "N".repeat(197)];
    const mask = RECORDS.map(([header], record) => `>${header}\n${wrap(masked[record], 60)}\n`).join("");
    expect(others).toEqual({ [`genome.fa.${SUFFIX}.mask`]: mask });
  });

  test.each([
    ["-h -f -l 6", ["dat"], ""],
    ["-mh", ["dat", "mask"], ""],
    ["-d -h -ngs", [], COMPACT],
    ["-ngs -m", ["mask"], COMPACT],
  ])("%s writes %j", (flags, suffixes, printed) => {
    const result = trf(GENOME, `2 7 7 75 20 50 2000 ${flags}`);
    expect(succeeded(result)).toBe(printed);
    expect(Object.keys(result.files)).toEqual(suffixes.map((suffix) => `genome.fa.2.7.7.75.20.50.2000.${suffix}`));
  });

  test("a failure leaves no new file, and keeps an old one", () => {
    const long = gzipSync(fasta([...RECORDS, ["long", `${genomeLike(400_000)}`]]));
    const cwd = newFolder();
    const old = { [`cut.fa.gz.${SUFFIX}.dat`]: "old" };
    writeFileSync(join(cwd, Object.keys(old)[0]), "old");
    for (const [path, message] of [
      [file("cut.fa.gz", long.subarray(0, -100)), /truncated/],
      [join(scratch, "absent.fa"), /absent\.fa/],
      [file("prose.txt", "To be, or not to be, that is the question."), /DNA or RNA/],
    ]) {
      const result = trf(path, `${USUAL} -d -m`, { cwd });
      expectRefusal(result, 1, message);
      expect(result.files).toEqual(old);
    }
  });

  test("standard input, gzip and FASTQ are read, also by `repetend trf`", () => {
    const args = [...USUAL.split(" "), "-ngs"];
    expect(output(["trf", "-", ...args], { input: fasta(RECORDS).replaceAll("\n", "\r\n") })).toBe(COMPACT);
    const fastq = RECORDS.map(([header, bases]) => `@${header}\n${bases}\n+\n${"I".repeat(bases.length)}\n`);
    expect(output(["trf", file("reads.fq.gz", gzipSync(fastq.join(""))), ...args])).toBe(COMPACT);
  });

  test("threads give the same, for a long record and for many short ones", () => {
    const random = seeded(1);
    const bases = mutated(random, `${genomeLike(500_000)}`, 20).repeat(10);
    const reads = Array.from({ length: 3000 }, (_, read) => [
      `read ${read}`,
      bases.slice(150 * read, 150 * read + 150),
    ]);
    const path = file("large.fa", fasta([["long one", bases], ...reads]));
    const [one, three] = [1, 3].map((threads) => trf(path, `${USUAL} -ngs -m -t ${threads}`));
    const rows = lines(succeeded(one)).map((line) => line.split(" "));
    const rowsOfLong = rows.slice(
      1,
      rows.findIndex(([first]) => first === "@read"),
    );
    expect(rowsOfLong.length).toBeGreaterThan(500);
    const around = ([start, end]) => bases.slice(Math.max(0, start - 51), Number(end) + 50);
    expect(rowsOfLong.filter((row) => (row[15] + row[14] + row[16]).replaceAll(".", "") !== around(row))).toEqual([]);
    const masked = Buffer.from(bases);
    for (const [start, end] of rowsOfLong) masked.fill("N", start - 1, Number(end));
    expect(Object.values(one.files)[0].startsWith(`>long one\n${wrap(`${masked}`, 60)}\n>read 0\n`)).toBe(true);
    expect(succeeded(three) === one.stdout).toBe(true);
    expect(JSON.stringify(three.files) === JSON.stringify(one.files)).toBe(true);
  });
});

test("flags may be joined, long, shortened or have two dashes", () => {
  const { switches } = readTrfArguments(`a.fa ${USUAL} --ngs -dml 2.5 -html --redund-off -maxlength=3`.split(" "));
  expect(switches).toEqual(new Set(["-ngs", "-d", "-m", "-h", "-r"]));
});

test("pages have TRF's names, replace earlier ones, and keep a header as text", () => {
  const cwd = newFolder();
  const stem = `-.${SUFFIX}`;
  const several = trf("-", USUAL, { cwd, input: `>a\nACGT\n>b\n${CAG}\n` }).files;
  expect(Object.keys(several)).toEqual([`${stem}.summary.html`, `-.s2.${SUFFIX}.1.html`, `-.s2.${SUFFIX}.1.txt.html`]);
  const one = trf("-", USUAL, { cwd, input: `><b>&\x1b\n${CAG}CNG${CAG}\n` }).files;
  expect(Object.keys(one)).toEqual([`${stem}.1.html`, `${stem}.1.txt.html`]);
  expect(one[`${stem}.1.txt.html`]).toContain("Sequence: &lt;b>&\\x1b\n");
  expect(one[`${stem}.1.txt.html`]).toMatch(/ CNG .*A:0.33, C:0.33, G:0.33, T:0.00/s);
});

describe("rows", () => {
  test("with steep penalties every strong run is covered, and every row is pure", () => {
    const random = seeded(3);
    const array = () => mutated(random, copiesOf(noise(random, 1 + random(20)), 300), 30);
    const bases = Array.from({ length: 60 }, array).join("");
    const rows = rowsOf(bases, "2 1000 1000 80 10 40 100");
    const isPure = (row) => row[14] === copiesOf(row[13], row[14].length) && Number(row[7]) === 2 * row[14].length;
    expect(rows.filter((row) => !isPure(row))).toEqual([]);
    const covered = new Uint8Array(bases.length);
    for (const [first, last] of rows) covered.fill(1, first - 1, Number(last));
    const runs = [...findRuns(bases, { minLength: 20, maxPeriod: 100 })];
    const shareOf = ({ start, end }) => covered.subarray(start, end).reduce((a, b) => a + b) / (end - start);
    expect(runs.length).toBeGreaterThan(100);
    expect(runs.filter((run) => shareOf(run) < 0.9)).toEqual([]);
  });

  test("a Minscore of 5 gives nothing below 5 bases, and one of 3000 only what reaches it", () => {
    expect(rowsOf("GCAAAACGTTTTTG", "2 7 7 80 10 5 500").map((row) => row[14])).toEqual(["TTTTT"]);
    const arrays = `${copiesOf(UNIT, 1499)}NNNNNN${copiesOf(UNIT, 1500)}`;
    expect(rowsOf(arrays, "2 7 7 80 10 3000 2000").map((row) => [row[0], row[7]])).toEqual([["1506", "3000"]]);
  });

  test("Mismatch and Delta are the costs", () => {
    expect(rowsOf(PLANTED, "2 3 5 80 10 10 500").find((row) => row[13] === UNIT)[7]).toBe(`${2 * 195 - 3 - 2 * 5}`);
  });

  test("a unit of 50 bases needs 1.9 copies, and one of 100 needs 1.8", () => {
    const [short, long] = [50, 100].map((period) => primitiveUnit(seeded(period), period));
    const arrays = [copiesOf(short, 94), copiesOf(short, 95), copiesOf(long, 179), copiesOf(long, 180)];
    expect(rowsOf(arrays.join("N".repeat(6)), USUAL).map((row) => row[14])).toEqual([arrays[1], arrays[3]]);
  });

  test("-r only adds rows", () => {
    const random = seeded(2);
    const bases = Array.from({ length: 30 }, () => mutated(random, copiesOf(noise(random, 2 + random(6)), 300), 80));
    const [usual, all] = ["", "-r"].map((flag) => rowsOf(bases.join("N"), `${USUAL} ${flag}`).map(String));
    expect(all).toEqual(expect.arrayContaining(usual));
    expect(all.length).toBeGreaterThan(usual.length);
  });
});

const sequenceOf = (text) => ({ bytes: Buffer.from(`...${text}`), zero: 3, length: text.length });

/** A column has the position of its base, if any, and those of the bases inserted before it. */
function comparedPlainly(text, columns, period) {
  const pairs = columns.slice(period).flatMap((later, index) => {
    const earlier = columns[index];
    const inserted = index === 0 ? 0 : Math.max(earlier.inserted.length, later.inserted.length);
    return [
      ...Array.from({ length: inserted }, (_, at) => [earlier.inserted[at], later.inserted[at]]),
      [earlier.base, later.base],
    ].filter(([a, b]) => a !== undefined || b !== undefined);
  });
  const distances = pairs.filter(([a, b]) => text[a] === text[b]).map(([a, b]) => b - a);
  const countOf = (distance) => distances.filter((other) => other === distance).length;
  const percent = (count) => Math.floor((100 * count) / (pairs.length || 1));
  return {
    period: [...new Set(distances)].sort((a, b) => countOf(b) - countOf(a) || a - b)[0] ?? period,
    matches: percent(distances.length),
    indels: percent(pairs.filter((pair) => pair.includes(undefined)).length),
  };
}

test("neighbouring copies are compared column by column", () => {
  const neighbours = new Neighbours(100);
  for (const seed of seeds(500)) {
    const random = seeded(seed);
    const [text, period] = [noise(random, 400, "AAC"), 1 + random(12)];
    const cigar = new CigarWriter();
    let at = 0;
    const columns = Array.from({ length: 1 + random(60) }, (_, column) => {
      const inserted = Array.from({ length: column > 0 && random(4) === 0 ? 1 + random(3) : 0 }, () => at++);
      const base = random(5) === 0 ? undefined : at++;
      cigar.add(INSERTION, inserted.length);
      cigar.add(base === undefined ? DELETION : MATCH, 1);
      return { inserted, base };
    });
    expect(neighbours.compare(sequenceOf(text), { start: 0, period, cigar: cigar.finish() }), `seed ${seed}`).toEqual(
      comparedPlainly(text, columns, period),
    );
  }
});

test("copies are still compared with their neighbours after a bridged gap", () => {
  const random = seeded(1);
  const half = primitiveUnit(random, 171).repeat(30);
  const printed = output(["trf", file("gap.fa", fasta([["s", half + half.slice(40)]])), ...USUAL.split(" "), "-ngs"]);
  expect(printed).toMatch(/^1 10220 171 60\.0 171 99 0 20160 /m);
});

test("the period stays within MaxPeriod, though insertions make a greater distance the commonest", () => {
  const random = seeded(1);
  const bases = Array.from({ length: 20_000 }, () => pick(random, "AAAAATTC")).join("");
  const printed = output(["trf", file("rich.fa", fasta([["s", bases]])), ..."2 5 5 80 10 20 4 -ngs -l6".split(" ")]);
  const periods = [...printed.matchAll(/^\d+ \d+ (\d+)/gm)].map(([, period]) => Number(period));
  expect(Math.max(...periods)).toBe(4);
});
