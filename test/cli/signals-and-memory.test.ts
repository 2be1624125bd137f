// A command that runs out of memory or gets a signal stops, and keeps the old file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { COMMAND, expectRefusal, fasta, file, NO_WASM, node, scratch } from "../support/command.js";
import { emptyFolder, endlessFold, preloading, replacing } from "../support/unfinished.js";

const genome = file("genome.fa", fasta([["chr", genomeLike(200_000).toString()]]));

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
