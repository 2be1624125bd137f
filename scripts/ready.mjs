// Installs and builds if either is out of date, so that any npm script works on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const SOURCES = ["kernel", "src", "bench", "scripts", "package.json", "asconfig.json"];
const BUILD_PACKAGES = ["assemblyscript", "@observablehq/plot"];

/** @param {string} path @returns {number} */
function changedAt(path) {
  const stats = statSync(path);
  return Math.max(
    stats.mtimeMs,
    ...(stats.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : []),
  );
}

/** Standard output is kept for results. @param {string} command */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// The flags undo those of an npm that is calling this script, such as `npm install -g` or `npm pack --dry-run`.
if (!BUILD_PACKAGES.every((name) => existsSync(join("node_modules", name))))
  run("npm ci --include=dev --ignore-scripts --no-global --no-dry-run");

const builtAt = existsSync("build/built") && existsSync("dist") ? changedAt("build/built") : 0;
if (SOURCES.some((path) => changedAt(path) > builtAt)) run("node scripts/build.mjs");
