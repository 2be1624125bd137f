// Output, notes and errors do not depend on the threads, nor on any size that the work is cut by.
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fibonacci, genomeLike, higherOrderArray, twinArray } from "../../bench/texts.js";
import { runFinder } from "../../src/finders/runs.js";
import { KEEP_ALL } from "../../src/runs/engines/filter.js";
import { streamSource } from "../../src/scan/node/sources.js";
import { bgzip } from "../support/bgzip.js";
import { fasta, file } from "../support/command.js";
import { portableRuns } from "../support/engines.js";
import { dna, pick, randomFilter, seeded, seeds } from "../support/generate.js";
import { triples } from "../support/oracle.js";
import { SAVE } from "../support/save.js";
import { asCalls, asMask, asRows, firstOtherLine, scan, scanToText, shrunkSizes } from "../support/scan.js";

const SELECTIVE = { ...KEEP_ALL, minLength: 12 };

const shrunkFinder = (random, filter, least = 500) =>
  runFinder({ filter, partResidues: least * pick(random, [1, 3, 8]) + random(50), margin: 1100 + random(900) });

const onThreads = (sources, finder, write, options) =>
  Promise.all([1, 2, 3].map((threads) => scan(sources, finder, write, { ...options, threads })));

/** Stretches of every kind that meets a cut in its own way. */
function chromosome(random, stretches) {
  const kinds = [
    () => genomeLike(random(6000), random(1e6)),
    () => genomeLike(random(6000), random(1e6)),
    () => dna(random, random(3000)),
    () => "N".repeat(pick(random, [1, 2, 700, 5000])),
    () => Buffer.alloc(random(9000), dna(random, 1 + random(pick(random, [3, 40, 900])))),
    () => higherOrderArray(random, random(9000), pick(random, [20, 171])),
    () => twinArray(`${genomeLike(20 + random(400), random(1e6))}`, random(6000)),
    () => `${fibonacci(2 + random(5000))}`.replaceAll("b", "C").toUpperCase(),
  ];
  return Array.from({ length: stretches }, () => `${pick(random, kinds)()}`).join("");
}

function genome(random) {
  const reads = (name) => Array.from({ length: random(80) }, (_, k) => [`${name}${k}`, dna(random, 1 + random(150))]);
  return [
    ["one", `GATTACA${chromosome(random, 10)}`],
    ...reads("a"),
    ["two", `A${chromosome(random, 6)}`],
    ...reads("b"),
  ];
}

async function* streamOf(bytes, random) {
  for (let at = 0, size = 0; at < bytes.length; at += size) {
    size = 1 + random(20_000);
    yield bytes.subarray(at, at + size);
  }
}

/** Each gives a source that can be read again and again. */
const STORES = {
  plain: (name, bytes) => () => file(name, bytes),
  gzip: (name, bytes) => () => file(name, gzipSync(bytes)),
  bgzip: (name, bytes) => () => file(name, bgzip(bytes, 700)),
  stream: (name, bytes, random) => () => streamSource(name, streamOf(bytes, random)),
};

describe.each([
  ["rows", () => asRows()],
  ["a sink's calls", () => asCalls()],
  ["a mask", (random) => asMask({ hard: random(2) === 0 })],
])("%s", (_, writer) => {
  test.each(seeds(2))("of shrunk sizes on 1, 2 and 3 threads are those of the real ones on one: %i", async (seed) => {
    const random = seeded(seed);
    const stored = Object.entries(STORES).map(([store, keep]) => {
      const text = SAVE[pick(random, ["fasta", "fasta", "genbank"])](genome(random), pick(random, [60, 71, 1e5]));
      return keep(store, Buffer.from(random(3) ? text : text.replaceAll("\n", "\r\n")), random);
    });
    const sources = () => stored.map((open) => open());
    const [filter, write] = [seed % 2 ? randomFilter(random) : KEEP_ALL, writer(random)];
    const expected = await scan(sources(), runFinder({ filter }), write);
    expect(expected.error).toBeUndefined();
    const [finder, sizes] = [shrunkFinder(random, filter), shrunkSizes(random)];
    for (const threads of [1, 2, 3]) {
      const { bytes, ...said } = await scan(sources(), finder, write, { ...sizes, threads });
      expect([firstOtherLine(bytes, expected.bytes), said.error], `${threads} threads`).toEqual([undefined, undefined]);
      expect(said.notes).toEqual(expected.notes);
    }
  });
});

