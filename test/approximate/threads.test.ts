// Approximate repeats are fixed by the input and the options: not by engine, threads, storage or what came before.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { repeatOf } from "../../src/api/repeat.js";
import { noOmissions } from "../../src/approximate/omissions.js";
import { Tiles } from "../../src/approximate/tiles.js";
import { approximateFinder } from "../../src/finders/approximate.js";
import {
  copiesOf,
  inMixedCase,
  landscape,
  mutated,
  noise,
  repeatsOf,
  SCORE_SETS,
  settingsOf,
  shrunkTiles,
} from "../support/arrays.js";
import { bgzip } from "../support/bgzip.js";
import { fasta, file } from "../support/command.js";
import { pick, seeded, seeds } from "../support/generate.js";
import { coverage, triples } from "../support/oracle.js";
import { asMask, asRows, firstOtherLine, scanToText, shrunkSizes } from "../support/scan.js";

function randomOptions(random, scores = pick(random, SCORE_SETS)) {
  const [minScore, maxPeriod] = [pick(random, [8, 25, 60]) * scores[0], pick(random, [10, 70, 200])];
  return { scores, minScore, maxPeriod, sizes: shrunkTiles(random, maxPeriod) };
}

test.each(SCORE_SETS)("both engines give the same rows at the scores %i,%i,%i", (...scores) => {
  let count = 0;
  for (const seed of seeds(4)) {
    const random = seeded(100 * seed + scores[1] + scores[2]);
    const text = inMixedCase(random, landscape(random, 8));
    const options = { ...randomOptions(random, scores), ...(seed % 2 && { sizes: undefined }) };
    const [simd, portable] = ["simd", "portable"].map((engine) => repeatsOf(text, { ...options, engine }));
    expect(simd, `seed ${seed}`).toEqual(portable);
    count += simd.length;
  }
  expect(count).toBeGreaterThan(10);
});

test("the rows do not depend on case, nor on what was searched before", () => {
  const cases = seeds(60).map((seed) => {
    const random = seeded(seed);
    return { seed, text: landscape(random, 1 + random(12)), options: randomOptions(random) };
  });
  const expected = cases.map(({ text, options }) => repeatsOf(text, options));
  for (const { seed, text, options } of cases.reverse()) {
    expect(repeatsOf(inMixedCase(seeded(seed), text), options), `seed ${seed}`).toEqual(expected[seed]);
  }
});

test.each(seeds(6))("a tile gives the same rows with only the finder's margin at hand: %i", (seed) => {
  const random = seeded(seed);
  const settings = settingsOf({ minScore: 24, maxPeriod: 40, sizes: shrunkTiles(random, 40) });
  const [tiles, { margin }] = [new Tiles(settings), approximateFinder(settings)];
  const bytes = Buffer.from(landscape(random, 60, 200));
  const whole = { bytes, zero: 0, length: bytes.length };
  for (const from of tiles.startsIn(0, bytes.length)) {
    const [first, reach] = [Math.max(0, from - margin), Math.min(bytes.length, from + tiles.size + margin)];
    const held = { bytes: bytes.subarray(first, reach), zero: -first, length: bytes.length, reach };
    const [found, expected] = [held, whole].map((dna) =>
      tiles.finish(dna, from, tiles.search(dna, from), noOmissions()).filter((hit) => hit.end < reach),
    );
    expect(found.map(repeatOf), `from ${from}`).toEqual(expected.map(repeatOf));
  }
});

/** Long records, with arrays that pass many tiles and any margin, between short ones. */
function genome(random) {
  const array = (edits) => mutated(random, copiesOf(noise(random, 1 + random(9)), 3000 + random(5000)), edits);
  const long = () => [0, 30].map((edits) => landscape(random, 12, 1200) + array(edits)).join("");
  const reads = (name) => Array.from({ length: random(40) }, (_, k) => [name + k, `A${landscape(random, 1, 300)}`]);
  return [["one", long()], ...reads("a"), ["two", long() + landscape(random, 3)], ...reads("b")];
}

const COLUMNS = ["name", "start", "end", "period", "copies", "unit", "score", "identity", "cigar"];
const STORES = [(bytes) => bytes, gzipSync, (bytes) => bgzip(bytes, 700)];

test.each(seeds(4))("a scan on 1, 2 and 3 threads, however stored, gives the rows of each record: %i", async (seed) => {
  const random = seeded(seed);
  const [records, options] = [genome(random), randomOptions(random, SCORE_SETS[seed % SCORE_SETS.length])];
  const expected = records.flatMap(([name, bases]) =>
    repeatsOf(bases, options).map((row) => `${JSON.stringify({ name, ...row }, COLUMNS)}\n`),
  );
  expect(expected.length).toBeGreaterThan(10);
  const write = asRows({ format: "jsonl", columns: COLUMNS, maxUnit: 1000 });
  for (const threads of [1, 2, 3]) {
    const text = fasta(records, pick(random, [1, 60, 71, 1e5]));
    const path = file("genome.fa", STORES[(seed + threads) % 3](Buffer.from(text)));
    const finder = approximateFinder(
      settingsOf({ ...options, engine: seed === 0 && threads === 2 ? "portable" : "simd" }),
    );
    const found = await scanToText([path], finder, write, { ...shrunkSizes(random), threads });
    const rewritten = found.replace(/.+/g, (line) => JSON.stringify(JSON.parse(line)));
    expect(firstOtherLine(rewritten, expected.join("")), `${threads} threads`).toBeUndefined();
  }
});

test.each(seeds(2))("a mask on 1 and 3 threads hides the rows of each record: %i", async (seed) => {
  const random = seeded(50 + seed);
  const [records, options] = [genome(random), randomOptions(random, [2, 7, 7])];
  const expected = records.map(([name, bases]) => {
    const covered = coverage(bases.length, triples(repeatsOf(bases, options)));
    return [name, Array.from(bases, (base, at) => (covered[at] ? base.toLowerCase() : base)).join("")];
  });
  const [path, finder] = [file("plain.fa", fasta(records)), approximateFinder(settingsOf(options))];
  for (const threads of [1, 3]) {
    const found = await scanToText([path], finder, asMask(), { ...shrunkSizes(random), threads });
    expect(firstOtherLine(found, fasta(expected)), `${threads} threads`).toBeUndefined();
  }
});
