// Inputs and options that could be misread with no word.
import { readFileSync, rmSync } from "node:fs";
import { scanFile } from "repetend/genome";
import { describe, expect, test } from "vitest";
import { checkForTrf } from "../../src/cli/slips.js";
import { readRegionText } from "../../src/filters/regions/region-text.js";
import { THRESHOLD_OPTIONS } from "../../src/options/search.js";
import { cpuQuota } from "../../src/scan/node/cpu-quota.js";
import { cells, expectRefusal, file } from "../support/command.js";
import { pick, seeded } from "../support/generate.js";
import { command, longRuns } from "../support/in-process.js";

const TRACT = "CAG".repeat(12);
const PROTEIN = "MKLVFEQWPLIRDEFHY";
const padded = (length) => "N".repeat(length);
const record = `${padded(500)}${TRACT}${padded(964)}${TRACT}${padded(10)}`;
const genome = file("two.fa", `>1\n${record}\n>2\n${record}\n`);

describe("an index changes no result", () => {
  /** As samtools does for records of one line, it leaves out empty records and repeated names. */
  async function expectSame(content, ...args) {
    const path = file("indexed.fa", content);
    const plain = await command(path, ...args);
    const entries = new Map();
    for (const { 1: name, 2: bases, index } of readFileSync(path, "latin1").matchAll(/^>(\S+)\n([^>\n]+)$/gm)) {
      if (!entries.has(name))
        entries.set(name, [name, bases.length, index + name.length + 2, bases.length, bases.length + 1]);
    }
    file("indexed.fa.fai", [...entries.values()].map((entry) => `${entry.join("\t")}\n`).join(""));
    const indexed = await command(path, ...args);
    rmSync(`${path}.fai`);
    expect([indexed.status, indexed.stdout], content.slice(0, 200)).toEqual([plain.status, plain.stdout]);
    expect(indexed.stderr).not.toContain("faidx");
    return cells(indexed.stdout).length - 1;
  }

  test("among records that are empty, share names or are of another kind", async () => {
    const random = seeded(22);
    const kinds = ["", TRACT, "GAGAGS".repeat(6), "NNNNN", PROTEIN.repeat(9), `${TRACT}EEEE`];
    for (let round = 0; round < 15; round++) {
      const records = Array.from({ length: 6 }, () => `>${pick(random, [..."abcd"])}\n${pick(random, kinds)}\n`);
      await expectSame(records.join(""), "--region", pick(random, [..."abcd"]));
    }
  });

  test.each([
    ["a long protein", PROTEIN.repeat(100_000), 1],
    ["a long protein after many X", `${"X".repeat(1_200_000)}\n>next\n${PROTEIN.repeat(9)}`, 1],
    ["long DNA", "ACGT".repeat(400_000), 0],
  ])("after %s", async (_, first, count) => {
    expect(await expectSame(`>first\n${first}\n>b\nQQQQ\n`, "--region", "b")).toBe(count);
  });

  test("where a long record has an earlier one's name", async () => {
    const content = `>a\n${TRACT}\n>b\nAC\n>a\n${padded(1_200_000)}${TRACT}\n>c\nAC\n`;
    expect(await expectSame(content, "--region", "a")).toBe(2);
  });
});

describe("regions", () => {
  test.each([
    "id\tchrom\tstart\tend\n1\t2\t1000\t2000\n",
    "#bin\tchrom\tchromStart\tchromEnd\n1\t2\t1000\t2000\n",
    "#bin\tname\tchrom\ttxStart\ttxEnd\tcdsStart\tcdsEnd\n1\t1\t2\t1000\t2000\t5\t600\n",
    "\tchrom\tstart\tend\n1\t2\t1000\t2000\n",
    "end start chr\n2000 1000 2\n",
    "Gene name\tChromosome/scaffold name\tGene start (bp)\tGene end (bp)\nmy gene\t2\t1000\t2000\n",
    'My regions\n"","note","seqnames","start","end"\n"1","a, b","2",1000,"2,000"\n,,,,\n',
    "# made from chrom start end\n2\t1000\t2000\t7\n",
    "a\tb\tc\n2\t1000\t2000\n",
    "chrom\tstart\tend\t1\t2\n2\t1000\t2000\t0\t1\n",
  ])("%j", async (content) => expect(await longRuns(genome, "--regions", file("a.bed", content))).toEqual(["2 1500"]));

  test.each([
    ["1 first one\t1000\t2000\n2\t1000\t2000\n", /line 1: .* needs whole numbers/],
    ["chrom\tstart\tlength\n2\t1000\t2000\n", /line 1: no column is named "end"/],
    ["id\twhere\tstart\tend\n1\t2\t1000\t2000\n", /line 1: no column is named "chrom"/],
    ["chrom start end\n7 2 1000 2000\n", /line 2: .* row name/],
    ["id\tchrom\tstart\tend\n1\t\t1000\t2000\n", /line 2: .* has no name/],
  ])("%j is refused", async (content, message) =>
    expectRefusal(await command(genome, "--regions", file("a.bed", content)), 1, message),
  );

  test.each([0, 499, 500, 510, 536, 537])("a point at %i touches the position on each side", async (at) => {
    const starts = at >= 500 && at <= 536 ? [500] : [];
    const rows = await longRuns(genome, "--regions", file("a.bed", `1\t${at}\t${at}\n`));
    expect(rows).toEqual(starts.map((start) => `1 ${start}`));
    const found = [];
    for await (const { runs } of scanFile(genome, { regions: [{ name: "1", start: at, end: at }] }))
      for (const { start } of runs) found.push(start);
    expect(found).toEqual(starts);
  });

  test.each(["1k-2K", "0.001M-.002m", "1e3-2E+3", "+1,000-0.000002g", "1.k-2kb"])("the range %s", (range) =>
    expect(readRegionText(`a:${range}`).ranged).toEqual({ name: "a", start: 999, end: 2000 }),
  );

  test.each(["1.000-2.000", "1.2345k-2k", "1e3k", "-", "k"])("%s is no range", (range) =>
    expect(readRegionText(`a:${range}`).ranged).toBeUndefined(),
  );
});

