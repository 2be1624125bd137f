// Every command and mode, on inputs with nothing or next to nothing in them.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { FORMATS } from "../../src/outputs/rows/registry.js";
import { file } from "../support/command.js";
import { command } from "../support/in-process.js";

const SEQUENCES = {
  "empty.fa": "",
  "empty.fa.gz": gzipSync(""),
  "mark.fa": ">",
  "header.fa": ">a",
  "headers.fa": ">a\n>b\n",
  "base.fa": ">a\nA",
  "unknown.fa": ">a\nNN\n>b\n",
  "read.fq": "@a\n\n+\n\n",
  "record.gb": "LOCUS       a 0 bp\nORIGIN\n//\nLOCUS       b 1 bp\nORIGIN\n 1 a\n//\n",
};
const TEXTS = { "line.txt": "\n", "letter.txt": "x" };

const SEARCHES = [
  ["--min-length", "3"],
  ["--approximate"],
  ["--sensitive", "--merge", "5"],
  ["--disjoint", "--motif", "AC"],
];
const SINKS = [["find"], ["summary"], ["summary", "--per-record"], ["report", "-o", "-"]];
const FOR_ANY = [
  ...SINKS.flatMap((sink) => ["char", "byte", "word", "line"].map((by) => [...sink, "--by", by])),
  ["summary", "-f", "json"],
  ["summary", "-f", "tsv"],
  ["find", "--count"],
  ["fold"],
];
const FOR_SEQUENCES = [
  ...[...SINKS, ["mask"]].flatMap((sink) => SEARCHES.map((search) => [...sink, ...search])),
  ...[...Object.keys(FORMATS), "misa"].map((format) => ["find", "-f", format]),
  ["summary", "--alphabet", "protein"],
];

const TRF = ["trf", "FILE", ..."2 7 7 80 10 50 500 -h -ngs".split(" ")];

const written = (contents) => Object.entries(contents).map(([name, content]) => file(name, content));
const [sequences, texts] = [written(SEQUENCES), written(TEXTS)];
const fasta = sequences.filter((path) => !path.endsWith(".fq"));
const header = sequences.find((path) => path.endsWith("header.fa"));

async function expectToWork(...args) {
  const { status, stdout, stderr } = await command(...args);
  expect(status, `${args.join(" ")}: ${stderr}`).toBe(0);
  expect(stdout, args.join(" ")).not.toMatch(/NaN|undefined|Infinity/);
}

// One call takes many files. Memory that an earlier one has grown hides faults, so the header also goes alone.
test.each(FOR_SEQUENCES.map((mode) => [mode.join(" "), mode]))("%s", async (_, mode) => {
  await expectToWork(...mode, header);
  await expectToWork(...mode, ...(mode[0] === "mask" ? fasta : sequences));
});

test.each(FOR_ANY.map((mode) => [mode.join(" "), mode]))("%s", (_, mode) =>
  expectToWork(...mode, sequences[0], ...texts, header),
);

test("an empty file alone", async () => {
  for (const sink of [...SINKS, ["fold"], ["mask", "--min-length", "3"]]) await expectToWork(...sink, sequences[0]);
});

test("trf", async () => {
  for (const path of sequences) await expectToWork(...TRF.with(1, path));
});
