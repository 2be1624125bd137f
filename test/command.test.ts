// Usage, output files and the terminal.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { genomeLike } from "../bench/texts.js";
import { progressLine } from "../src/cli/progress.js";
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
  run,
  scratch,
  succeeded,
} from "./support/command.js";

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

function emptyFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/** Starts a command whose output is the only file of a new folder, and waits for the partial copy. */
async function replacing(name, args, prepare = (_path) => {}) {
  const folder = emptyFolder(name);
  const path = file(`${name}/kept`, "old");
  prepare(path);
  const child = spawn(process.execPath, [...args, "-o", path]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "exit");
  await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(2), 20_000);
  return { child, ended, folder, path };
}

const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
const preloading = (source) => ["--import", `data:text/javascript,${encodeURIComponent(source)}`];
const endlessFold = ["fold", file("endless.log", `${"a".repeat(60)}!\n`), "--ignore", "^(a+)+$"];

test.each(["- < .", "< .", "fold - < .", "fold < .", "summary -o unwritten < ."])("%s names the folder", (line) =>
  expectRefusal(bash(`repetend ${line}`), 1, /stdin: cannot read: it is a directory/),
);

describe("running out of memory names the file", () => {
  const text = file("words.txt", "to be or not to be\n".repeat(1e5));
  const smallArrays = preloading(`globalThis.Int32Array = class extends Int32Array {
    constructor(...args) { super(...(args[0] > 1e5 ? [2 ** 53] : args)); } }`);

  test.each([[["fold"]], [["--by", "word"]], [["fold", "-o", join(scratch, "unwritten")]]])("%j", (args) =>
    expectRefusal(node([...smallArrays, COMMAND, ...args, text]), 1, /words\.txt: out of memory/),
  );

  test("at the heap's limit", () => {
    const hoard = preloading(`const { replace } = String.prototype;
      String.prototype.replace = function (...args) {
        if (this.startsWith("to be")) for (const kept = []; ; ) kept.push(new Array(1000).fill(0));
        return replace.apply(this, args); }`);
    const args = ["fold", text, "--ignore", "x", "-o", join(emptyFolder("heap"), "out")];
    expectRefusal(node(["--max-old-space-size=64", ...hoard, COMMAND, ...args]), 1, /words\.txt: out of memory/);
    expect(readdirSync(join(scratch, "heap"))).toEqual([]);
  });
});

describe("an interrupt", () => {
  async function expectDeath(child, ended, signal) {
    await sleep(700);
    child.kill(signal);
    expect(await Promise.race([ended, sleep(2000, "still running")])).toEqual([null, signal]);
  }

  const manyWords = file("many.txt", genomeLike(3e6).toString().replaceAll("A", " "));
  test.each([
    ["a slow pattern", "SIGINT", [COMMAND, ...endlessFold]],
    ["the portable engine", "SIGTERM", [...NO_WASM, COMMAND, "--by", "word", ...Array(200).fill(manyWords)]],
    ["a silent pipe", "SIGTERM", [COMMAND, "-"]],
  ])("during %s keeps the old file", async (name, signal, args) => {
    const { child, ended, folder, path } = await replacing(name, args);
    await expectDeath(child, ended, signal);
    expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["kept"], "old"]);
  });

  test.each([
    ["a slow pattern", endlessFold],
    ["a blocked write", [genome]],
  ])("during %s ends a command with no -o", async (_, args) => {
    const child = spawn(process.execPath, [COMMAND, ...args]);
    await expectDeath(child, once(child, "exit"), "SIGINT");
  });

  test.each([[[]], [["-o", join(scratch, "nohup.txt")]]])("is no hangup away from a terminal: %j", async (args) => {
    const child = spawn(process.execPath, [COMMAND, "-", "--count", ...args]);
    const ended = once(child, "exit");
    // More than a pipe holds, so the command is running once this is written.
    await new Promise((resolve) => child.stdin.write(`>a\n${genomeLike(2e6)}`, resolve));
    child.kill("SIGHUP");
    await sleep(200);
    child.stdin.end();
    expect(await ended).toEqual([0, null]);
  });
});

describe.runIf(/util-linux/.test(run("script", ["--version"]).stdout))("on a terminal", () => {
  const ERASE = "\r\x1b[K";
  const quoted = (args) => [process.execPath, COMMAND, ...args].map((word) => `'${word}'`).join(" ");

  function onTerminal(line) {
    const child = spawn("script", ["-qec", line, "/dev/null"]);
    onTestFinished(() => void child.kill("SIGKILL"));
    const terminal = { child, ended: once(child, "close"), screen: "" };
    child.stdout.on("data", (text) => {
      terminal.screen += text;
    });
    return terminal;
  }

  test.each([
    ["SIGINT", 130],
    ["SIGHUP", 129],
  ])("%s clears the progress line", async (signal, status) => {
    const folder = emptyFolder(`terminal-${signal}`);
    const terminal = onTerminal(`echo $$; exec ${quoted([...endlessFold, "-o", join(folder, "out")])}`);
    await vi.waitFor(() => expect(terminal.screen).toMatch(/working, \d+ s/), 20_000);
    if (signal === "SIGINT") terminal.child.stdin.write("\x03");
    else process.kill(Number.parseInt(terminal.screen, 10), signal);
    expect(await Promise.race([terminal.ended, sleep(2000, "still running")])).toEqual([status, null]);
    expect([terminal.screen.slice(-ERASE.length), readdirSync(folder)]).toEqual([ERASE, []]);
  });

  test.each([
    [["fold"], "[2x] a"],
    [["--by", "line", "--count"], "1"],
  ])("%j shows progress, and clears it before its output", async (args, result) => {
    const go = join(scratch, `go${args[0]}`);
    const terminal = onTerminal(`(until [ -e '${go}' ]; do sleep 0.1; done; echo a; echo a) | ${quoted(args)}`);
    await vi
      .waitFor(() => expect(terminal.screen).toMatch(/reading, \d+ s/), 20_000)
      .finally(() => writeFileSync(go, ""));
    expect(await terminal.ended).toEqual([0, null]);
    expect(terminal.screen).toContain(`${ERASE}${result}\r\nrepetend: `);
  });
});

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

test("the progress line has the rate, and the time left where the size is known", () => {
  const progress = { totalBytes: 400, doneBytes: 100, symbols: 3e8 };
  expect(progressLine(progress, 30)).toBe("[#####...............] 25%  300 M symbols, 10 M/s, 1 min 30 s left");
  expect(progressLine({ ...progress, totalBytes: undefined }, 30)).toBe("300 M symbols, 10 M/s");
});

test.each(["", "find", "summary", "mask", "fold", "report", "trf"])(
  "the help of %j has one usage and fits 80 columns",
  (command) => {
    const help = output([command, "--help"].filter(Boolean)).split("\n");
    expect(help.filter((line) => line.startsWith("Usage:")).length).toBe(1);
    expect(help.filter((line) => line.length > 80)).toEqual([]);
  },
);
