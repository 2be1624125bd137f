// Motifs, regions and flanks as a user types them.
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { cells, expectRefusal, fasta, file, output, repetend } from "../support/command.js";

const ONE = `GATC${"CAG".repeat(5)}TTCA${"GT".repeat(6)}C`;
const small = file("small.fa", `>chr1 first\n${ONE}\n>chr2\nC${"A".repeat(12)}C\n`);
const rows = (...args) =>
  cells(output([...args, "--columns", "name,start,unit"]))
    .slice(1)
    .map((row) => row.join(" "));
const long = (...args) => rows(...args, "--min-length", "10");
const [CAG, GT, A] = ["chr1 4 CAG", "chr1 23 GT", "chr2 1 A"];

function expectRefused(args, status, message) {
  const result = repetend(args);
  expectRefusal(result, status, message);
  expect(result.stdout).toBe("");
}

describe("--motif", () => {
  test("takes any rotation, strand, case and power, and U for T", () => {
    expect(long(small, "--motif", "ugc,ACAC", "--motif", "t")).toEqual([CAG, GT, A]);
  });

  test("has no other strand in protein and text", () => {
    const protein = file("protein.fa", ">p\nMQEQEQEWACACACLTGTGTGF\n");
    expect(rows(protein, "--alphabet", "protein", "--motif", "eq,CA")).toEqual(["p 1 QE", "p 8 AC"]);
    expect(rows("-s", "bananatree", "--motif", "na")).toEqual(["text 1 an"]);
    expect(rows("-s", "aAaA abab ABAB", "--motif", "Aa,AB")).toEqual(["text 0 aA", "text 10 AB"]);
    expect(rows("-s", "so so, to be to be", "--by", "word", "--motif", "be to")).toEqual(["text 2 to be"]);
  });

  test.each(["CAX", "C-G", "CAG,", ""])("%j is refused", (motif) => expectRefused([small, "--motif", motif], 2, motif));
});

describe("--region", () => {
  test.each([
    ["chr1", [CAG, GT]],
    ["chr1:19-23", [CAG]],
    ["chr1:20-23", []],
    ["chr1:20-1,000", [GT]],
    ["chr1:24", [GT]],
    ["{chr1}:-5", [CAG]],
  ])("%s", (region, found) => expect(long(small, "--region", region)).toEqual(found));

  test.each([
    ["chr1:9-2", 2, /"chr1:9-2" ends before it starts/],
    ["chr1:0-5", 2, /"chr1:0-5" starts at 0/],
    ["chr1:1-1000,2000", 2, /has no range/],
    ["some.bed", 2, /write --regions/],
    ["chr1:five", 2, /"chr1:five" has no range/],
    ["chr1:5..9", 2, /"chr1:5..9" has no range/],
    ["2:1-5", 1, /no record is named "2"; did you mean "chr2"/],
    ["scaffold", 1, /no record is named "scaffold"; the first is "chr1"/],
  ])("%s is refused", (region, status, message) => expectRefused([small, "--region", region], status, message));

  test("a whole name wins, wherever it stands", () => {
    const path = file("colons.fa", ">a\nAAC\n>a:1-5\nCCG\n>b:9-2\nGGT\n");
    expect(rows(path, "--region", "a:1-5", "--region", "b:9-2")).toEqual(["a:1-5 0 C", "b:9-2 0 G"]);
    expect(rows(path, "--region", "{a}:1-5")).toEqual(["a 0 A"]);
  });

  test("a whole name that comes too late to win is an error", () => {
    const path = file(
      "late.fa",
      fasta([
        ["a", "ACGT".repeat(400_000)],
        ["a:1-5", "CCG"],
      ]),
    );
    expectRefused([path, "--region", "a:1-5"], 2, /write \{a:1-5\} or \{a\}:1-5/);
  });

  test("one past the end gets a note", () => {
    expect(repetend([small, "--region", "chr2:15-20"]).stderr).toMatch(/past the end of "chr2", which has 14/);
  });
});

describe("--regions", () => {
  const BED = "chr2\t0\t2\nchr1\t30\t100\n";

  test.each([
    ["plain", BED],
    ["digits in the header", `chr start_hg38 end_hg38\n${BED}`],
    ["CRLF", BED.replaceAll("\n", "\r\n")],
    ["CR", BED.replaceAll("\n", "\r")],
    ["spaces", BED.replaceAll("\t", "  ").trim()],
    ["headers", `# made by hand\nbrowser position chr1:1-9\ntrack name="a b"\nchrom\tstart\tend\n\n${BED}`],
    ["more columns", BED.replaceAll("\n", "\ta name\t0\t+\n")],
    ["R's numbers and quotes", '"chr2"\t0\t2.0\n"chr1"\t30\t1e+02\n'],
    ["gzip", gzipSync(BED)],
    ["a byte-order mark", `\ufeff${BED}`],
    ["UTF-16", Buffer.from(`\ufeff${BED}`, "utf16le")],
  ])("%s", (_, content) => expect(long(small, "--regions", file("some.bed", content))).toEqual([GT, A]));

  test.each([
    [`${BED}chr1\t5\n`, /line 3: "chr1 5" is no region/],
    [`${BED}chr1\t-5\t9\n`, /line 3: .* needs whole numbers/],
    ["chr1\t9\t5\n", /line 1: .* ends before it starts/],
    ["chr1\t1.000\t2.000\n", /line 1: .* may set off thousands/],
    ["chr1\t1\t10 000\n", /line 1: .* a space inside a number/],
    ["chr1\tNA\tNA\n", /line 1: .* needs whole numbers/],
    ["chrom\tstart\tend\n1\t2\t3\t12\n", /line 2: .* row name/],
    ["# nothing\n", /has no regions/],
    ["1\t0\t9\n", /none of its names is in .*did you mean "chr1"/],
  ])("%j is refused", (content, message) => expectRefused([small, "--regions", file("bad.bed", content)], 1, message));

  test("a file of which no name is found is refused beside a good one", () => {
    const beds = ["--regions", file("good.bed", BED), "--regions", file("other.bed", "1\t0\t9\n")];
    const { status, stderr } = repetend([small, ...beds]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/other.bed: none of its names/)]);
  });

  test("a name that no input has gets a note", () => {
    const { status, stderr } = repetend([small, "--regions", file("more.bed", `${BED}chrUn\t0\t9\n`)]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/1 of its names match nothing.*"chrUn"/)]);
  });
});

