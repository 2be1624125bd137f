import { createReadStream, readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { FileError, motifClass, readRecords, scanFile } from "repetend/genome";
import { expect, test, vi } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { countRuns } from "../../src/api/index.js";
import { bgzip } from "../support/bgzip.js";
import { file, node } from "../support/command.js";
import { triples } from "../support/oracle.js";

async function all(iterable, keep = (item) => item) {
  const items = [];
  for await (const item of iterable) items.push(keep(item));
  return items;
}

const path = file("small.fa", ">é first\nacacNNN\nttt\n>empty\n>b\nGCAGCAGCA-\n");
const text = (bytes) => Buffer.from(bytes).toString();

test("readRecords gives records that can be kept", async () => {
  const warnings = [];
  const records = await all(readRecords(path, { onWarning: (message) => warnings.push(message) }));
  expect(records.map(({ name, alphabet, sequence }) => [name, alphabet, text(sequence)])).toEqual([
    ["é", "dna", "ACACNNNTTT"],
    ["empty", "dna", ""],
    ["b", "dna", "GCAGCAGCA-"],
  ]);
  expect(warnings.join()).toMatch(/gaps/);
});

test("scanFile follows the sequence rules and the filters", async () => {
  const scan = (options) =>
    all(scanFile(path, options), ({ name, sequence, runs }) => [name, text(sequence), ...triples(runs)]);
  expect(await scan({})).toEqual([
    ["é", "ACACNNNTTT", [0, 4, 2], [7, 10, 1]],
    ["b", "GCAGCAGCA-", [0, 9, 3]],
  ]);
  expect(await scan({ alphabet: "protein", minCopies: { 1: 3 } })).toEqual([
    ["é", "ACACNNNTTT", [4, 7, 1], [7, 10, 1]],
  ]);
});

test.each(
  Object.entries({
    "a file URL": () => pathToFileURL(path),
    bytes: () => new Uint8Array(readFileSync(path)),
    "bytes of gzip": () => gzipSync(readFileSync(path)),
    "a Node stream": () => createReadStream(path, { highWaterMark: 2 }),
    "a stream of strings": () => Readable.from(readFileSync(path, "utf8").split("")),
    "a web stream of bgzip": () => new Blob([bgzip(readFileSync(path), 5)]).stream(),
  }),
)("%s gives what the path does", async (_, open) => {
  const scanned = (source) =>
    all(scanFile(source), ({ sequence, runs, ...rest }) => [rest, text(sequence), triples(runs)]);
  expect(await all(readRecords(open()))).toEqual(await all(readRecords(path)));
  expect(await scanned(open())).toEqual(await scanned(path));
});

test("a stream is let go when the caller has had enough, and its faults are named", async () => {
  for (const read of [readRecords, scanFile]) {
    const stream = Readable.from(Array(100).fill(`>a\n${"GATTACA".repeat(2e4)}\n`));
    for await (const _ of read(stream)) break;
    await vi.waitFor(() => expect(stream.destroyed).toBe(true), 20_000);
    await expect(all(read(Readable.from([">a\nAC\n", "G%\n"])))).rejects.toThrow(/^stream: line 3: /);
    await expect(all(read(Buffer.from(">a\nG%\n")))).rejects.toThrow(/^bytes: line 2: /);
    await expect(all(read(Readable.from([1])))).rejects.toThrow(TypeError);
    await expect(all(read(7))).rejects.toThrow(/source must be/);
  }
});

test.each([
  ["FASTA", ">a  first  one \r\nGAAT\r\n>b\r\nGAAT\r\n>c\tétude\nGAAT\n", ["first  one", "", "étude"]],
  ["FASTQ", "@a 1:N:0\nGAAT\n+\nIIII\n@b\nGAAT\n+\nIIII\n", ["1:N:0", ""]],
  ["GenBank", "LOCUS       a 4 bp DNA\nDEFINITION  Two\n            lines.\nORIGIN\n 1 gaat\n//\n", ["Two lines."]],
  ["EMBL", "ID   a; SV 1; 4 BP.\nDE   Two\nDE   lines.\nSQ   Sequence 4 BP;\n     gaat 4\n//\n", ["Two lines."]],
])("a record of %s has its description", async (_, content, descriptions) => {
  for (const read of [readRecords, scanFile])
    expect(await all(read(Buffer.from(content)), ({ description }) => description)).toEqual(descriptions);
});

test("scanFile on threads, to the end and not", async () => {
  const bases = genomeLike(3e6);
  const large = file("large.fa", `>chr\n${"N".repeat(100e6)}${bases}\n`);
  const started = vi.fn();
  process.on("worker", started);
  const counts = await all(scanFile(large, { threads: 2 }), ({ runs }) => runs.length);
  expect(counts.reduce((sum, count) => sum + count)).toBe(countRuns(bases));
  expect(started).toHaveBeenCalledTimes(1);
  for await (const { sequence } of scanFile(large, { threads: 2 })) {
    expect(bases.equals(sequence.subarray(100e6))).toBe(true);
    break;
  }
  const peek = `import { scanFile } from "repetend/genome";
    const batches = scanFile(process.argv[1], { threads: 2 });
    for (let batch = 0; batch < 20; batch++) await batches.next();`;
  expect(node(["--input-type=module", "-e", peek, large], { timeout: 30_000 }).status).toBe(0);
});

test("a short last record raises no doubt about the alphabet", async () => {
  for (const tail of ["NACGTACGTAGCTAGC", `R${"ACGT".repeat(250)}`]) {
    const onWarning = vi.fn();
    await all(readRecords(file("tail.fa", `>a\n${"ACGT".repeat(3e5)}\n>tail\n${tail}\n`), { onWarning }));
    expect(onWarning).not.toHaveBeenCalled();
  }
});

test("errors name the file or the argument", async () => {
  await expect(all(readRecords(file("prose.txt", "Hello, world")))).rejects.toThrow(FileError);
  await expect(all(scanFile(path, { threads: 0 }))).rejects.toThrow(/threads/);
  await expect(all(scanFile(path, { minCopies: { 0: 2 } }))).rejects.toThrow(/minCopies/);
  await expect(all(readRecords(path, { alphabet: "rna" }))).rejects.toThrow(/alphabet/);
  expect(() => motifClass("ANA")).toThrow(/unit/);
});
