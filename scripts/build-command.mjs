// Most calls of the command are short, so its start counts. It is one CommonJS file, which Node loads soonest, beside the
// bytecode that V8 made of it on a few small scans.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { notice } from "./browser-bundle.mjs";

const BUNDLED = ["commander", "leven", "papaparse"];

/** @param {import("esbuild").BuildOptions} forNode */
export async function buildCommand(forNode) {
  /** @type {import("esbuild").BuildOptions} */
  const options = { ...forNode, format: "cjs", outExtension: { ".js": ".cjs" } };
  await build({
    ...options,
    entryPoints: { command: "src/cli/main.ts", worker: "src/scan/threads/worker.ts" },
    packages: "bundle",
    minifyWhitespace: true,
    define: { "import.meta.url": "OWN_URL" },
    banner: {
      js: `${BUNDLED.map((name) => notice(`node_modules/${name}`)).join("")}"use strict";const OWN_URL = require("node:url").pathToFileURL(__filename).href;`,
    },
  });
  await build({ ...options, entryPoints: ["src/cli/load.ts"] });
  // A work thread is started as `repetend` with the same arguments.
  for (const [name, first] of [
    ["cli", ""],
    ["trf", 'process.argv.splice(2, 0, "trf");\n'],
  ]) {
    writeFileSync(`dist/${name}.cjs`, `#!/usr/bin/env node\n${first}require("./load.cjs").run();\n`);
    chmodSync(`dist/${name}.cjs`, 0o755);
  }

  const cwd = mkdtempSync(join(tmpdir(), "repetend-"));
  const unit = "GATTACAGGCTCAGTCCATGCAAGTCGGATCTTAGCCATGACGTTCAGGATCCGTAAGCTTGCACTGATCCGAT";
  const array = `${unit.repeat(3)}${unit.replace("GG", "C")}${unit.repeat(3)}${"CAG".repeat(20)}CAA${"CAG".repeat(9)}`;
  writeFileSync(join(cwd, "a.fa"), `>a\n${array}\n`);
  execFileSync(process.execPath, [resolve("scripts/warm-command.mjs")], { cwd, stdio: ["ignore", "ignore", 2] });
  rmSync(cwd, { recursive: true });
}