describe.each(["\n", "\r\n"])("with a .fai, and lines that end in %j", (end) => {
  const records = [300, 1_500_000, 0, 900, 700_000, 120].map((length, k) => [`r${k}`, `${genomeLike(length, k)}`]);
  let [text, index] = ["", ""];
  for (const [name, bases] of records) {
    text += `>${name} of some${end}`;
    index += `${[name, bases.length, text.length, 60, 60 + end.length].join("\t")}\n`;
    text += bases.replace(/.{1,60}/g, `$&${end}`) + end;
  }
  const indexed = (content) => {
    file("indexed.fa.fai", index);
    return file("indexed.fa", content);
  };
  const spoiled = (name) => text.replace(new RegExp(`(>${name} .*\\s+.{5}).`), "$1%");
  const ASK = ["--min-length", "9", ...["r1:5-900,000", "r4", "r5"].flatMap((region) => ["--region", region])];

  test("other records are not read", () => {
    const plain = output([file("plain.fa", text), ...ASK]);
    expect(cells(plain).length).toBeGreaterThan(500);
    expect(output([indexed(spoiled("r3")), ...ASK])).toBe(plain);
  });

  test("an error has its line in the whole file", () => {
    const line = text.slice(0, text.indexOf(">r5")).split("\n").length + 1;
    expect(repetend([indexed(spoiled("r5")), ...ASK]).stderr).toContain(`line ${line}: "%"`);
  });

  test("one that does not fit is passed over, with a note", () => {
    for (const [content, name] of [
      [text.replace(">r0", ">r0 longer"), "r3"],
      [text.replace(">r3", ">x3"), "x3"],
    ]) {
      const { stdout, stderr } = repetend([indexed(content), "--region", name]);
      expect(stderr).toMatch(/indexed.fa.fai does not fit/);
      expect(stdout).toBe(output([file("plain.fa", content), "--region", name]));
    }
  });
});

test("flanks are as long as asked, or as there are, and stay text", () => {
  const path = file("flanks.fa", ">a\nac-NGAAAAAAtc\n");
  const columns = ["--min-length", "6", "--columns", "left,right,recordLength"];
  expect(cells(output([path, ...columns]))[1]).toEqual(["AC-NG", "TC", "13"]);
  expect(cells(output([path, ...columns, "--flank", "3"]))[1]).toEqual(["\\-NG", "TC", "13"]);
  expect(cells(output(["-s", "x\tanana!", "--columns", "left,right"]))[1]).toEqual(["x\\t", "!"]);
  expectRefused([path, "--flank", "3"], 2, /left and right/);
});

test("mask keeps the records that no region names, and can reset their case", () => {
  const path = file("cased.fa", ">a\ngcAAAAt\n>b\ncgTTTTa\n");
  expect(output(["mask", path, "--region", "b"])).toBe(">a\ngcAAAAt\n>b\ncgtttta\n");
  expect(output(["mask", path, "--region", "b", "--reset-case"])).toBe(">a\nGCAAAAT\n>b\nCGttttA\n");
  expect(output(["mask", path, "--region", "b", "--reset-case", "--hard"])).toBe(">a\nGCAAAAT\n>b\nCGNNNNA\n");
});

test("a mistyped command suggests the nearest", () => {
  expectRefused(["sumary", small], 2, /did you mean summary/);
  expectRefused(["reprot", small, "-o", "x.html"], 2, /did you mean report/);
  expectRefused(["genome"], 1, /cannot read/);
});

test("a period that is asked for and cannot be found is told", () => {
  expect(repetend([small, "--motif", "CAG", "--max-period", "2"]).stderr).toMatch(/"CAG" finds nothing/);
  expect(repetend([small, "--motif", "TTTAGGG", "-f", "misa"]).stderr).toMatch(/"TTTAGGG" finds nothing/);
  expectRefused([small, "-f", "misa", "--max-period", "7"], 2, /no least copies for periods above 6/);
});

test.each([
  [[small, "--trim", "--disjoint"], "--trim cannot go with --disjoint"],
  [["copies", small, "--merge", "5"], "cannot go with --merge"],
  [["-s", "banana", "--columns", "pure"], "pure is for sequences"],
])("%j is refused", (args, message) => expectRefused(args, 2, message));

test("--trim drops a part that has left its region", () => {
  const path = file("pair.fa", `>s\n${"TAC".repeat(11)}${"TGC".repeat(15)}\n`);
  expect(long(path, "--trim", "--region", "s:32-33")).toEqual(["s 0 TAC", "s 32 CTG"]);
  expect(long(path, "--trim", "--region", "s:33-33")).toEqual(["s 32 CTG"]);
});
