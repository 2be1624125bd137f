// The command on files as people save them, and on files that it must refuse.
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { END_BLOCK } from "../../src/bytes/bgzip.js";
import { compressBlock } from "../../src/io/compress.js";
import { bash, cells, expectRefusal, fasta, file, output, repetend, scratch, succeeded } from "../support/command.js";
import { dna, seeded } from "../support/generate.js";
import { naiveRuns, sameBase } from "../support/oracle.js";
import { SAVE } from "../support/save.js";

const records = [
  ["one", `NN${dna(seeded(1), 300)}`],
  ["none", ""],
  ["two", dna(seeded(2), 300)],
];
const clean = SAVE.fasta(records, 60);
const expected = records.flatMap(([name, bases]) =>
  naiveRuns(bases, sameBase).map((run) => [name, ...run.map(String)]),
);
const spans = (text) =>
  cells(text)
    .slice(1)
    .map((row) => row.slice(0, 4));
const blocks = [clean.slice(0, 200), clean.slice(200)].map((part) => compressBlock(Buffer.from(part)));

test.each(
  Object.entries({
    "UTF-16, big-endian": Buffer.from(`\ufeff${clean}`, "utf16le").swap16(),
    "UTF-16 without a mark": Buffer.from(clean, "utf16le"),
    "a byte-order mark inside gzip": gzipSync(`\ufeff${clean}`),
    "gzip twice": gzipSync(gzipSync(clean)),
    "gzip padded with zeros": Buffer.concat([gzipSync(clean), Buffer.alloc(500)]),
    bgzip: Buffer.concat([...blocks, END_BLOCK]),
    "a title, and DOS's end-of-file mark": `Für März\r\n\r\n${clean.toLowerCase()}\x1a`,
    GenBank: `A release's title\n\n${SAVE.genbank(records, 60)}`,
    EMBL: SAVE.embl(records, 60),
    FASTQ: SAVE.fastq(records, 50),
  }),
)("%s gives the rows of the clean file", (_, content) => {
  expect(spans(output([file("saved", content)]))).toEqual(expected);
});

test("pipes, process substitution and several files", () => {
  const path = file("clean.fa", clean);
  const found = succeeded(bash(`gzip -c ${path} | repetend - <(cat ${path}) ${path}`));
  expect(spans(found)).toEqual([...expected, ...expected, ...expected]);
});

test.each([
  ["truncated gzip", gzipSync(clean).subarray(0, -9), /byte \d+: the gzip file is truncated/],
  ["bgzip cut between blocks", blocks[0], /end block is missing/],
  ["data after zeroed gzip", Buffer.concat([gzipSync(">a\nAC\n"), Buffer.alloc(9), gzipSync(clean)]), /corrupt/],
  ["gzip with garbage after it", Buffer.concat([gzipSync(clean), Buffer.from("garbage")]), /corrupt/],
  ["UTF-16 cut in half", Buffer.from(`\ufeff${clean}`, "utf16le").subarray(0, -1), /UTF-16.*truncated/],
  ["xz", Buffer.from("fd377a585a00", "hex"), /xz -dc/],
  ["lz4", Buffer.from("04224d18", "hex"), /lz4 -dc/],
  ["7z", Buffer.from("377abcaf271c", "hex"), /7z x/],
  ["tar", `${"a.fa".padEnd(257, "\0")}ustar\0`, /tar -xOf/],
  ["BAM", gzipSync("BAM\x01"), /BAM.*samtools fasta/],
  ["SAM", "@HD\tVN:1.6\n", /SAM.*samtools fasta/],
  ["PDF", "%PDF-1.7", /PDF/],
  ["bzip2", "BZh91AY&SY", /bzip2 -dc/],
  ["zstd", Buffer.from("28b52ffd00", "hex"), /zstd -dc/],
  ["zip", "PK\x03\x04a.fa", /unzip -p/],
  ["Word", "PK\x03\x04..[Content_Types].xml", /Word.*plain text/],
  ["RTF", "{\\rtf1 >a", /RTF/],
  ["CRAM", "CRAM\x03\0", /samtools fasta/],
  ["2bit", Buffer.from("4327411a00", "hex"), /twoBitToFa/],
  ["prose that opens with >", ">well, no\nit is not, is it?\n", /line 2.*--input text/],
  ["prose that opens with @", "@all hello\nsee you\n", /--input text/],
])("%s is refused by name", (_, content, message) => {
  const result = repetend([file("bad.input", content)]);
  expectRefusal(result, 1, message);
  expect(result.stderr).toContain("bad.input");
  expect(result.stdout).toBe("");
});

test("a missing file and a folder", () => {
  expectRefusal(repetend([file("clean.fa", clean), "absent\x1b.fa"]), 1, /absent\\x1b\.fa: cannot read: no such file/);
  expectRefusal(repetend([scratch]), 1, /directory/);
});

describe("guessing the alphabet", () => {
  test.each([
    ["plain DNA", "ACGTTA".repeat(20), "TT", /^$/],
    ["RNA", "ACGUUA".repeat(20), "UU", /^$/],
    ["a protein", "MEFLNNKIPQ".repeat(20), "NN", /^$/],
    ["a short peptide", "MENNL", "NN", /read as protein; --alphabet dna/],
    ["a peptide of ambiguity codes", "MKRAASSH", "AA", /read as DNA.*--alphabet protein/],
    ["DNA with a stray letter", `${"ACGTTA".repeat(20)}E`, "TT", /read as DNA/],
    ["megabases of N first", `${"N".repeat(3e6)}${"ACGTTA".repeat(20)}`, "TT", /^$/],
    ["megabases of X first", `${"X".repeat(3e6)}MENNL`, "NN", /read as protein/],
    ["an alignment", "ACGTTA--".repeat(20), "TT", /gaps/],
  ])("%s", (_, residues, first, note) => {
    const result = repetend([file("guess.fa", fasta([["s", residues]])), "--max-period", "1", "--columns", "sequence"]);
    expect(cells(succeeded(result))[1]).toEqual([first]);
    expect(result.stderr).toMatch(note);
  });

  test.each(["chr1", "Sample_12 clone A"])("bases under the title %j are read as text, with a word on it", (title) => {
    expect(repetend([file("titled.txt", `${title}\n${"ACGTTA".repeat(50)}`)]).stderr).toMatch(/plain text.*put ">"/);
  });

  test("a title that a named alphabet turns into residues gets a word too", () => {
    const path = file("titled.txt", `chr1\n${"ACGTTA".repeat(50)}`);
    expect(repetend([path, "--alphabet", "dna"]).stderr).toMatch(/read as residues.*put ">"/);
  });

  test("a named alphabet makes a text a sequence", () => {
    const spanOf = (...args) => cells(output([...args, "--columns", "start,end"])).slice(1);
    expect(spanOf(file("peptide.txt", "MKQQ\nQQLEF\n"), "--alphabet", "protein")).toEqual([["2", "6"]]);
    expect(spanOf("-s", "cagCAGCAG", "--alphabet", "dna")).toEqual([["0", "9"]]);
  });

  test("a bare protein is read as text, with a word on it", () => {
    expect(repetend([file("bare.txt", "MEFLNNKIPQ".repeat(5))]).stderr).toMatch(/read as plain text.*--input sequence/);
  });
});
