// The packed library, away from the Node that built it.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync, gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { fibonacci, genomeLike } from "../../bench/texts.js";
import { approximateRepeats } from "../../src/api/approximate.js";
import { countRuns, findRuns } from "../../src/api/index.js";
import { landscape } from "../support/arrays.js";
import { openPage } from "../support/browser.js";
import { file, lines, npm, run, scratch, succeeded } from "../support/command.js";
import { seeded } from "../support/generate.js";

const RUNTIMES = resolve(process.env.RUNTIMES ?? "build/runtimes");
const TEXTS = ["bananatree", "😀é😀é😀", String(fibonacci(3000)), String(genomeLike(50_000))];
const runs = TEXTS.map((text) => [...findRuns(text, { engine: "portable" })]);
const ARRAYS = landscape(seeded(1), 60);
const repeats = approximateRepeats(ARRAYS, { engine: "portable" });

const program = file(
  "program.mjs",
  `import { findRuns } from "repetend";
  import { approximateRepeats } from "repetend/approximate";
  const runs = ${JSON.stringify(TEXTS)}.map((text) => [...findRuns(text)]);
  const repeats = approximateRepeats("${ARRAYS}");
  let simd = true;
  try { findRuns("aa", { engine: "simd" }); } catch { simd = false; }
  globalThis.answer = { runs, repeats, simd };
  console.log(JSON.stringify(globalThis.answer));`,
);

// Large enough for threads to start unasked.
const bases = genomeLike(1e6);
const large = { path: file("large.fa", `>chr\n${"N".repeat(105e6)}${bases}\n`), runs: countRuns(bases) };
const scanning = file(
  "scanning.mjs",
  `import { scanFile } from "repetend/genome";
  let count = 0;
  for await (const { runs } of scanFile(process.argv[2], { threads: 3 })) count += runs.length;
  console.log(String(count));`,
);

const bundled = async (entry) =>
  (await build({ entryPoints: [entry], bundle: true, write: false })).outputFiles[0].text;
let tarball: string;

beforeAll(() => {
  const packed = succeeded(npm(["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch]));
  tarball = join(scratch, packed.trim());
  const folder = join(scratch, "node_modules/repetend");
  mkdirSync(folder, { recursive: true });
  succeeded(run("tar", ["-xzf", tarball, "-C", folder, "--strip-components=1"]));
  for (const name of Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies))
    symlinkSync(resolve("node_modules", name), join(scratch, "node_modules", name));
  file("package.json", JSON.stringify({ dependencies: { repetend: "*" } }));
});

describe.each([
  ["node", []],
  ["bun", ["--no-install"]],
  ["deno", ["run", "--cached-only"], ["--allow-read", "--allow-write", "--allow-env", "--allow-sys"]],
])("%s", (name, flags, permissions = []) => {
  function launch(...args) {
    const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    const result = run(join(RUNTIMES, name === "node" ? "node/bin" : "node_modules/.bin", name), [...flags, ...args], {
      cwd: scratch,
      env,
      timeout: 60_000,
    });
    expect(result.error?.code, `${name} is not in ${RUNTIMES}; docs/architecture.md says how to install it`).not.toBe(
      "ENOENT",
    );
    return succeeded(result);
  }

  test("finds the same runs and repeats, with the kernel", () => {
    expect(JSON.parse(launch(program))).toEqual({ runs, repeats, simd: true });
  });

  test("scans a genome with threads, or falls back to one, and ends", () => {
    expect(Number(launch(...permissions, scanning, large.path))).toBe(large.runs);
    const command = join(scratch, "node_modules/repetend/dist/cli.cjs");
    launch(...permissions, command, large.path, "-t", "3", "-f", "bed", "-o", `${name}.bed.gz`);
    expect(lines(gunzipSync(readFileSync(join(scratch, `${name}.bed.gz`))).toString()).length).toBe(large.runs);
  });
});

test.each([
  ["'unsafe-inline' 'wasm-unsafe-eval'", true],
  ["'unsafe-inline'", false],
])("Chromium finds the same runs and repeats under script-src %s", async (sources, simd) => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${sources}">`;
  const path = file(
    "page.html",
    `<!doctype html><meta charset="utf-8">${policy}<script>${await bundled(program)}</script>`,
  );
  const page = await openPage(pathToFileURL(path).href);
  expect(JSON.parse(await page.evaluate("JSON.stringify(answer)"))).toEqual({ runs, repeats, simd });
});

test("esbuild bundles the whole library, unconfigured, to under 32 kB gzipped", async () => {
  const bundle = await bundled(file("whole.mjs", 'import * as all from "repetend"; globalThis.all = all;'));
  expect(bundle).toContain("lyndonFactorization");
  expect(gzipSync(bundle).length).toBeLessThan(32_000);
});

test("publint has nothing to say", () => {
  expect(succeeded(run("node_modules/.bin/publint", [tarball, "--strict"]))).toContain("All good");
});
