// Each way of asking for less against the plain rows, filtered here, with sizes shrunk so that clusters cross every seam.
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Clusters } from "../../src/filters/overlaps/clusters.js";
import { Disjoint } from "../../src/filters/overlaps/disjoint.js";
import { Merge } from "../../src/filters/overlaps/merge.js";
import { readBed } from "../../src/filters/regions/bed.js";
import { Intervals } from "../../src/filters/regions/intervals.js";
import { readRegionText } from "../../src/filters/regions/region-text.js";
import { Regions } from "../../src/filters/regions/regions.js";
import { approximateFinder } from "../../src/finders/approximate.js";
import { runFinder } from "../../src/finders/runs.js";
import { KEEP_ALL } from "../../src/runs/engines/filter.js";
import { fibonacciBases, landscape, settingsOf, shrunkTiles } from "../support/arrays.js";
import { fasta, file, lines } from "../support/command.js";
import { pick, seeded, seeds } from "../support/generate.js";
import { asMask, asRows, RUN_COLUMNS, scan, scanToText, shrunkSizes } from "../support/scan.js";

const overlaps = (a, b) => a.name === b.name && a.start < b.end && b.start < a.end;
const bestFirst = (a, b) => (b.score ?? b.length) - (a.score ?? a.length) || a.period - b.period || a.start - b.start;
const otherStrand = (unit) => Array.from(unit, (base) => "TGCA"["ACGT".indexOf(base)]).reduce((a, b) => b + a);
const isPowerOfRotation = (motif, unit) =>
  motif.length % unit.length === 0 && unit.repeat(motif.length / unit.length + 1).includes(motif);

function disjoint(rows) {
  const taken = [];
  for (const row of rows.toSorted(bestFirst)) if (!taken.some((other) => overlaps(row, other))) taken.push(row);
  return rows.filter((row) => taken.includes(row));
}

function merged(rows, gap, records) {
  const clusters = [];
  for (const row of rows) {
    const end = Math.max(...(clusters.at(-1) ?? []).map((member) => member.end));
    if (clusters.at(-1)?.[0].name === row.name && row.start - end <= gap) clusters.at(-1).push(row);
    else clusters.push([row]);
  }
  return clusters.map((members) => {
    const [{ name, start }, end] = [members[0], Math.max(...members.map((member) => member.end))];
    const sequence = records.get(name).slice(start, end);
    return { ...members.toSorted(bestFirst)[0], start, end, length: end - start, sequence };
  });
}

function expected(all, { motifs, regions, isDisjoint, merge }, records) {
  const strands = motifs?.flatMap((motif) => [motif, otherStrand(motif)]);
  let rows = all.filter(({ unit }) => strands?.some((motif) => isPowerOfRotation(motif, unit)) ?? true);
  rows = rows.filter((row) => regions?.some((region) => overlaps(row, region)) ?? true);
  if (isDisjoint) rows = disjoint(rows);
  return merge === undefined ? rows : merged(rows, merge, records);
}

/** Half the regions are typed, and half are in a BED file. */
function selectionOf({ motifs, regions, isDisjoint, merge }) {
  const typed = regions?.filter((_, at) => at % 2).map(({ name, start, end }) => `${name}:${start + 1}-${end}`);
  const bed = regions?.filter((_, at) => at % 2 === 0).map(({ name, start, end }) => `${name}\t${start}\t${end}\n`);
  const scope = typed && new Regions(typed.map(readRegionText), () => {});
  scope?.addBed("some.bed", Buffer.from(bed.join("")));
  return { motifs, regions: scope, disjoint: isDisjoint, merge };
}

