// Runs the built command a few times on a.fa in the current folder, and keeps the bytecode that V8 has made by then.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { compile, run } = createRequire(import.meta.url)("../dist/load.cjs");
const script = compile();
for (const call of ["a.fa --min-length 20 -o a.tsv", "a.fa --approximate", "trf a.fa 2 7 7 80 10 50 500 -d -m"]) {
  process.argv = [...process.argv.slice(0, 2), ...call.split(" ")];
  run(script);
  await once(process, "beforeExit");
  await new Promise((resolve) => setImmediate(resolve));
}
writeFileSync(new URL("../dist/command.cache", import.meta.url), script.createCachedData());
