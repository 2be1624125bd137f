// The right period, the right unit and no other rows, on arrays whose make-up is known.
import { describe, expect, test } from "vitest";
import { changed, randomBases } from "../../bench/planted.js";
import { approximateRepeats } from "../../src/api/approximate.js";
import { copiesOf, landscape, noise, primitiveUnit, repeatsOf } from "../support/arrays.js";
import { fasta, file, repetend } from "../support/command.js";
import { seeded, seeds } from "../support/generate.js";

const worn = (random, text, percent) => `${changed(random, Buffer.from(text), percent)}`;
const otherStrand = (text) =>
  Array.from(text, (base) => "TGCA"["ACGT".indexOf(base)])
    .reverse()
    .join("");
const longRows = (text, options) =>
  approximateRepeats(text, options).filter(({ start, end }) => 5 * (end - start) > text.length);
const periodsOf = (rows) => rows.map(({ period }) => period).sort((a, b) => a - b);

describe.each([{}, { sensitive: true }])("with %j", (options) => {
  test.each([
    [68, 2],
    [171, 11],
    [42, 17],
  ])("monomers of %i in blocks of %i have a row at each order", (monomer, order) => {
    const random = seeded(order);
    const unit = primitiveUnit(random, monomer);
    const block = Array.from({ length: order }, () => worn(random, unit, 12)).join("");
    const [basic, ...others] = periodsOf(longRows(worn(random, block.repeat(20), 1.5), options));
    expect(Math.abs(basic - block.length / order)).toBeLessThanOrEqual(2);
    expect(others).toEqual([block.length]);
  });

  test("an array without a higher order has one row", () => {
    for (const seed of seeds(10)) {
      const random = seeded(seed);
      const unit = primitiveUnit(random, 20 + random(200));
      expect(periodsOf(longRows(worn(random, unit.repeat(60), 10), options))).toEqual([unit.length]);
    }
  });
});

describe.each([(text) => text, otherStrand])("on strand %#", (written) => {
  const rowsOf = (text) => approximateRepeats(written(text));

  test("a weak divisor does not hide the unit", () => {
    expect(rowsOf(`${"GAA".repeat(8)}${"GAAGGA".repeat(60)}${"GAA".repeat(10)}`)).toContainEqual(
      expect.objectContaining({ period: 6, identity: expect.closeTo(98, 0) }),
    );
  });

  test("a pure tract inside another of its period has a row", () => {
    const rows = rowsOf("ATTTT".repeat(70) + "ATTTC".repeat(50) + "ATTTT".repeat(70));
    expect(rows.map(({ period, identity }) => [period, identity])).toEqual([
      [5, 94.7],
      [5, 100],
    ]);
  });

  test("neighbours give no row of a unit made of both", () => {
    expect(periodsOf(rowsOf("CAGG".repeat(20) + "CAGA".repeat(10)))).toEqual([4, 4]);
  });

  test("one short copy does not decide the unit", () => {
    const unit = primitiveUnit(seeded(5), 100);
    expect(rowsOf(unit + unit.slice(0, 30) + unit.slice(60) + unit.repeat(8))).toMatchObject([
      { period: 100, score: 1730 },
    ]);
  });
});

test("copies that are too far from each other for the scores are found by their unit", () => {
  const random = seeded(2);
  const array = worn(random, primitiveUnit(random, 600).repeat(30), 14);
  const [row] = longRows(array);
  expect([row.period, row.end - row.start > 0.9 * array.length]).toEqual([600, true]);
});

describe("the sensitive search", () => {
  test("finds old arrays that the usual one does not", () => {
    const arrays = seeds(20).map((seed) => worn(seeded(seed), primitiveUnit(seeded(seed + 50), 90).repeat(15), 24));
    const found = (options) => arrays.filter((array) => longRows(array, options).length > 0).length;
    expect(found({})).toBeLessThan(6);
    expect(found({ sensitive: true })).toBeGreaterThan(15);
  });

  test.each([50, 80])(
    "finds next to nothing in random DNA of %i%% A and T, where its scores alone find much",
    (percent) => {
      const dna = randomBases(seeded(percent), 200_000, percent);
      expect(approximateRepeats(dna, { sensitive: true }).length).toBeLessThanOrEqual(1);
      expect(approximateRepeats(dna, { sensitive: true, minBits: 0 }).length).toBeGreaterThan(20);
    },
  );

  test("only loses rows by minBits, on both engines", () => {
    const text = landscape(seeded(7), 40);
    const all = approximateRepeats(text, { sensitive: true, minBits: 0 });
    for (const [minBits, engine] of [
      [10, "simd"],
      [22, "portable"],
      [100, "simd"],
    ]) {
      expect(approximateRepeats(text, { sensitive: true, minBits, engine })).toEqual(
        all.filter(({ bits }) => bits >= minBits),
      );
    }
  });
});

