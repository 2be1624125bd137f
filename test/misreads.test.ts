// A file as people save it gives the rows of the clean one, or a message that names the cause.
import { gzipSync } from "node:zlib";
import { readRecords } from "repetend/genome";
import { describe, expect, test } from "vitest";
import { proseLike } from "../bench/texts.js";
import { END_BLOCK } from "../src/bytes/bgzip.js";
import { SeenNames } from "../src/inputs/sequences/names.js";
import { compressBlock } from "../src/io/compress.js";
import { expectRefusal, file, output, repetend } from "./support/command.js";
import { dna, seeded } from "./support/generate.js";
import { SAVE } from "./support/save.js";

const [A, B] = ["GATTCACACACAGGTC", "TTGACCTAGGTAGGTAGGCAT"];
const RECORDS = [
  ["a", A],
  ["b", B],
];
const [genbank, embl] = [SAVE.genbank(RECORDS, 60), SAVE.embl(RECORDS, 60)];
const contig = "LOCUS       c1   6 bp DNA\nCONTIG      join(X.1:1..6)\n//\n";

async function read(content, options = {}) {
  const [records, notes] = [[], []];
  const onWarning = (note) => notes.push(note);
  for await (const { name, sequence } of readRecords(file("saved", content), { onWarning, ...options })) {
    records.push([name, Buffer.from(sequence).toString()]);
  }
  return { records, notes: notes.join("\n") };
}

test.each(
  Object.entries({
    "GFF3 with a long annotation": `##gff-version 3\n${"a\tx\tCDS\t1\t9\t.\t+\t0\tID=x\n".repeat(5000)}##FASTA\n>a\n${A}\n>b\n${B}\n`,
    "GFA 1": `H\tVN:Z:1.0\nS\ta\t${A}\tLN:i:16\nL\ta\t+\tb\t-\t0M\nS\tb\t${B}`,
    "GFA 2 with no header": `S\ta\t16\t${A}\r\nS\tb\t21\t${B}\r\n`,
    CSV: `id,sequence\r\na,${A}\r\nb,${B}\r\n`,
    "a title, a margin and empty rows": `Run of March,,\n,,\n,Sample,Tag\n,a,${A}\n,,\n,b,${B}\n,,\n`,
    "a title above the bases": `My primers\nsequence;id\n${A};a\n${B};b`,
    "semicolons, quotes and a cell of two lines": `sep=;\n"id";"note";"dna"\n"a";"x; ""y""\nz";"${A.toLowerCase()}"\n"b";"1,5";"${B}"\n`,
    "UTF-16 TSV with no header": Buffer.from(`\ufeffa\t${A}\t\r\nb\t${B.replace(/.../g, "$& ")}\t\r\n`, "utf16le"),
    "UTF-16 with no mark, under a title in another script": Buffer.from(
      `; 三月的序列样本记录\n${SAVE.fasta(RECORDS, 60)}`,
      "utf16le",
    ).swap16(),
    "GenBank in lower case": genbank.toLowerCase(),
    "GenBank, indented": genbank.replace(/^/gm, "   "),
    "GenBank files joined with no line end": genbank.replace("//\n", "//"),
    "a LOCUS name that has run into its length": genbank.replace(/ {2}(\d+ bp)/g, "$1"),
    "EMBL in lower case, indented": embl.toLowerCase().replace(/^/gm, "\t"),
    "an EMBL submission": embl.replace(/ID {3}(\w);(.*)/g, "ID   XXX;$2\nAC   XXX;\nAC * _$1"),
    "gzip after bgzip": Buffer.concat([compressBlock(Buffer.from(`>a\n${A}\n`)), END_BLOCK, gzipSync(`>b\n${B}\n`)]),
    "bgzip padded with zeros": Buffer.concat([
      compressBlock(Buffer.from(SAVE.fasta(RECORDS, 9))),
      END_BLOCK,
      Buffer.alloc(99),
    ]),
  }),
)("%s gives the clean records, and no note", async (_, content) => {
  expect(await read(content)).toEqual({ records: RECORDS, notes: "" });
});

describe.each(Object.keys(SAVE))("invisible characters in %s", (format) => {
  const records = format === "sequence" ? [RECORDS[0]] : RECORDS;
  const residuesOf = async (content) => (await read(content)).records.map(([, residues]) => residues);

  test("have no coordinate, wherever they stand", async () => {
    const clean = SAVE[format](records, 10);
    for (let at = 0; at <= clean.length; at++) {
      const mark = ["\u200b", "\u00ad", "\ufeff", "\u2060", "\x1a"][at % 5];
      expect(await residuesOf(clean.slice(0, at) + mark + clean.slice(at)), `at ${at}`).toEqual(
        records.map(([, bases]) => bases),
      );
    }
  });

  test.each(["utf8", "latin1"])("nor has a no-break space in %s", async (encoding) => {
    const saved = SAVE[format](records, 60).replace(/gatt/i, "$&\u00a0");
    expect((await residuesOf(Buffer.from(saved, encoding)))[0]).toBe(A);
  });
});

test("mask keeps invisible characters, and still finds its place", () => {
  const saved = (bases) => `>\u200ba\u00a0x\n\u00adGC\n\ufeff>b\nG${bases}\n\x1a`;
  expect(output(["mask", file("marks.fa", saved("AA\u200bAAC")), "--min-length", "4"])).toBe(saved("aa\u200baaC"));
});

