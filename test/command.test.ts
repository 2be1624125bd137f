// Usage, output files and the terminal.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { genomeLike } from "../bench/texts.js";
import { progressLine } from "../src/cli/progress.js";
import { bash, COMMAND, expectRefusal, fasta, file, output, repetend, scratch, succeeded } from "./support/command.js";

const genome = file("genome.fa", fasta([["chr", genomeLike(200_000).toString()]]));
const rows = output([genome]);

test("help has examples, and the version is the package's", () => {
  expect(output(["--help"])).toMatch(/summary.*--min-period.*Examples:/s);
  expect(output(["--version"]).trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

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
])("%j is bad usage", (args, message) => expectRefusal(repetend([genome, ...args]), 2, message));

test("with no file named, a pipe is the input, and nothing at all is bad usage", () => {
  expect(output(["--count"], { input: ">a\nGAAT\n" })).toBe("1\n");
  expect(succeeded(bash("true | repetend --count; true | repetend fold"))).toBe("0\n");
  for (const input of ["ignore", "pipe"])
    expectRefusal(repetend([], { stdio: [input, "pipe", "pipe"] }), 2, /no input/);
});

describe("-o", () => {
  function emptyFolder(name) {
    mkdirSync(join(scratch, name));
    return join(scratch, name);
  }

  test("a name that suggests another format gets a note", () => {
    const noteFor = (...args) => repetend(["-s", "aa", "-o", join(scratch, "rows.bed"), ...args]).stderr;
    expect(noteFor()).toMatch(/written as tsv; -f bed/);
    expect(noteFor("-f", "trgt", "--alphabet", "dna")).not.toMatch(/tsv/);
  });

  test(".gz compresses", () => {
    const path = join(scratch, "rows.tsv.gz");
    output([genome, "-o", path]);
    expect(gunzipSync(readFileSync(path)).toString() === rows).toBe(true);
  });

  test("a link is followed, and a file keeps its mode", () => {
    const target = file("target.tsv", "old");
    succeeded(
      bash("chmod 640 target.tsv; ln -s target.tsv link.tsv; repetend genome.fa -o link.tsv; test -L link.tsv"),
    );
    expect([readFileSync(target, "utf8") === rows, statSync(target).mode & 0o777]).toEqual([true, 0o640]);
  });

  test("an input is refused under any name", () => {
    symlinkSync(genome, join(scratch, "alias.fa"));
    for (const line of ["genome.fa -o alias.fa", "- -o genome.fa < genome.fa", "genome.fa >> genome.fa"]) {
      expectRefusal(bash(`repetend ${line}`), 2, /is also an input/);
    }
  });

  test("devices and named pipes", () => {
    const script =
      "repetend genome.fa -o /dev/null; repetend genome.fa -o /dev/stdout; mkfifo pipe; cat pipe & repetend genome.fa -o pipe; wait";
    expect(succeeded(bash(script)) === rows + rows).toBe(true);
  });

  test("a write that fails leaves nothing", () => {
    const folder = emptyFolder("small");
    expectRefusal(
      bash("trap '' XFSZ; ulimit -f 100; repetend genome.fa -o small/rows.tsv"),
      1,
      /small\/rows\.tsv: cannot write: file too large/,
    );
    expect(readdirSync(folder)).toEqual([]);
    expectRefusal(repetend([genome, "-o", join(folder, "no", "rows.tsv")]), 1, /cannot write: no such file/);
  });

  test.runIf(existsSync("/dev/full"))("a full disk is named", () => {
    expectRefusal(bash("repetend genome.fa > /dev/full"), 1, /standard output: cannot write: no space/);
  });

  test.each(["SIGINT", "SIGTERM"])("%s leaves nothing", async (signal) => {
    const folder = emptyFolder(signal);
    const child = spawn(process.execPath, [COMMAND, "-", "-o", join(folder, "rows.tsv")]);
    child.stdin.write(">a\nACGT\n");
    await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(1), 20_000);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect(readdirSync(folder)).toEqual([]);
  });
});

test("| head ends quietly", () => {
  const { status, stdout, stderr } = bash("repetend genome.fa | head -1");
  expect([status, stdout, stderr]).toEqual([0, rows.slice(0, rows.indexOf("\n") + 1), ""]);
});

test("a slow reader of a pipe that standard error shares gets every row", () => {
  expect(succeeded(bash("repetend genome.fa 2>&1 | (sleep 0.5; cat)")) === rows).toBe(true);
});

test("the progress line has the rate, and the time left where the size is known", () => {
  const progress = { totalBytes: 400, doneBytes: 100, symbols: 3e8 };
  expect(progressLine(progress, 30)).toBe("[#####...............] 25%  300 M symbols, 10 M/s, 1 min 30 s left");
  expect(progressLine({ ...progress, totalBytes: undefined }, 30)).toBe("300 M symbols, 10 M/s");
});
