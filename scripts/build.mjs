// Builds dist/ from source. Plain JavaScript, checked through its JSDoc: it runs before any compiler is there.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { build } from "esbuild";
import { bundleForBrowser } from "./browser-bundle.mjs";

// The kernel writes AssemblyScript's @inline as a comment, so that TypeScript's linter can parse it.
const { error } = await asc.main([], {
  stderr: process.stderr,
  readFile(name, folder) {
    const path = resolve(folder, name);
    return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
  },
});
if (error) throw error;
const kernel = readFileSync("build/kernel.wasm").toString("base64");
writeFileSync("src/runs/engines/binary.js", `export const KERNEL_BASE64 = "${kernel}";\n`);

rmSync("dist", { recursive: true, force: true });
/** @type {import("esbuild").BuildOptions} */
const common = { bundle: true, format: "esm", target: "es2022", outdir: "dist", logLevel: "warning" };
// The library is one file, because each further module adds to the cost of importing it.
await build({ ...common, entryPoints: { index: "src/index.ts" } });
await build({
  ...common,
  entryPoints: { cli: "src/cli/main.ts", genome: "src/genome-api.ts", worker: "src/worker.ts" },
  platform: "node",
  packages: "external",
  splitting: true,
});
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/report-page.js", await bundleForBrowser("src/outputs/report/page/main.ts"));
writeFileSync("dist/report-page.css", await bundleForBrowser("src/outputs/report/page/style.css"));
await build({
  ...common,
  entryPoints: { bench: "bench/main.ts" },
  platform: "node",
  external: ["repetend", "commander"],
  outdir: "build",
});

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
writeFileSync("build/built", "");