function randomAsk(random, all, records) {
  const sometimes = (make) => (random(3) === 0 ? make() : undefined);
  const region = () => {
    const [name, bases] = pick(random, [...records].slice(1));
    const start = random(bases.length + 1);
    return { name, start, end: start + 1 + random(pick(random, [2, 50, 2000])) };
  };
  const motif = () => pick(random, all).unit.repeat(1 + random(2));
  return {
    motifs: sometimes(() => Array.from({ length: 1 + random(20) }, motif)),
    regions: sometimes(() => Array.from({ length: 1 + random(12) }, region)),
    isDisjoint: random(2) === 0,
    merge: sometimes(() => pick(random, [0, 1, 10, 1000])),
  };
}

const KINDS = {
  runs: (random) => [runFinder({ filter: { ...KEEP_ALL, minLength: pick(random, [0, 6]) }, partResidues: 700 }), []],
  "approximate repeats": (random) => [
    approximateFinder(settingsOf({ minScore: 24, maxPeriod: 40, sizes: shrunkTiles(random, 40) })),
    ["score", "identity"],
  ],
};

describe.each(Object.keys(KINDS))("%s", (kind) => {
  test.each(seeds(3))("are asked for as the definitions say, on any threads: %i", async (seed) => {
    const random = seeded(seed);
    const bases = [3000, 0, 40, 3000, 200].map((length) => landscape(random, 30, 200).slice(0, length));
    const records = new Map([...bases, fibonacciBases(900)].map((text, number) => [`r${number}`, text]));
    const path = file("genome.fa", fasta([...records]));
    const [finder, scored] = KINDS[kind](random);
    const write = asRows({ format: "jsonl", columns: [...RUN_COLUMNS, ...scored], maxUnit: 1e4 });
    const rowsOf = async (options) =>
      lines(await scanToText([path], finder, write, options)).map((row) => JSON.parse(row));
    const all = await rowsOf({});

    for (let round = 0; round < 8; round++) {
      const ask = randomAsk(random, all, records);
      const options = () => ({ ...shrunkSizes(random), threads: round === 0 ? 2 : 1, selection: selectionOf(ask) });
      const wanted = expected(all, ask, records);
      expect(await rowsOf(options()), JSON.stringify(ask)).toEqual(wanted);

      const masked = [...records].map(([name, text]) => {
        const letters = [...text];
        for (const { start, end } of wanted.filter((row) => row.name === name)) {
          for (let at = start; at < end; at++) letters[at] = letters[at].toLowerCase();
        }
        return [name, letters.join("")];
      });
      expect(await scanToText([path], finder, asMask(), options())).toBe(fasta(masked));
    }
  });
});

test("rows behind a query are compressed by jobs, to the same bytes on any threads", async () => {
  const path = file("long.fa", fasta([["chr", landscape(seeded(1), 2000)]]));
  const finder = runFinder({ filter: KEEP_ALL, partResidues: 50_000 });
  const bytesOf = async (options) =>
    (await scan([path], finder, asRows(), { ...options, selection: selectionOf({ isDisjoint: true }) })).bytes;
  const [plain, one, two] = [
    await bytesOf({}),
    await bytesOf({ outputName: "a.gz" }),
    await bytesOf({ outputName: "a.gz", threads: 2 }),
  ];
  expect(plain.length).toBeGreaterThan(2 ** 21);
  expect(gunzipSync(one).equals(plain)).toBe(true);
  expect(two.equals(one)).toBe(true);
});

function tableOf(runs) {
  const [starts, ends, periods] = [0, 1, 2].map((field) => Uint32Array.from(runs, (run) => run[field]));
  return { kind: "runs", length: runs.length, starts, ends, periods };
}

