// The packed library, away from the Node that built it.
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { fibonacci, genomeLike } from "../../bench/texts.js";
import { findRuns } from "../../src/index.js";
import { openPage } from "../support/browser.js";
import { file, run, scratch, succeeded } from "../support/command.js";

const RUNTIMES = resolve(process.env.RUNTIMES ?? "build/runtimes", "node_modules/.bin");
const TEXTS = ["bananatree", "😀é😀é😀", String(fibonacci(3000)), String(genomeLike(50_000))];
const runs = TEXTS.map((text) => [...findRuns(text, { engine: "portable" })]);

const program = file(
  "program.mjs",
  `import { findRuns } from "repetend";
  const runs = ${JSON.stringify(TEXTS)}.map((text) => [...findRuns(text)]);
  let simd = true;
  try { findRuns("aa", { engine: "simd" }); } catch { simd = false; }
  globalThis.answer = { runs, simd };
  console.log(JSON.stringify(globalThis.answer));`,
);

const bundled = async (entry) =>
  (await build({ entryPoints: [entry], bundle: true, write: false })).outputFiles[0].text;
let tarball: string;

beforeAll(() => {
  const packed = succeeded(run("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch]));
  tarball = join(scratch, packed.trim());
  const folder = join(scratch, "node_modules/repetend");
  mkdirSync(folder, { recursive: true });
  succeeded(run("tar", ["-xzf", tarball, "-C", folder, "--strip-components=1"]));
  file("package.json", JSON.stringify({ dependencies: { repetend: "*" } }));
});

test.each([
  ["node", []],
  ["bun", ["--no-install"]],
  ["deno", ["run", "--cached-only"]],
])("%s finds the same runs, with the kernel", (name, args) => {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const result = run(join(RUNTIMES, name), [...args, program], { cwd: scratch, env });
  expect(result.error, `${name} is not in ${RUNTIMES}; docs/design.md says how to install it`).toBeUndefined();
  expect(JSON.parse(succeeded(result))).toEqual({ runs, simd: true });
});

test.each([
  ["'unsafe-inline' 'wasm-unsafe-eval'", true],
  ["'unsafe-inline'", false],
])("Chromium finds the same runs under script-src %s", async (sources, simd) => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${sources}">`;
  const path = file(
    "page.html",
    `<!doctype html><meta charset="utf-8">${policy}<script>${await bundled(program)}</script>`,
  );
  const page = await openPage(pathToFileURL(path).href);
  expect(JSON.parse(await page.evaluate("JSON.stringify(answer)"))).toEqual({ runs, simd });
});

test("esbuild bundles the whole library, unconfigured, to under 30 kB gzipped", async () => {
  const bundle = await bundled(file("whole.mjs", 'import * as all from "repetend"; globalThis.all = all;'));
  expect(bundle).toContain("lyndonFactorization");
  expect(gzipSync(bundle).length).toBeLessThan(30_000);
});

test("publint has nothing to say", () => {
  expect(succeeded(run("node_modules/.bin/publint", [tarball, "--strict"]))).toContain("All good");
});
