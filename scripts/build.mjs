// Builds dist/ from source. Plain JavaScript, checked through its JSDoc: it runs before any compiler is there.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { bundleForBrowser } from "./browser-bundle.mjs";
import { buildCommand } from "./build-command.mjs";
import { compileKernel } from "./compile-kernel.mjs";

await compileKernel("kernel/index.ts", "src/runs/engines/binary.js");
await compileKernel("kernel/approximate/index.ts", "src/approximate/loops/binary.js");
await compileKernel("kernel/clusters/index.ts", "src/filters/overlaps/binary.js");

rmSync("dist", { recursive: true, force: true });
/** @type {import("esbuild").BuildOptions} */
const common = { bundle: true, format: "esm", target: "es2022", outdir: "dist", logLevel: "warning" };
// Each of these is one file, because each further module adds to the cost of importing it.
await build({ ...common, entryPoints: { index: "src/api/index.ts", approximate: "src/api/approximate.ts" } });
/** @type {import("esbuild").BuildOptions} */
const forNode = { ...common, platform: "node", packages: "external" };
await build({ ...forNode, entryPoints: { genome: "src/api/genome.ts" } });
await buildCommand(forNode);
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