test("a tract of A and T has fewer bits where they are common", () => {
  const bitsIn = (percent) => {
    const flank = `${randomBases(seeded(1), 600, percent)}`;
    return approximateRepeats(`${flank}G${"AAT".repeat(20)}G${flank}`, { minLength: 60, maxPeriod: 3 })[0].bits;
  };
  // 57 bases beyond the unit, at 2 bits each and at 1.4, less 1.6 for the period.
  expect(Math.abs(bitsIn(50) - 112)).toBeLessThan(6);
  expect(Math.abs(bitsIn(80) - 75)).toBeLessThan(6);
});

test("up to maxUnknown letters in a row are mismatches, and none gets into the unit", () => {
  const rowsWith = (gap, maxUnknown) =>
    approximateRepeats(`${"CAG".repeat(20)}${gap}${"CAG".repeat(20)}`, { maxUnknown }).map(({ cigar }) => cigar);
  expect([rowsWith("NRN", 2), rowsWith("NRN", 3)]).toEqual([["60=", "60="], ["60=3X60="]]);
  const [row] = approximateRepeats(`${"GATTACNGGCTC".repeat(20)}${"GATTACTGGCTC".repeat(2)}`, { maxUnknown: 1 });
  expect(row).toMatchObject({ start: 0, end: 264, unit: "GATTACTGGCTC" });
});

test.each([20, 45, 70, 100])("a stretch of %i unknown letters inside a long array is so many mismatches", (length) => {
  for (const period of [2, 7, 30, 171]) {
    const random = seeded(length + period);
    const array = copiesOf(primitiveUnit(random, period), 4000);
    const text = array.slice(0, 2000) + "N".repeat(length) + array.slice(2000 + length);
    for (const sensitive of [false, true]) {
      const cigars = approximateRepeats(text, { sensitive, maxUnknown: 100 }).map(({ cigar }) => cigar);
      expect(cigars, `period ${period}`).toEqual([`2000=${length}X${2000 - length}=`]);
    }
  }
});

test("unknown letters are bridged behind a mismatch and far from the seed, and where they were inserted", () => {
  const cigarsOf = (text, options) => repeatsOf(text, { maxPeriod: 200, ...options }).map(({ cigar }) => cigar);
  const array = copiesOf("GATTACTGGCTC", 9000);
  const text = `${array.slice(0, 5997)}A${array.slice(5998, 6000)}${"N".repeat(60)}${array.slice(6060)}`;
  const sizes = { tile: 1000, margin: 600, chunkRows: 1024 };
  expect(cigarsOf(text, { maxUnknown: 60, sizes })).toEqual(["5997=1X2=60X2940="]);
  const satellite = copiesOf(primitiveUnit(seeded(1), 171), 3000);
  for (const length of [20, 60]) {
    const gapped = satellite.slice(0, 1500) + "N".repeat(length) + satellite.slice(1500);
    expect(cigarsOf(gapped, { maxUnknown: 100 })).toEqual([`1500=${length}I1500=`]);
  }
});

test.each([23, 54, 150, 235])("an old array that was looked for in vain hides no young one behind it: %i", (seed) => {
  const random = seeded(seed);
  const monomer = primitiveUnit(random, 147);
  const old = worn(random, monomer.repeat(12), 25);
  const young = worn(random, worn(random, monomer, 25).repeat(2), 1);
  const rows = approximateRepeats(old + young + noise(random, 300));
  expect(rows.some(({ start, end }) => start < old.length + 50 && end > old.length + young.length - 50)).toBe(true);
});

test("what the search leaves out gets a note", () => {
  const random = seeded(3);
  const notesOf = (text, options) => {
    const notes = [];
    return { rows: approximateRepeats(text, { ...options, onWarning: (note) => notes.push(note) }).length, notes };
  };
  expect(notesOf(worn(random, primitiveUnit(random, 203).repeat(8), 6), { maxPeriod: 200 })).toEqual({
    rows: 0,
    notes: [expect.stringMatching(/left out 1 repeat with a unit just above maxPeriod 200/)],
  });
  const dense = file("dense.fa", fasta([["s", noise(random, 50_000, "AAT")]]));
  expect(repetend([dense, "--approximate", "--count"]).stderr).toMatch(
    /in [\d.]+% of the bases.*passed over some seeds/,
  );
});
