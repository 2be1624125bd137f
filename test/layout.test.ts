// Imports point down the list of folders in docs/design.md.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const FOLDERS = [...readFileSync("docs/design.md", "utf8").matchAll(/^\| `((?:src\/\w+|kernel)\/)`/gm)].map(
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

test("the pipeline knows no finder and no output, and no output knows a finder", () => {
  expect(importsOf(/^src\/pipeline\//, /^src\/(finders\/(?!finder\.)|outputs\/(?!output\.))/)).toEqual([]);
  expect(importsOf(/^src\/outputs\//, /^src\/finders\//)).toEqual([]);
});

test("sequences are read and scanned with nothing of Node's, as the playground needs", () => {
  const fromNode = importsOf(/^src\/(inputs|finders|core|runs|lyndon|bytes)\//, /^(node:|src\/io\/)/);
  // The playground does not use these two, which check a whole text's encoding at native speed.
  expect(fromNode.sort()).toEqual([
    ["src/inputs/text/load.ts", "node:buffer"],
    ["src/inputs/text/symbol-text.ts", "node:buffer"],
  ]);
});
