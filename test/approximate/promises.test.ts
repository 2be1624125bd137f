// Every row is true and no strong run is missed, whatever the heuristics choose.
import { describe, expect, test } from "vitest";
import {
  bestScores,
  faultOf,
  redundantRows,
  strongRuns,
  uncovered,
  unnamed,
  untrueRows,
} from "../support/alignment.js";
import {
  asRna,
  copiesOf,
  inMixedCase,
  landscape,
  mutated,
  noise,
  repeatsOf,
  SCORE_SETS,
  shrunkTiles,
} from "../support/arrays.js";
import { everyText, pick, seeded, seeds } from "../support/generate.js";

describe("the checker", () => {
  /** Tries every way to align the stretch with these bases. */
  function bestOfAll(stretch, bases, scores) {
    const [match, mismatch, gap] = scores;
    if (!stretch || !bases) return 0 - gap * (stretch.length + bases.length);
    return Math.max(
      bestOfAll(stretch.slice(1), bases.slice(1), scores) + (stretch[0] === bases[0] ? match : -mismatch),
      bestOfAll(stretch.slice(1), bases, scores) - gap,
      bestOfAll(stretch, bases.slice(1), scores) - gap,
    );
  }

  test.each(["A", "AC", "CAA"])("finds the best alignment of every short stretch with %s", (unit) => {
    for (const stretch of everyText("AC", 3)) {
      for (const scores of SCORE_SETS) {
        const best = Array(unit.length).fill(-Infinity);
        for (let span = 0; span < 12; span++) {
          const score = bestOfAll(stretch, unit.repeat(span).slice(0, span), scores);
          best[span % unit.length] = Math.max(best[span % unit.length], score);
        }
        expect([...bestScores(stretch, unit, scores)], `${stretch} at ${scores}`).toEqual(best);
      }
    }
  });

  // 58 matches, a mismatch, a deleted base and an inserted one.
  const text = `N${["CAT", "CG", "CTAG", "CAG"].map((copy) => "CAG".repeat(4) + copy).join("")}N`;
  const cigar = "14=1X13=1D14=1I17=";
  const row = { start: 1, end: 61, period: 3, copies: 20, unit: "CAG", score: 95, identity: 95, cigar };

  test.each([
    [{}, undefined],
    [{ end: 63 }, "outside the text"],
    [{ start: 0, end: 60 }, "not all bases"],
    [{ period: 4 }, "the period is not the unit's length"],
    [{ unit: "CAGCAG", period: 6, copies: 10 }, "the unit repeats a shorter one"],
    [{}, "too long a period", { maxPeriod: 2 }],
    [{ copies: 1.79 }, "too few copies"],
    [{}, "below the least score", { minScore: 96 }],
    [{ score: 6 }, "no better than one copy", { minScore: 1 }],
    [{ score: 94 }, "the CIGAR gives other numbers"],
    [{ identity: 95.1 }, "the CIGAR gives other numbers"],
    [{ copies: 20.1 }, "the CIGAR gives other numbers"],
    [{ score: 120, identity: 100, cigar: "60=" }, "the CIGAR is untrue"],
    [{ cigar: "7=7=1X13=1D14=1I17=" }, "the CIGAR is untrue"],
    [{ unit: "AGC" }, "the CIGAR is untrue"],
  ])("says of a row changed by %j: %s", (change, fault, options = {}) => {
    expect(faultOf(text, { ...row, ...change }, options)).toBe(fault);
  });

  test("notices disorder, a redundant row and a missed run", () => {
    const inner = { start: 1, end: 13, period: 3, copies: 4, unit: "CAG", score: 24, identity: 100, cigar: "12=" };
    const later = { ...inner, start: 16, end: 28 };
    expect(untrueRows(text, [later, inner], { minScore: 20 })).toEqual([{ ...inner, fault: "order" }]);
    const impure = { ...later, identity: 99 };
    expect(redundantRows([row, inner, impure]).map(({ row }) => row)).toEqual([impure]);
    const runs = strongRuns(text, { minScore: 30, maxPeriod: 3 });
    expect([uncovered(text, runs, [row]), uncovered(text, runs, [inner, later])]).toEqual([[], runs]);
    expect(runs).not.toEqual([]);
  });
});

