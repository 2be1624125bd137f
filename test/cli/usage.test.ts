// Help, bad arguments, and where the input comes from.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { bash, expectRefusal, fasta, file, output, repetend, succeeded } from "../support/command.js";

const genome = file("genome.fa", fasta([["chr", genomeLike(200_000).toString()]]));

test("help has examples, and the version is the package's", () => {
  expect(output(["--help"])).toMatch(/summary.*--min-period.*Examples:/s);
  expect(output(["--version"]).trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

test.each(["", "find", "summary", "mask", "fold", "report", "trf"])(
  "the help of %j has one usage and fits 80 columns",
  (command) => {
    const help = output([command, "--help"].filter(Boolean)).split("\n");
    expect(help.filter((line) => line.startsWith("Usage:")).length).toBe(1);
    expect(help.filter((line) => line.length > 80)).toEqual([]);
  },
);

test.each([
  [["--min-period", "0"], /--min-period.*'0'/],
  [["--min-period", "5", "--max-period", "2"], /--min-period 5 is above --max-period 2/],
  [["--min-copies", "1:3,1:4"], /Period 1 is listed twice/],
  [["--min-copies", "1:3", "--min-copies", "1:4"], /Period 1 is listed twice/],
  [["--min-copies", "many"], /--min-copies.*many/],
  [["--columns", "name,colour"], /"colour" is not one of/],
  [["--columns", "name", "-f", "bed"], /--columns is for tsv and jsonl/],
  [["--columns", "end,end"], /named twice/],
  [["summary"], /put the command first/],
  [["-f", "xml"], /xml/],
  [["-t", "0"], /--threads/],
  [["--min-lenght", "3"], /--min-lenght.*Did you mean --min-length/],
  [["-s", "aa"], /-s takes the place of a file/],
  [["--by", "word", "--input", "fasta"], /--by reads text/],
  [["--alphabet", "protein", "-f", "trgt"], /catalog of DNA loci.*protein/],
  [["--input", "text", "-f", "hipstr"], /catalog of DNA loci.*text/],
  [["-o", ""], /-o is given an empty name/],
  [["-o", "missing/"], /-o missing\/ names a folder/],
])("%j is bad usage", (args, message) => expectRefusal(repetend([genome, ...args]), 2, message));

test("with no file named, a pipe is the input, and nothing at all is bad usage", () => {
  expect(output(["--count"], { input: ">a\nGAAT\n" })).toBe("1\n");
  expect(succeeded(bash("true | repetend --count; true | repetend fold"))).toBe("0\n");
  for (const input of ["ignore", "pipe"])
    expectRefusal(repetend([], { stdio: [input, "pipe", "pipe"] }), 2, /no input/);
});

test.each(["- < .", "< .", "fold - < .", "fold < .", "summary -o unwritten < ."])("%s names the folder", (line) =>
  expectRefusal(bash(`repetend ${line}`), 1, /stdin: cannot read: it is a directory/),
);