test("the kernel settles clusters as the plain stages do, at any position and across batches", () => {
  let [given, walked] = [0, 0];
  for (const seed of seeds(60)) {
    const random = seeded(seed);
    const [spacing, longest] = [pick(random, [2, 6, 40]), pick(random, [4, 12, 100])];
    let start = pick(random, [0, 2 ** 31 - 9000, 3.8e9]);
    const runs = Array.from({ length: 6000 }, () => {
      start += random(spacing) + (random(pick(random, [30, 3000])) === 0 ? 200 : 0);
      return [start, start + 2 + random(longest), 1 + random(3)];
    });
    const cuts = [0, random(100), 100 + random(1000), 1100, 6000];
    const gap = pick(random, [0, 3, 1e20]);
    for (const make of [() => new Disjoint(), () => new Merge(gap)]) {
      // Batches of a few runs never reach the kernel.
      const rowsOfBatches = (bounds, rule) => {
        const rows = [];
        const take = (_, { length, starts, ends, periods, best, members, firstMembers }) => {
          for (let row = 0; row < length; row++) {
            const [from, to] = firstMembers?.subarray(row, row + 2) ?? [];
            const own = [starts, ends, periods, best?.starts, best?.ends].map((column) => column?.[row]);
            rows.push(`${own} ${members?.ends.subarray(from, to)}`);
          }
        };
        const stage = new Clusters({ take }, rule);
        for (const [at, to] of bounds.slice(1).entries()) stage.take(undefined, tableOf(runs.slice(bounds[at], to)));
        stage.leave(undefined);
        return rows.join("\n");
      };
      const counting = make();
      const settle = counting.settle.bind(counting);
      counting.settle = (rows, firsts, ends, clusters) => {
        walked += firsts[clusters];
        return settle(rows, firsts, ends, clusters);
      };
      given += runs.length;
      const small = Array.from({ length: 121 }, (_, batch) => 50 * batch);
      expect(rowsOfBatches(cuts, counting) === rowsOfBatches(small, make()), `seed ${seed}`).toBe(true);
    }
  }
  expect(walked / given).toBeLessThan(0.7);
});

test("a merged row knows its members, and one of very many keeps those that decide it", () => {
  const merge = (runs) => {
    let found = {};
    const take = (_, { starts, ends, best, members, firstMembers }) => {
      found = {
        place: [starts[0], ends[0]],
        best: best.starts[0],
        members: [...members.starts.slice(...firstMembers.slice(0, 2))],
      };
    };
    const stage = new Clusters({ take }, new Merge(5));
    for (let at = 0; at < runs.length; at += 1000) stage.take(undefined, tableOf(runs.slice(at, at + 1000)));
    stage.leave(undefined);
    return found;
  };
  const runs = Array.from({ length: 200_000 }, (_, run) => [7 + 4 * run, 9 + 4 * run + Number(run === 2), 1]);
  expect(merge(runs.slice(0, 4))).toEqual({ place: [7, 21], best: 15, members: [7, 11, 15, 19] });
  const { members, ...row } = merge(runs);
  expect(row).toEqual({ place: [7, 800_005], best: 15 });
  expect(members.length).toBeLessThan(70_000);
});

test("BED lines with tabs, which have a fast path, are read as those with spaces are", () => {
  const outcomes = seeds(300).map((seed) => {
    const random = seeded(seed);
    const number = (least) => (random(20) ? least + random(9) : pick(random, [0, 5e9, "1e1", "x", "007"]));
    const text = Array.from({ length: 8 }, () => {
      const cells = [pick(random, ["a", "a", "a", "ab", "#a"]), number(0), number(8), ...(random(3) ? [] : ["gene"])];
      return cells.slice(0, random(40) ? 4 : 2).join("\t") + pick(random, ["\n", "\n", "\r\n", "\r"]);
    }).join("");
    const [fast, plain] = [text, text.replaceAll("\t", " ")].map((bed) => {
      const intervals = new Intervals();
      try {
        const { names, empty } = readBed("some.bed", Buffer.from(seed % 2 ? bed : bed.trim()), intervals);
        return [empty, intervals.length, ...names.map((name) => `${name} ${intervals.union(name, [])}`)];
      } catch (error) {
        return error.message;
      }
    });
    expect(fast, text).toEqual(plain);
    return typeof plain;
  });
  expect(outcomes.filter((outcome) => outcome === "object").length).toBeGreaterThan(100);
});