describe.each(["real", "shrunk"])("with %s tiles", (tiles) => {
  describe.each(SCORE_SETS)("and the scores %i,%i,%i", (...scores) => {
    let found: { name: string; text: string; options: object; rows: object[] }[];
    const cases = () =>
      (found ??= seeds(12).map((seed) => {
        const random = seeded(1000 * seed + SCORE_SETS.findIndex((set) => `${set}` === `${scores}`));
        const written = [(text) => text, asRna, (text) => inMixedCase(random, text)][seed % 3];
        const text = written(landscape(random, 12));
        const minScore = [1, 8, 25, 100][seed % 4] * scores[0];
        const maxPeriod = pick(random, [6, 40, 150, 150, 400]);
        const options = { scores, minScore, maxPeriod, sensitive: seed >= 8, minBits: 0, maxUnknown: seed % 3 };
        if (tiles === "shrunk") options.sizes = shrunkTiles(random, maxPeriod);
        return { name: `seed ${seed}, ${JSON.stringify(options)}`, text, options, rows: repeatsOf(text, options) };
      }));

    test("every row is true, and in its place", () => {
      for (const { name, text, rows, options } of cases()) expect(untrueRows(text, rows, options), name).toEqual([]);
      expect(cases().flatMap(({ rows }) => rows.filter(({ identity }) => identity < 100)).length).toBeGreaterThan(30);
    });

    test("no strong run is missed", () => {
      let count = 0;
      for (const { name, text, rows, options } of cases()) {
        const runs = strongRuns(text, options);
        expect(uncovered(text, runs, rows), name).toEqual([]);
        expect(unnamed(text, runs, rows, scores), name).toEqual([]);
        count += runs.length;
      }
      expect(count).toBeGreaterThan(1000);
    });

    test("no row is redundant", () => {
      for (const { name, rows, options } of cases())
        if (!options.sensitive) expect(redundantRows(rows), name).toEqual([]);
    });
  });
});

test("a row is dropped where a longer one of its period, which starts later, scores the same", () => {
  const rows = repeatsOf("ATTATTATTATATTATTTTTTTATATATTTAAATAAATTTTATTAT", { minScore: 16 });
  expect(redundantRows(rows)).toEqual([]);
});

test("the promises hold for every short text", () => {
  const options = { scores: [2, 1, 1], minScore: 1 };
  const broken = [...everyText("AC", 11), ...everyText("ATUN", 5)].filter((text) => {
    const rows = repeatsOf(text, options);
    return untrueRows(text, rows, options).length + uncovered(text, strongRuns(text, options), rows).length > 0;
  });
  expect(broken).toEqual([]);
});

test("rows that bridge long stretches of unknown letters are true", () => {
  let bridged = 0;
  for (const seed of seeds(40)) {
    const random = seeded(seed);
    const maxUnknown = 6 + random(95);
    const unit = noise(random, 1 + random(pick(random, [6, 60])));
    const array = mutated(random, copiesOf(unit, 6000), pick(random, [10, 60]));
    // Each stretch replaces as many bases, or is inserted.
    const text = array.replace(/.{1500}/g, (part) => {
      const length = maxUnknown - random(3);
      return part.slice(0, 1500 - length * random(2)) + "N".repeat(length);
    });
    const sizes = { ...shrunkTiles(random, 60), chunkRows: 1024 };
    const options = { scores: pick(random, SCORE_SETS.slice(0, 3)), minScore: 50, maxPeriod: 60, maxUnknown, sizes };
    const rows = repeatsOf(text, options);
    expect(untrueRows(text, rows, options), `seed ${seed}`).toEqual([]);
    bridged += rows.filter(({ start, end }) => text.slice(start, end).includes("N")).length;
  }
  expect(bridged).toBeGreaterThan(30);
});
