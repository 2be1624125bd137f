// Where the output goes: files, devices and pipes.
import { chmodSync, chownSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import {
  bash,
  COMMAND,
  expectRefusal,
  fasta,
  file,
  NO_WASM,
  node,
  output,
  repetend,
  scratch,
  succeeded,
} from "../support/command.js";
import { emptyFolder, endlessFold, preloading, replacing } from "../support/unfinished.js";

const genome = file("genome.fa", fasta([["chr", genomeLike(200_000).toString()]]));
const rows = output([genome]);
const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;

describe("-o", () => {
  test.each([
    ["x.bed", [], /written as tsv; -f bed/],
    ["x.GFF.gz", ["-f", "bed"], /written as bed; -f gff3/],
    ["x.json", ["-f", "jsonl"], /written as jsonl/],
    ["x.xlsx", [], /written as tsv, not as its \.xlsx/],
    ["x.bed", ["--count"], /written as a count/],
    ["x.tsv.zst", [], /not written as zst/],
    ["x.json", ["summary"], /written as table; -f json/],
    ["x.bed", ["mask", "--min-length", "9"], /written as fasta/],
    ["x.pdf", ["report"], /written as html/],
    ["x.xz", ["fold"], /not written as xz/],
    ["x.bed", ["-f", "trgt"], undefined],
    ["x.json", ["-f", "expansionhunter"], undefined],
    ["x.fa.gz", ["mask", "--min-length", "9"], undefined],
    ["x.txt", [], undefined],
  ])("%s for %j gets the note %s", (name, args, note) => {
    const result = repetend([...args, file("tiny.fa", ">a\nGATC\n"), "-o", join(scratch, name)]);
    if (note) expectRefusal(result, 0, note);
    else expect(result.stderr).not.toMatch(/written as/);
  });

  test("standard input, Node's options, notes and errors reach across the threads", () => {
    const path = join(scratch, "piped.txt");
    const input = `>a\n${genomeLike(3e6)}\n`;
    const piped = node([...NO_WASM, COMMAND, "--count", "-o", path], { input });
    expectRefusal(piped, 0, /WebAssembly was refused/);
    expect(readFileSync(path, "utf8")).toBe(output(["--count"], { input }));
    expectRefusal(repetend(["absent.fa", "-o", path]), 1, /absent\.fa: cannot read: no such file/);
    expectRefusal(repetend(["-s", "aa", "-f", "trgt", "-o", path]), 2, /catalog of DNA/);
  });

  test("the partial copy is private, and the result has the old file's group and mode", async () => {
    const group = isRoot ? NOBODY : process.getgid();
    const { child, ended, folder, path } = await replacing("private", [COMMAND, "-"], (kept) => {
      chownSync(kept, process.getuid(), group);
      chmodSync(kept, 0o640);
    });
    const partial = readdirSync(folder).find((name) => name !== "kept");
    expect(statSync(join(folder, partial)).mode & 0o777).toBe(0o600);
    child.stdin.end();
    expect(await ended).toEqual([0, null]);
    expect([statSync(path).mode & 0o777, statSync(path).gid]).toEqual([0o640, group]);
  });

  test("a folder that cannot be written is named before the work", () => {
    const folder = emptyFolder("locked");
    chmodSync(file("locked/kept", "old"), 0o666);
    chmodSync(scratch, 0o755);
    chmodSync(folder, 0o555);
    // Root may write anywhere, but may be the only one who can read the command.
    const asUser = preloading(`import fs from "node:fs"; import module from "node:module";
      const { openSync } = fs;
      fs.openSync = (path, ...rest) => {
        if (${isRoot} && String(path).endsWith(".partial")) process.seteuid(${NOBODY});
        return openSync(path, ...rest); };
      module.syncBuiltinESMExports();`);
    const result = node([...asUser, COMMAND, ...endlessFold, "-o", join(folder, "kept")], { timeout: 20_000 });
    chmodSync(folder, 0o755);
    expectRefusal(result, 1, /kept: cannot write in the folder \S+locked: permission denied/);
  });

  test.runIf(process.platform === "linux")("the work thread fits in a limited address space", () => {
    expect(succeeded(bash("ulimit -v 1600000; repetend genome.fa -o limited.tsv; cat limited.tsv")) === rows).toBe(
      true,
    );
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
});

test("| head ends quietly", () => {
  const { status, stdout, stderr } = bash("repetend genome.fa | head -1");
  expect([status, stdout, stderr]).toEqual([0, rows.slice(0, rows.indexOf("\n") + 1), ""]);
});

test("a slow reader of a pipe that standard error shares gets every row", () => {
  expect(succeeded(bash("repetend genome.fa 2>&1 | (sleep 0.5; cat)")) === rows).toBe(true);
});
