// Arrays that were planted are found, at their period and with their consensus.
import { describe, expect, test } from "vitest";
import { approximateRepeats } from "../../src/api/approximate.js";
import { untrueRows } from "../support/alignment.js";
import { copiesOf, mutated, noise, primitiveUnit, repeatsOf, shrunkTiles } from "../support/arrays.js";
import { pick, seeded, seeds } from "../support/generate.js";

function planted(random, array) {
  const start = random(500);
  return { text: noise(random, start) + array + noise(random, random(500)), start, end: start + array.length };
}

/** The rows that cover nine tenths of an array. */
const rowsOver = (rows, { start, end }) =>
  rows.filter((row) => Math.min(row.end, end) - Math.max(row.start, start) >= 0.9 * (end - start));

/** Whether each row of the unit's period has that unit. */
const haveUnit = (rows, unit) =>
  rows.filter(({ period }) => period === unit.length).map((row) => (unit + unit).includes(row.unit));

/** A unit with another base at one place in every so many. */
const variantOf = (unit, spacing, place) =>
  Array.from(unit, (base, at) => (at % spacing === place ? "CGTA"["ACGT".indexOf(base)] : base)).join("");

describe("a plain case has the row that the definition gives", () => {
  const half = "GATTC".repeat(8);

  test.each([
    ["no edit", half + half, { end: 80, copies: 16, score: 160, identity: 100, cigar: "80=" }],
    ["a part of a copy", `${half}GA`, { end: 42, copies: 8.4, score: 84, identity: 100, cigar: "42=" }],
    ["a mismatch", `${half}GCTTC${half}`, { end: 85, copies: 17, score: 161, identity: 98.8, cigar: "41=1X43=" }],
    ["an insertion", `${half}GACTTC${half}`, { end: 86, copies: 17, score: 163, identity: 98.8, cigar: "42=1I43=" }],
    ["a deletion", `${half}GTTC${half}`, { end: 84, copies: 17, score: 161, identity: 98.8, cigar: "41=1D43=" }],
    ["an odd first copy", `GATTCGATAC${half}`, { end: 50, copies: 10, score: 91, identity: 98, cigar: "8=1X41=" }],
  ])("%s", (_, text, row) => {
    expect(approximateRepeats(text)).toMatchObject([{ start: 0, period: 5, unit: "GATTC", ...row }]);
  });

  test.each(["N", "n", "R", "-"])("%s ends a repeat", (letter) => {
    expect(approximateRepeats(half + letter + half.slice(1))).toMatchObject([
      { start: 0, end: 40, unit: "GATTC" },
      { start: 41, end: 80, unit: "ATTCG" },
    ]);
  });

  test("the least score is enough", () => {
    expect([24, 25].map((length) => approximateRepeats("A".repeat(length)).length)).toEqual([0, 1]);
  });
});

/** A unit, and the rows over an array of it with 4 edits in 100 bases. */
function wornArray(period, seed) {
  const random = seeded(1000 * seed + period);
  const unit = primitiveUnit(random, period);
  const array = planted(random, mutated(random, copiesOf(unit, 200 + 15 * period + random(period)), 40));
  return { seed, unit, rows: rowsOver(approximateRepeats(array.text), array) };
}

const wornArrays = (period) => seeds(period < 500 ? 10 : 2).map((seed) => wornArray(period, seed));

const PERIODS = [1, 2, 3, 4, 6, 7, 12, 15, 16, 17, 31, 32, 33, 63, 64, 65, 171, 500, 2000];

test.each(PERIODS)("a worn array of period %i is found once at that period, with its consensus", (period) => {
  for (const { seed, unit, rows } of wornArrays(period)) {
    expect(haveUnit(rows, unit), `seed ${seed}`).toEqual([true]);
  }
});

test("a consensus gains the G of GGG that most copies have", () => {
  const { unit, rows } = wornArray(33, 30);
  expect(haveUnit(rows, unit)).toEqual([true]);
});

test("a worn array has no second row that scores less, at a longer period or one a base shorter", () => {
  const needless = PERIODS.flatMap((period) =>
    wornArrays(period).flatMap(({ rows }) => {
      const basic = rows.find((row) => row.period === period);
      return rows.filter((row) => row.period >= period - 1 && row.score < basic.score);
    }),
  );
  expect(needless).toEqual([]);
});

