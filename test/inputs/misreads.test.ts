// A file as people save it gives the rows of the clean one, or a message that names the cause.
import { gzipSync } from "node:zlib";
import { readRecords } from "repetend/genome";
import { describe, expect, test } from "vitest";
import { proseLike } from "../../bench/texts.js";
import { END_BLOCK } from "../../src/bytes/bgzip.js";
import { SeenNames } from "../../src/inputs/sequences/names.js";
import { compressBlock } from "../../src/io/compress.js";
import { expectRefusal, file, output, repetend } from "../support/command.js";
import { dna, seeded } from "../support/generate.js";
import { SAVE } from "../support/save.js";

const [A, B] = ["GATTCACACACAGGTC", "TTGACCTAGGTAGGTAGGCAT"];
const PROTEIN = "MKVLQQQQQQQQQQQQQQQLE";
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
    "GFF3 files that were joined": RECORDS.map(
      ([name, bases]) => `##gff-version 3\n${name}\tx\tCDS\t1\t9\t.\t.\t0\t.\n##FASTA\n>${name}\n${bases}\n`,
    ).join(""),
    "columns between blanks": `a ${A}\nb   ${B}\n`,
    "columns between blanks, with names": `id seq\na ${A}\nb ${B}\n`,
    "a title as wide as the column names": `Table S1. Primers, probes\nid,seq\na,${A}\nb,${B}\n`,
    "cells with their ends marked": `id,seq\na,5'-${A}-3'\nb,5′ ${B} 3′\n`,
    "TSV with a quote inside a cell": `id\tseq\tnote\na\t${A}\t"old" one\nb\t${B}\tx\n`,
    "UTF-32": Buffer.from(Uint32Array.from(`\ufeff${SAVE.fasta(RECORDS, 60)}`, (char) => char.charCodeAt(0)).buffer),
    "words after a lower-case origin": genbank.replace(/ORIGIN.*/g, "origin      5 bp upstream"),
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
    for (let at = 0; at <= clean.length; at += 3) {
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

test.each([
  [`1\t${B}\n22\tGATTC\n`, `${B}GATTC`, undefined],
  ["1\tGATT--CACACAGGTC\n17\tCAG\n", "GATT--CACACAGGTCCAG", undefined],
  [`1\t${PROTEIN}\n22\tMEEP\n`, `${PROTEIN}MEEP`, "protein"],
])("lines with their positions are one sequence: %#", async (content, residues, alphabet) => {
  const { records, notes } = await read(content, { alphabet });
  expect(records).toEqual([[expect.anything(), residues]]);
  expect(notes).not.toMatch(/joined/);
});

test("a table is one even if most of its sequences are still to come", async () => {
  const { records, notes } = await read(`id,seq\n${"x,pending\n".repeat(30)}a,${A}\n`);
  expect([records, notes]).toEqual([[RECORDS[0]], expect.stringMatching(/30 rows .* have no sequence/)]);
});

test("a row is named by the first column that holds no bases", async () => {
  const table = `forward,reverse,id\n${B},${A},a\n${A},${B},b\n`;
  expect(await read(table, { sequenceColumn: 2 })).toEqual({ records: RECORDS, notes: "" });
  await expect(read(table, { sequenceColumn: 9 })).rejects.toThrow(/no column 9; sequences are in column 1/);
});

test("short cells are sequences under a heading that says so", async () => {
  expect(await read("id,seq\ns1,ATAT\n")).toEqual({ records: [["s1", "ATAT"]], notes: "" });
});

test.each([`id,seq\na,${PROTEIN}\n`, `a ${PROTEIN}\n`])(
  "the advice on proteins leads to their records: %#",
  async (table) => {
    expect(repetend([file("proteins", table)]).stderr).toMatch(/plain text.*--alphabet protein/);
    expect(await read(table, { alphabet: "protein" })).toEqual({ records: [["a", PROTEIN]], notes: "" });
  },
);

test.each(["MKVlaagivgLLLAqqqqqqE", "mkvlaagivg lllaqqqqqq e", "  1 mkvlaagivg lllaqqqqqq\n 21 e", "MKVlaa"])(
  "a blank after the mark does not make prose of %j",
  async (residues) => {
    expect((await read(`> a\n${residues}\n`)).records).toEqual([["a", residues.replace(/[\d\s]/g, "").toUpperCase()]]);
  },
);

test.each([
  [
    `LOCUS       a 16 bp\nDEFINITION  A clone,\n            complete.\nACCESSION   X1\nORIGIN\n 1 ${A}\n//\n`,
    "A clone, complete.",
  ],
  [`ID   a; 16 BP.\nXX\nDE   A clone,\nDE   complete.\nXX\nSQ\n ${A} 16\n//\n`, "A clone, complete."],
  [`LOCUS       a 16 bp\nDEFINITION  .\nORIGIN\n 1 ${A}\n//\n`, ""],
])("DEFINITION and DE are the description: %#", async (content, description) => {
  const records = [];
  for await (const record of readRecords(file("described", content))) records.push(record);
  expect(records).toMatchObject([{ name: "a", description }]);
});

test("a table with one column names its records by line, and another column can be picked", async () => {
  expect((await read(`sequence\n${A}\n\n${B}\n`)).records).toEqual([
    ["line2", A],
    ["line4", B],
  ]);
  const two = `id,forward,reverse\na,${B},${A}\nb,${A},${B}\n`;
  await expect(read(two)).rejects.toThrow(/columns 2 \("forward"\), 3 \("reverse"\).*sequenceColumn 2/);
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
  [">a\n>b\n", /no residues, which belong on the lines below each ">"\n/],
  [`12:00:00,123 read=${A}${B}\n12:00:01,123 read=${B}${A}\n`, /plain text.*largely bases/],
  [`["a","${A}",3]\n`, /plain text.*JSON/],
  [`5-${A}-3\n`, /plain text.*largely bases/],
  [`s1\n${A}\ns2\n${B}\n`, /plain text.*save the sequences as FASTA/],
  [`>s1\n${A}\ns2\n${B}\n`, /"s2" is read as residues/],
  [`${B}\n${B}\n${A}\n`, /joined into one sequence/],
  [`">a"\n"${A}"\n`, /plain text.*as a spreadsheet saves it/],
  ['a\tx\tgene\t1\t9\t.\t+\t.\tgene_id "a";\n', /give the FASTA file that it annotates\n/],
  ["Hello\n>quoted\nOK\nsee you then\n", /plain text.*--input fasta/],
  [`>a\n${A}\n>b ${B}\n`, /line 3: bases on a header's line/],
  [`${A}\n${B}\n${A}\n`, /joined into one sequence.*--input table/],
  [`${A}\n${A}\n${A}\n`, /joined into one sequence/],
  [`>Sample 1\n${A}\n>other\n${A}\n>Sample 2\n${B}\n`, /several records are named "Sample"/],
  [`>DL;a\nA clone\n${A}*\n`, /PIR/],
])("what may be misread gets a note: %#", (content, note) => {
  const { status, stderr } = repetend([file("doubtful", content), "--count"]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(note)]);
});

test.each([
  String(proseLike(50_000)),
  "id,grade\n1,A\n2,C\n3,CAT\n",
  "S is here\nA fox\n",
  "title,year\nGattaca,1997\nAlien,1979\n",
  "city,country\nCancun,Mexico\nTucuman,Argentina\n",
  "name,hex\nsilver,#CCCCCC\ngray,#AAAAAA\n",
  "student,answers\nann,ABCDABCDACCA\nbob,ACCDABADACCA\n",
  "user,status\nbob,nan nan\nal,nan nan\n",
  "nan nan nan nan nan nan\n",
  "\n> app@1.0 build\n> tsc\n\nFound no errors.\n",
  "npm run build\n\n> app@1.0 build\n> tsc\n\nDONE\nok ok ok\n",
  "Usage\n>>> get()\n200\nimport them all\nRequestsDependencyWarning\n",
  "S\tM\tL\nS\tshirt\tblue\n",
  "ID   Name; Age\n1    Bob; 33\n",
  "Muscle (skeletal) is a tissue.\n",
  "a score=3\nb score=4\n",
  "Query: 12 SELECTFROMUSERS\n",
])("a text is read as one, with no note: %#", (text) => {
  const path = file("plain", text);
  expect(repetend([path])).toMatchObject({ stderr: "", stdout: output([path, "--input", "text"]) });
});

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
  [`id,seq\na,${A}\nb,/56-FAM/${B}\n`, /line 3: "\/" cannot stand.*no label, dye or remark/],
  [`id,seq\na,FAM-${A}\nb,${B}\n`, /line 2: "FAM" cannot stand/],
  [`id,seq\na,${A} (rev)\n`, /line 2: "\(" cannot stand/],
  [`id,fwd,probe\na,${A},${B}\n${`b,${A},none\n`.repeat(9)}`, /columns 2 \("fwd"\), 3 \("probe"\)/],
  [`Table S1. Primers, probes, and oligos\nid,fwd,rev\na,${A},${B}\n`, /line 2: columns 2 \("fwd"\), 3 \("rev"\)/],
  [`>a,,\n${A},,\n`, /line 2: .*as a spreadsheet saves it; delete the commas/],
  [`> a\n${A}$\nsee the notes\n`, /line 2: "\$" cannot stand in a sequence\n/],
  [`id,seq\na,${A}\n"b,${B}\n`, /line 3: .*never closed/],
])("an error has the line and the cause: %#", (content, message) => {
  expectRefusal(repetend([file("bad", content)]), 1, message);
});

test("zeros between two gzip members reject, and raise nothing later", async () => {
  const member = gzipSync(`>a\n${dna(seeded(2), 2e6)}\n`);
  await expect(read(Buffer.concat([member, Buffer.alloc(50), member]))).rejects.toThrow(/more follows its end/);
});
