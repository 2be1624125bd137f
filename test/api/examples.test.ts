import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { node, succeeded } from "../support/command.js";

test.each([
  ["stop-a-loop", "stopped after 5104 tokens: 23 of them repeat from 5000 on\n"],
  ["ordered-objects", "Résumé and resume AND RÉSUMÉ  (period 2)\n1.10 2 1.10.0 2.0  (period 2)\n"],
  ["doubled-words", "line 1: the the\nline 2: It is it is\n"],
])("%s", (name, expected) => {
  const { code } = transformSync(readFileSync(`examples/${name}.ts`, "utf8"), { loader: "ts" });
  expect(succeeded(node(["--input-type=module"], { input: code }))).toBe(expected);
});