test.each([
  `>s1 cloned in\u2028March\n${TRACT}\n`,
  `>s1\u2028${TRACT}\u2028`,
  `>s0\u2028ACGT\n>s1\u2029${TRACT}\n`,
  `@s1 a\u2028read\n${TRACT}\n+\n${"I".repeat(36)}\n`,
  `,name,seq\n0,s1,${TRACT}\n`,
  `,gene,seq\n0,s1,${TRACT}\n`,
  `"name"\t"seq"\n"1"\t"s1"\t"${TRACT}"\n`,
  `"length" "name" "seq"\n"7" 36 "s1" "${TRACT}"\n`,
  `length,sequence,note,ID\n36,${TRACT},new,s1\n`,
  `id,group,sample_name,seq\n1,wild,s1,${TRACT}\n`,
  `name,seq\ns1,${TRACT},remark\n`,
  `S\ts1\t${TRACT}\tLN:i:36\na\ts1\t0\tread1:1-36\t+\t36\nx\ts1\t36\t1\n`,
])("%j has the record s1", async (content) => expect(await longRuns(file("input", content))).toEqual(["s1 0"]));

test.each([
  ["LOCUS       p 4 bp DNA circular\nORIGIN\n 1 acgt\n//\n", true],
  ["ID   p; SV 1; circular; DNA; 4 BP.\nSQ\n acgt 4\n//\n", true],
  ["LOCUS       circular 4 bp DNA linear\nORIGIN\n 1 acgt\n//\n", false],
])("the note on a circular record: %j", async (content, isNoted) =>
  expect((await command(file("input", content))).stderr.includes("across the origin")).toBe(isNoted),
);

test.each([
  [100, ["--merge", "100"]],
  [2, ["--sensitive"]],
])("%i unknown bases inside a row of %j are not covered", async (unknown, search) => {
  const path = file("gap.fa", `>empty\nNN\n>s\n${"CAG".repeat(20)}${padded(unknown)}G${"CAG".repeat(20)}\n`);
  const args = ["summary", path, "--min-length", "30", ...search];
  const { runs, covered, periods, commonestPeriods } = JSON.parse((await command(...args, "-f", "json")).stdout);
  expect([runs, covered, periods[0].covered, commonestPeriods[0].covered]).toEqual([1, 121, 121, 121]);
  expect(cells((await command(...args, "--per-record")).stdout)[2][5]).toBe("121");
});

test("a protein is refused by --approximate, with no advice to call it DNA", async () => {
  for (const input of [["-s", `MK${"Q".repeat(40)}`], [file("p.fa", `>p\n${PROTEIN.repeat(20)}\n`)]])
    expectRefusal(await command(...input, "--approximate"), 1, /read as protein; in protein, only exact/);
  expect(await longRuns("-s", TRACT.toLowerCase(), "--approximate")).toEqual(["text 0"]);
});

test("a mask of every AA gets a note", async () => {
  for (const filter of [["--region", "1"], ["--disjoint"], ["--max-period", "6"]])
    expect((await command("mask", genome, ...filter)).stderr).toContain("--min-length");
  expect((await command("mask", genome, "--region", "1", "--min-length", "20")).stderr).toBe("");
});

test("commas set off thousands, and nothing else", () => {
  const { minLength, minCopies } = THRESHOLD_OPTIONS;
  expect(minLength.parse("1,234,567")).toBe(1_234_567);
  expect(minCopies.parse("1,000.5")).toBe(1000.5);
  expect([...minCopies.parse("1:1,000,171:2,2000:3")].join(" ")).toBe("1,1000 171,2 2000,3");
  for (const option of [minLength, minCopies])
    for (const text of ["2,5", "0,500", "1,0000", ",100", ""]) expect(() => option.parse(text)).toThrow(/must be/);
});

test("arguments that belong elsewhere get a hint", async () => {
  expect(() => checkForTrf("a.fa 2 7 7 80 10 50 500 -d -h".split(" "))).toThrow(/repetend trf/);
  expect(() => checkForTrf("a.fa --min-length 20 --merge 5".split(" "))).not.toThrow();
  expectRefusal(await command(genome, "--regions", "1:1-100"), 2, /write --region$/m);
});

test.each([
  ["0::/", { "cpu.max": "150000 100000\n" }, 2],
  ["0::/", { "cpu.max": "max 100000\n" }, Infinity],
  ["0::/a/b", { "a/cpu.max": "50000 100000", "a/b/cpu.max": "400000 100000" }, 1],
  ["3:cpuset:/\n2:cpu,cpuacct:/docker/x", { "cpu/cpu.cfs_quota_us": "300000", "cpu/cpu.cfs_period_us": "100000" }, 3],
  ["1:cpu:/", { "cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000" }, Infinity],
  ["", {}, Infinity],
])("the CPU quota of %j with %j is %d", (groups, files, quota) => {
  const read = (path) => (path === "/proc/self/cgroup" ? groups : (files[path.replace("/sys/fs/cgroup/", "")] ?? ""));
  expect(cpuQuota(read)).toBe(quota);
});
