// However a command ends while its workers are busy, it ends as it does on one thread.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { countRuns } from "../../src/api/index.js";
import { bash, COMMAND, expectRefusal, file, node, scratch, succeeded } from "../support/command.js";

// Together enough for threads to start unasked, and quick to scan, since they are nearly all N.
const bases = genomeLike(40_000);
const files = Array(50).fill(file("large.fa", `>chr\n${"N".repeat(2.2e6)}${bases}\n`));
const endless = Array(2000).fill(files[0]);
const find = `repetend ${files.join(" ")} --columns file,start,end`;

test("-t 3 starts two workers", () => {
  const telling = ["--import", 'data:text/javascript,process.on("worker", () => console.error("worker"))'];
  const { stdout, stderr } = node([...telling, COMMAND, ...files, "--count", "-t", "3"]);
  expect([stdout, stderr]).toEqual([`${files.length * countRuns(bases)}\n`, "worker\nworker\n"]);
});

test("a slow reader gets every row", () => {
  const slowly = bash(`${find} -t 3 | (head -c 9000000; sleep 0.5; cat) | cksum`);
  expect(succeeded(slowly)).toBe(succeeded(bash(`${find} -t 1 | cksum`)));
});

test.each([
  ["find", find],
  ["mask", `repetend mask ${files.join(" ")} --min-length 12`],
])("%s | head ends quietly", (_, line) => {
  const { status, stdout, stderr } = bash(`${line} -t 3 | head -c 9000000 | wc -c`);
  expect([status, Number(stdout), stderr]).toEqual([0, 9e6, ""]);
});

test.runIf(existsSync("/dev/full")).each([
  ["> /dev/full", /standard output: cannot write: no space/],
  ["-o full.gz", /full\.gz: cannot write: no space/],
])("a full disk is named: %s", (output, message) =>
  expectRefusal(bash(`ln -sf /dev/full full.gz; ${find} -t 3 ${output}`), 1, message),
);

test("a failed worker is named, and leaves no file", () => {
  cpSync("dist", join(scratch, "broken/dist"), { recursive: true });
  cpSync("package.json", join(scratch, "broken/package.json"));
  symlinkSync(resolve("node_modules"), join(scratch, "broken/node_modules"));
  file(
    "broken/dist/worker.cjs",
    `const { parentPort } = require("node:worker_threads");
    parentPort.on("message", () => { throw new Error("no luck"); }).postMessage(undefined);`,
  );
  mkdirSync(join(scratch, "failed"));
  const result = node(["broken/dist/cli.cjs", ...endless, "--count", "-t", "3", "-o", "failed/out"], { cwd: scratch });
  expectRefusal(result, 1, /large\.fa: a worker thread failed: no luck/);
  expect(readdirSync(join(scratch, "failed"))).toEqual([]);
});

test("an interrupt leaves no file", async () => {
  const folder = join(scratch, "interrupted");
  mkdirSync(folder);
  const child = spawn(process.execPath, [COMMAND, ...endless, "-t", "3", "-o", join(folder, "out.tsv.gz")]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "exit");
  await vi.waitFor(() => expect(statSync(join(folder, readdirSync(folder)[0])).size).toBeGreaterThan(1e6), 20_000);
  child.kill("SIGINT");
  expect(await Promise.race([ended, sleep(2000, "still running")])).toEqual([null, "SIGINT"]);
  expect(readdirSync(folder)).toEqual([]);
});
