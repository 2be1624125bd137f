// Imports point down the list of folders in docs/architecture.md.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";

const FOLDERS = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `((?:src\/\w+|kernel)\/)`/gm)].map(
  ([, folder]) => folder,
);

/** Pairs of a file and what it imports: a path from the root, or a package. */
const imports = ["src", "kernel"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`.replaceAll("\\", "/")))
  .filter((path) => path.endsWith(".ts"))
  .flatMap((path) =>
    ts
      .preProcessFile(readFileSync(path, "utf8"))
      .importedFiles.map(({ fileName }) => [
        path,
        fileName.startsWith(".") ? posix.join(posix.dirname(path), fileName) : fileName,
      ]),
  );

const rankOf = (path) => FOLDERS.findIndex((folder) => path.startsWith(folder));
const importsOf = (from, to) => imports.filter(([path, target]) => from.test(path) && to.test(target));

test("the list has every folder", () => {
  const folders = readdirSync("src", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect([...FOLDERS].sort()).toEqual(["kernel/", ...folders.map(({ name }) => `src/${name}/`)].sort());
  expect(imports.length).toBeGreaterThan(300);
});

test("no import points up the list, or at an entry point", () => {
  const upwards = importsOf(/./, /^(src|kernel)\/(?!version)/).filter(
    ([path, target]) => rankOf(target) < rankOf(path),
  );
  expect(upwards).toEqual([]);
});

test("the kernel imports only itself", () => {
  expect(importsOf(/^kernel\//, /^(?!kernel\/)/)).toEqual([]);
});

/** Every file and package that a file leads to. */
function reachedFrom(start, pairs) {
  const reached = new Set([start]);
  for (const path of reached)
    for (const [from, to] of pairs) if (from === path) reached.add(to.replace(/\.js$/, ".ts"));
  return reached;
}

test("no imports run in a circle", () => {
  const files = [...new Set(imports.map(([path]) => path))];
  const reached = new Map(files.map((path) => [path, reachedFrom(path, imports)]));
  expect(imports.filter(([from, to]) => reached.get(to.replace(/\.js$/, ".ts"))?.has(from))).toEqual([]);
});

test("the scan knows no output, and no output knows a finder", () => {
  expect(importsOf(/^src\/scan\/(?!threads\/worker)/, /^src\/outputs\/(?!output\.)/)).toEqual([]);
  expect(importsOf(/^src\/outputs\//, /^src\/finders\//)).toEqual([]);
});

test.each(["playground/worker.ts", "src/api/index.ts", "src/api/approximate.ts"])(
  "%s needs nothing of Node's",
  async (path) => {
    const { outputFiles } = await build({ entryPoints: [path], bundle: true, write: false, external: ["node:*"] });
    expect(outputFiles[0].text).not.toMatch(/"node:/);
  },
);
