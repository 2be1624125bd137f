// `repetend/approximate`, and `scanApproximate` of `repetend/genome`, as they are built.
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { approximateRepeats } from "repetend/approximate";
import { FileError, scanApproximate } from "repetend/genome";
import { expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { landscape } from "../support/arrays.js";
import { fasta, file, NO_WASM, node, succeeded } from "../support/command.js";
import { seeded } from "../support/generate.js";

const bases = `A${landscape(seeded(1), 60)}`;
const all = approximateRepeats(bases);

async function scanned(source, options) {
  const records = {};
  for await (const { name, sequence, repeats } of scanApproximate(source, options)) {
    records[name] ??= { length: sequence.length, repeats: [] };
    records[name].repeats.push(...repeats);
  }
  return records;
}

test("bytes of any realm and case give what a string gives, and are left as they are", () => {
  const lower = `>>>${bases.toLowerCase()}`;
  const bytes = Buffer.from(lower);
  expect(approximateRepeats(bytes.subarray(3))).toEqual(all);
  expect(bytes.toString()).toBe(lower);
  expect(approximateRepeats(runInNewContext("Uint8Array.from(bytes.subarray(3))", { bytes }))).toEqual(all);
  expect(all.length).toBeGreaterThan(20);
});

test("RNA has the repeats of its DNA, written with U", () => {
  const asRna = (row) => ({ ...row, unit: row.unit.replaceAll("T", "U") });
  expect(approximateRepeats(bases.replaceAll("T", "U"))).toEqual(all.map(asRna));
});

test.each(["", "A", "N".repeat(100)])("%j has no repeat", (text) => {
  expect(approximateRepeats(text, { minScore: 1 })).toEqual([]);
});

test.each([
  [{ minPeriod: 7 }, (row) => row.period >= 7],
  [{ minLength: 100 }, (row) => row.end - row.start >= 100],
  [{ minCopies: 4 }, (row) => row.copies >= 4],
])("%j only drops rows", (options, isKept) => {
  expect(approximateRepeats(bases, options)).toEqual(all.filter(isKept));
  expect(all.every(isKept)).toBe(false);
});

test.each([
  [undefined, TypeError, /must be a string or a Uint8Array/],
  [new Uint16Array(4), TypeError, /must be a string or a Uint8Array/],
  [">chr\nACGT", RangeError, /">" at 0/],
  ["ACGT\nACGT", RangeError, /"\\n" at 4/],
  ["ACG😀", RangeError, /"😀" at 3/],
  [Buffer.from("AC GT"), RangeError, /" " at 2/],
])("%o is refused", (dna, kind, message) => {
  expect(() => approximateRepeats(dna)).toThrow(kind);
  expect(() => approximateRepeats(dna)).toThrow(message);
});

test.each([
  [{ minscore: 30 }, TypeError, /minscore/],
  [{ minScore: "30" }, TypeError, /minScore/],
  [{ minScore: 0 }, RangeError, /minScore/],
  [{ minScore: 30.5 }, RangeError, /minScore/],
  [{ scores: "2,7,7" }, TypeError, /scores must be three numbers/],
  [{ scores: [2, 7] }, TypeError, /scores must be three numbers/],
  [{ scores: [6, 7, 7] }, RangeError, /match must be at most 5/],
  [{ scores: [2, -7, 7] }, RangeError, /mismatch/],
  [{ scores: [2, 21, 7] }, RangeError, /mismatch must be at most 20/],
  [{ scores: [2, 7, 21] }, RangeError, /gap must be at most 20/],
  [{ maxPeriod: 100_001 }, RangeError, /maxPeriod must be at most 100,000/],
  [{ minPeriod: 2001 }, RangeError, /minPeriod/],
  [{ engine: "fast" }, RangeError, /engine/],
])("%j is refused for a sequence and for a file", async (options, kind, message) => {
  expect(() => approximateRepeats("ACGT", options)).toThrow(kind);
  expect(() => approximateRepeats("ACGT", options)).toThrow(message);
  await expect(scanned(Buffer.from(">a\nACGT\n"), options)).rejects.toThrow(message);
});

test("without WebAssembly the rows are the same, and the kernel cannot be asked for", () => {
  const program = `import { approximateRepeats } from "repetend/approximate";
    const rows = approximateRepeats("${bases}");
    try { approximateRepeats("A", { engine: "simd" }); } catch (error) { console.log(JSON.stringify([rows, error.message])); }`;
  const printed = succeeded(node([...NO_WASM, "--input-type=module"], { input: program }));
  expect(JSON.parse(printed)).toEqual([all, expect.stringContaining('engine "simd" cannot serve')]);
});

test("scanApproximate gives the repeats of each record that has any, also of one with several tiles", async () => {
  const records = Object.entries({ short: bases, none: "ACGT", long: `${genomeLike(600_000)}`, last: bases });
  const options = { minScore: 60, scores: [2, 5, 7], maxPeriod: 300, minPeriod: 2 };
  const expected = records
    .filter(([name]) => name !== "none")
    .map(([name, text]) => [name, { length: text.length, repeats: approximateRepeats(text, options) }]);
  const path = file("genome.fa.gz", gzipSync(fasta(records), { level: 1 }));
  expect(Object.entries(await scanned(path, { ...options, threads: 2 }))).toEqual(expected);
});

test("scanApproximate refuses a protein, unless it is to be read as DNA", async () => {
  const path = file("protein.fa", `>p\n${"MEFQLP".repeat(20)}${"A".repeat(30)}\n`);
  await expect(scanned(path)).rejects.toThrow(FileError);
  await expect(scanned(path)).rejects.toThrow(/protein\.fa.*read as protein/);
  expect((await scanned(path, { alphabet: "dna" })).p.repeats).toMatchObject([{ start: 120, end: 150, unit: "A" }]);
});

test("the main entry point holds none of it", () => {
  const [main, own] = ["index", "approximate"].map((name) => readFileSync(`dist/${name}.js`, "utf8"));
  const sources = /^\/\/ (src|kernel)\/approximate/m;
  expect([sources.test(main), sources.test(own)]).toEqual([false, true]);
});