test("long runs across parts are those of the portable engine", async () => {
  let crossing = 0;
  for (const seed of seeds(24)) {
    const random = seeded(seed);
    const bases = `A${chromosome(random, 12)}`;
    const filter = pick(random, [{ ...KEEP_ALL, minPeriod: 20 }, SELECTIVE, randomFilter(random)]);
    const expected = [...bases.matchAll(/[^N]+/g)].flatMap(({ 0: segment, index }) =>
      triples(portableRuns(Buffer.from(segment), filter)).map(([start, end, period]) => [
        start + index,
        end + index,
        period,
      ]),
    );
    const finder = shrunkFinder(random, filter);
    const partOf = (position) => Math.floor(position / finder.partResidues);
    crossing += expected.filter(([start, end, period]) => period >= 544 && partOf(start) < partOf(end)).length;
    const options = { ...shrunkSizes(random), threads: seed % 4 === 0 ? 2 : 1 };
    const found = await scanToText([file("long.fa", fasta([["r", bases]]))], finder, asCalls(), options);
    const lines = [...expected, `end of ${bases.length}`, ""].join("\n");
    expect(firstOtherLine(found, lines), `seed ${seed}`).toBeUndefined();
  }
  expect(crossing).toBeGreaterThan(50);
});

describe("a fault", () => {
  // Long enough for its second half to be read by jobs.
  const records = [...genome(seeded(1)), ["long", `${genomeLike(900_000)}`], ...genome(seeded(2)).slice(0, 1)];
  const text = fasta(records.map(([, bases], index) => [`r${index}`, bases]));
  const lineAt = (offset) => text.slice(0, offset).split("\n").length;
  const spoiled = (offset) => Buffer.from(`${text.slice(0, offset)}%${text.slice(offset)}`);
  const zipped = bgzip(Buffer.from(text), 5000);
  const flipped = Buffer.from(zipped).fill(0, 200_000, 200_040);
  const reads = SAVE.fastq(genome(seeded(3)), 1e6);

  test.each([
    ["deep in a long record", spoiled(800_030), `line ${lineAt(800_030)}: "%"`],
    ["in the last record", spoiled(text.length - 9), `line ${lineAt(text.length - 9)}: "%"`],
    ["under a mask", spoiled(text.length - 9), `line ${lineAt(text.length - 9)}: "%"`, asMask()],
    ["inside bgzip", bgzip(spoiled(800_030), 5000), `line ${lineAt(800_030)}: "%"`],
    ["inside gzip", gzipSync(spoiled(800_030), { level: 1 }), `line ${lineAt(800_030)}: "%"`],
    ["in a block of bgzip", flipped, "the gzip data is corrupt"],
    ["at the end of bgzip", zipped.subarray(0, -28), "its end block is missing"],
    ["in the last read", `${reads}@cut\nACGT\n+\nII\n`, `line ${reads.split("\n").length + 3}: the file is truncated`],
  ])(
    "%s gives the same error, after the same output, on 1, 2 and 3 threads",
    async (name, bytes, message, write = asRows()) => {
      const random = seeded(name.length);
      const [path, finder] = [file("faulty", bytes), shrunkFinder(random, { ...KEEP_ALL, minLength: 6 }, 5000)];
      const [one, ...more] = await onThreads([path], finder, write, shrunkSizes(random));
      expect(one.error).toContain(message);
      expect(one.bytes.length).toBeGreaterThan(0);
      for (const { bytes, notes, error } of more) {
        expect([error, notes, firstOtherLine(bytes, one.bytes)]).toEqual([one.error, one.notes, undefined]);
      }
    },
  );
});

test.each([
  ["rows", asRows({ format: "bed" }), KEEP_ALL],
  ["a mask", asMask(), SELECTIVE],
])("the bgzip of %s has the same bytes on 1, 2 and 3 threads", async (_, write, filter) => {
  const path = file("zip.fa", fasta([["long", `${genomeLike(400_000)}`], ...genome(seeded(4))]));
  const finder = runFinder({ filter, partResidues: 30_000 });
  const options = { outputName: "out.gz", spanBytes: 100_000, groupResidues: 5000 };
  const [one, ...more] = await onThreads([path], finder, write, options);
  expect(firstOtherLine(gunzipSync(one.bytes), await scanToText([path], finder, write))).toBeUndefined();
  expect(more.map(({ bytes }) => bytes.equals(one.bytes))).toEqual([true, true]);
});
