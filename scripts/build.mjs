// Builds dist/ from source. Plain JavaScript, checked through its JSDoc: it runs before any compiler is there.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { bundleForBrowser } from "./browser-bundle.mjs";
import { compileKernel } from "./compile-kernel.mjs";

await compileKernel("kernel/index.ts", "src/runs/engines/binary.js");
await compileKernel("kernel/approximate/index.ts", "src/approximate/loops/binary.js");
await compileKernel("kernel/clusters/index.ts", "src/filters/overlaps/binary.js");

rmSync("dist", { recursive: true, force: true });
/** @type {import("esbuild").BuildOptions} */
const common = { bundle: true, format: "esm", target: "es2022", outdir: "dist", logLevel: "warning" };
// Each of these is one file, because each further module adds to the cost of importing it.
await build({ ...common, entryPoints: { index: "src/api/index.ts", approximate: "src/api/approximate.ts" } });
await build({
  ...common,
  entryPoints: {
    cli: "src/cli/main.ts",
    trf: "src/cli/trf-main.ts",
    genome: "src/api/genome.ts",
    worker: "src/scan/threads/worker.ts",
  },
  platform: "node",
  packages: "external",
  splitting: true,
});
for (const program of ["cli", "trf"]) chmodSync(`dist/${program}.js`, 0o755);
writeFileSync("dist/report-page.js", await bundleForBrowser("src/outputs/report/page/main.ts"));
writeFileSync("dist/report-page.css", await bundleForBrowser("src/outputs/report/page/style.css"));
await build({
  ...common,
  entryPoints: { bench: "bench/main.ts" },
  platform: "node",
  external: ["repetend", "repetend/approximate", "commander"],
  outdir: "build",
});

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
writeFileSync("build/built", "");