test.each([
  [`${genbank}Downloaded in March\n`, /line \d+: text outside any GenBank record/],
  [contig + genbank, /line 1: record c1 has no sequence/],
  [`${embl}ID   e; 9 BP.\nSQ   Sequence 9 BP;\n//\n`, /record e has no sequence/],
  [`S\ta\t${A}\nS\tx\t*\nS\tb\t${B}\n`, /line 2: segment x has no sequence/],
  [`id,seq\na,${A}\nx,not sequenced\ny,\nb,${B}\n`, /line 3: 2 rows \(x, y\) have no sequence/],
])("what is left out gets a note: %#", async (content, note) => {
  expect(await read(content)).toEqual({ records: RECORDS, notes: expect.stringMatching(note) });
});

test("a table with one column names its records by line, and another column can be picked", async () => {
  expect((await read(`sequence\n${A}\n\n${B}\n`)).records).toEqual([
    ["line2", A],
    ["line4", B],
  ]);
  const two = `id,forward,reverse\na,${B},${A}\nb,${A},${B}\n`;
  await expect(read(two)).rejects.toThrow(/columns 2 \("forward"\), 3 \("reverse"\).*--sequence-column/);
  for (const sequenceColumn of ["Reverse", 3]) expect((await read(two, { sequenceColumn })).records).toEqual(RECORDS);
  expect((await read(`1\t${A}\n17\t${B}\n`)).records.map(([, bases]) => bases)).toEqual([A + B]);
});

test.each([
  [`CLUSTAL W (1.83)\n\na\t${A}\nb\t${A}\n`, /plain text.*Clustal alignment/],
  [` 2 16\na    ${A}\nb    ${A}\n`, /PHYLIP alignment/],
  [`# STOCKHOLM 1.0\na ${A}\n//\n`, /Stockholm alignment/],
  [`#NEXUS\nmatrix\na ${A};`, /NEXUS alignment/],
  [`ORIGIN\n  1 ${A.toLowerCase()}\n//\n`, /plain text.*GenBank/],
  ["5′-CAGCAGCA-3′\n", /plain text.*bases/],
  [`{"id":"a","seq":"${A}"}\n`, /plain text.*largely bases/],
  [`${proseLike(70_000)}\n${dna(seeded(1), 70_000)}`, /plain text.*largely bases/],
  [">a\n>b\n", /no residues/],
  [`>a\n${A}\n>b ${B}\n`, /line 3: bases on a header's line/],
  [`${A}\n${B}\n${A}\n`, /joined into one sequence.*--input table/],
  [`${A}\n${A}\n${A}\n`, /joined into one sequence/],
  [`>Sample 1\n${A}\n>other\n${A}\n>Sample 2\n${B}\n`, /several records are named "Sample"/],
  [`>DL;a\nA clone\n${A}*\n`, /PIR/],
])("what may be misread gets a note: %#", (content, note) => {
  const { status, stderr } = repetend([file("doubtful", content), "--count"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(note)]);
});

test.each([String(proseLike(50_000)), "id,grade\n1,A\n2,C\n3,CAT\n", "S is here\nA fox\n"])(
  "a text gets none: %#",
  (text) => {
    expect(repetend([file("plain", text), "--count"]).stderr).toBe("");
  },
);

test("a name in two files gets a note unless a column tells them apart", () => {
  const paths = ["one.fa", "two.fa"].map((name) => file(name, `>chr1\n${A}\n`));
  expect(repetend(paths).stderr).toMatch(/two\.fa: several records are named "chr1"/);
  expect(repetend([...paths, "--columns", "file,name"]).stderr).toBe("");
});

test("past its bound, the memory of names keeps the first and the latest", () => {
  const seen = new SeenNames();
  const isRepeated = (name) => seen.isRepeated(Buffer.from(name), 0, name.length);
  expect(Array.from({ length: 300_000 }, (_, index) => `r${index}`).some(isRepeated)).toBe(false);
  expect(["r299999", "r7", "r290000"].map(isRepeated)).toEqual([true, true, false]);
});

test.each([
  [">a\nCAG\u2013AG\n", /line 2: "–" \(U\+2013\) cannot stand in a sequence\n/],
  [Buffer.from(">a\nCAG\nA\x96G\n", "latin1"), /line 3: "–" \(U\+2013\)/],
  ["@a\nACGT\n+\nI\tII\n@b\nAC\n+\nII\n", /line 4: "\\x09" is not a quality\n/],
  ["@a\nACGT\n+\nII\n@bcd\nAC\n+\nII\n", /line 4: the qualities/],
  [contig, /line 1: record c1 has no sequence/],
  [genbank.replace(/LOCUS {7}b.*/, ""), /residues stand outside any GenBank record/],
  [genbank.replace("  16 bp", "17 bp"), /a17 ends in another length than its 16/],
  ["##gff-version 3\na\tx\tCDS\t1\t9\t.\t+\t0\t.\n", /no sequence after a ##FASTA line/],
  [`id,seq\na,${A}\nb,5'-${B}-3'\n`, /line 3: "'" cannot stand/],
  [`id,seq\na,${A}\n"b,${B}\n`, /line 3: .*never closed/],
])("an error has the line and the cause: %#", (content, message) => {
  expectRefusal(repetend([file("bad", content)]), 1, message);
});

test("zeros between two gzip members reject, and raise nothing later", async () => {
  const member = gzipSync(`>a\n${dna(seeded(2), 2e6)}\n`);
  await expect(read(Buffer.concat([member, Buffer.alloc(50), member]))).rejects.toThrow(/more follows its end/);
});
