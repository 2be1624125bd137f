// The built command, run as a user runs it.
import { spawnSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "vitest";

export const COMMAND = resolve("dist/cli.cjs");
export const NO_WASM = ["--import", "data:text/javascript,delete globalThis.WebAssembly"];

/** The folder of the test file that is running. */
export let scratch = "";

export function renewScratch() {
  scratch = mkdtempSync(join(process.env.REPETEND_SCRATCH, "file-"));
}

export function file(name, content) {
  const path = join(scratch, name);
  writeFileSync(path, content);
  return path;
}

export const run = (program, args, options = {}) =>
  spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
// Node 20 parses these certificates at every start, which takes longer than most commands here. Only npm needs them.
const { NODE_EXTRA_CA_CERTS } = process.env;
delete process.env.NODE_EXTRA_CA_CERTS;

export const npm = (args, options = {}) =>
  run("npm", args, { env: { ...process.env, NODE_EXTRA_CA_CERTS }, ...options });
export const node = (args, options = {}) => run(process.execPath, args, options);
export const repetend = (args, options = {}) => node([COMMAND, ...args], options);

export function succeeded({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  return stdout;
}

export const output = (args, options = {}) => succeeded(repetend(args, options));
export const lines = (text) => text.split("\n").slice(0, -1);
export const cells = (text) => lines(text).map((line) => line.split("\t"));

/** A script in which `repetend` is the built command. */
export const bash = (script, options = {}) =>
  run("bash", ["-e", "-o", "pipefail", "-c", `repetend() { "$NODE" "$COMMAND" "$@"; }\n${script}`], {
    cwd: scratch,
    env: { ...process.env, NODE: process.execPath, COMMAND },
    ...options,
  });

/** One line on standard error, and this status. */
export function expectRefusal(result, status, message) {
  expect(result.stderr).toMatch(/^repetend: [^\n]*\n$/);
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
}

export const wrap = (text, width) => text.replace(new RegExp(`.{1,${width}}`, "g"), "$&\n");
export const fasta = (records, width = 60) =>
  records.map(([name, residues]) => `>${name}\n${wrap(residues, width)}`).join("");
