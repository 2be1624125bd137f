// The tarball, installed outside the checkout.
import { mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { file, node, npm, run, scratch, succeeded } from "../support/command.js";

test("both commands, all entry points and their types work from the packed tarball", () => {
  const [{ filename }] = JSON.parse(
    succeeded(npm(["pack", "--json", "--ignore-scripts", "--pack-destination", scratch])),
  );
  const cwd = join(scratch, "user");
  mkdirSync(cwd);
  file("user/package.json", '{ "type": "module" }');
  succeeded(npm(["install", "--prefer-offline", "--no-audit", join(scratch, filename)], { cwd }));

  expect(succeeded(run(join(cwd, "node_modules/.bin/repetend"), ["-s", "bananatree", "--count"]))).toBe("2\n");
  const reads = file("reads.fa", `>a read\n${"CAG".repeat(9)}\n`);
  succeeded(run(join(cwd, "node_modules/.bin/repetend-trf"), [reads, ..."2 7 7 80 10 50 500 -h".split(" ")], { cwd }));
  expect(readFileSync(join(cwd, "reads.fa.2.7.7.80.10.50.500.dat"), "utf8")).toContain("\n1 27 3 9.0 3 100 0 54 ");
  const program = `import { findRuns } from "repetend";
    import { approximateRepeats } from "repetend/approximate";
    import { motifClass } from "repetend/genome";
    console.log(findRuns("bananatree", { engine: "simd" }).at(0)?.period, motifClass("CTG").class);
    console.log(approximateRepeats("CAG".repeat(9), { engine: "simd", scores: [2, 5, 7] })[0].score);`;
  expect(succeeded(node([file("user/main.js", program)]))).toBe("2 AGC\n54\n");
  const approximate = readFileSync(join(cwd, "node_modules/repetend/dist/approximate.js"), "utf8");
  expect(approximate.match(/^import\b.*|\b(import|require)\(.*|"node:.*/gm)).toBeNull();

  const typed = file("user/typed.ts", `${program}\n// @ts-expect-error: objects need compare\nfindRuns([{}]);`);
  const checked = node(
    [resolve("node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", typed],
    { cwd },
  );
  expect([checked.stdout, checked.status]).toEqual(["", 0]);
});