describe("a gap that is too long for the band is bridged", () => {
  const GAPS = [6, 8, 10, 12, 16, 30, 60];

  test.each([6, 68, 171, 1000])("in a perfect array of period %i, at its true cost", (period) => {
    const random = seeded(period);
    const half = copiesOf(primitiveUnit(random, period), period * Math.max(10, Math.ceil(3000 / period)));
    for (const gap of GAPS) {
      for (const second of [noise(random, gap) + half, ...(2 * gap < period ? [half.slice(gap)] : [])]) {
        const text = half + second;
        const whole = approximateRepeats(text).filter(({ start, end }) => start === 0 && end === text.length);
        expect(whole, `a gap of ${gap}`).toMatchObject([{ period }]);
        expect(whole[0].score).toBeGreaterThanOrEqual(
          2 * (half.length + Math.min(half.length, second.length)) - 7 * gap,
        );
        expect(untrueRows(text, period < 100 ? whole : [])).toEqual([]);
      }
    }
  });

  test.each([8, 10, 25])("a worn array with an insertion of %i in every 10 kb is covered, over many tiles", (gap) => {
    const random = seeded(gap);
    const unit = primitiveUnit(random, 171);
    const text = Array.from({ length: 100 }, () => mutated(random, unit.repeat(60), 20) + noise(random, gap)).join("");
    const rows = approximateRepeats(text).filter(({ period }) => period === 171);
    expect(rows.length).toBeLessThan(4);
    expect(rows.reduce((sum, { start, end }) => sum + end - start, 0)).toBeGreaterThan(0.999 * text.length);
  });
});

function expectLongPeriod(period) {
  const random = seeded(period);
  const unit = primitiveUnit(random, period);
  // Each base is wrong in one copy at most, so that the majority is always right.
  const array = planted(random, [0, 1, 2, 3].map((copy) => variantOf(unit, 100, 20 * copy + 10)).join(""));
  const [allowed, barred] = [period, period - 1].map((maxPeriod) => approximateRepeats(array.text, { maxPeriod }));
  expect(haveUnit(rowsOver(allowed, array), unit)).toEqual([true]);
  expect(barred.filter((row) => row.period >= period)).toEqual([]);
}

test.each([10_000, 40_000, 100_000])("an array of period %i is found if the greatest period allows", expectLongPeriod);

test.each([
  ["two copies with 3 edits in 100 bases", [40, 400], 2, 15, [2, 7, 7]],
  ["ten copies with 10 edits in 100 bases", [10, 200], 10, 100, [2, 7, 7]],
  ["twenty copies with 15 edits in 100 bases, at mild scores,", [10, 100], 20, 150, [2, 3, 5]],
])("nine in ten arrays of %s are found at about their period", (_, [least, most], copies, edits, scores) => {
  const found = seeds(100).filter((seed) => {
    const random = seeded(seed);
    const unit = primitiveUnit(random, least + random(most - least));
    const array = planted(random, mutated(random, unit.repeat(copies), edits));
    const rows = rowsOver(approximateRepeats(array.text, { scores }), array);
    return rows.some(({ period }) => Math.abs(period - unit.length) <= 0.05 * unit.length);
  });
  expect(found.length / seeds(100).length).toBeGreaterThanOrEqual(0.9);
});

test.each([
  ["clearly better has a row of its own", 10, [100, 400]],
  ["hardly better has none", 100, [100]],
])("a higher-order unit that scores %s", (_, spacing, periods) => {
  for (const seed of seeds(5)) {
    const random = seeded(seed);
    const monomer = primitiveUnit(random, 100);
    const array = planted(
      random,
      [2, 4, 6, 8]
        .map((place) => variantOf(monomer, spacing, place))
        .join("")
        .repeat(12),
    );
    const found = rowsOver(approximateRepeats(array.text), array).map(({ period }) => period);
    expect(found.sort(), `seed ${seed}`).toEqual(periods);
  }
});

describe("an array over many tiles is one row at its period", () => {
  test.each([2, 171])("of the real size, at period %i", (period) => {
    const random = seeded(period);
    const unit = primitiveUnit(random, period);
    const array = planted(random, mutated(random, copiesOf(unit, 700_000), 30));
    const rows = approximateRepeats(array.text);
    expect([haveUnit(rows, unit), haveUnit(rowsOver(rows, array), unit)]).toEqual([[true], [true]]);
  });

  test("of shrunk sizes", () => {
    for (const seed of seeds(40)) {
      const random = seeded(seed);
      const unit = primitiveUnit(random, 1 + random(pick(random, [6, 60])));
      const array = planted(random, mutated(random, copiesOf(unit, 6000), pick(random, [0, 10, 40])));
      const rows = repeatsOf(array.text, { maxPeriod: 100, sizes: shrunkTiles(random, 100) });
      expect(haveUnit(rowsOver(rows, array), unit), `seed ${seed}`).toEqual([true]);
      expect(untrueRows(array.text, rows), `seed ${seed}`).toEqual([]);
    }
  });
});

test("random bases have next to no repeats", () => {
  expect(approximateRepeats(noise(seeded(1), 200_000)).length).toBeLessThan(3);
});
