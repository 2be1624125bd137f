import { expect, test } from "vitest";
import { seeded } from "../../bench/texts.js";
import { classCode, otherStrandOf, setsOf, textOf } from "../../src/units/base-sets.js";
import { basicUnitOf } from "../../src/units/basic-unit.js";
import { motifOf } from "../../src/units/classes.js";
import { Comparison, INSERTED } from "../../src/units/comparison.js";
import { Grouping } from "../../src/units/grouping.js";
import { KnownUnits } from "../../src/units/known-units.js";
import { mutated, noise, primitiveUnit } from "../support/arrays.js";

const sets = (text) => setsOf(Buffer.from(text));
const turned = (text, by) => text.slice(by) + text.slice(0, by);
const reversed = (text) => textOf(otherStrandOf(sets(text)));
const classOf = (text) => motifOf(Buffer.from(text)).class;

function editDistance(a, b) {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (const [index, base] of [...a].entries()) {
    const row = [index + 1];
    for (let at = 0; at < b.length; at++)
      row.push(Math.min(above[at] + (base !== b[at]), above[at + 1] + 1, row[at] + 1));
    above = row;
  }
  return above[b.length];
}

test("a comparison finds the edit distance, and its columns have no more edits", () => {
  const [random, comparison] = [seeded(1), new Comparison()];
  for (let round = 0; round < 200; round++) {
    const unit = noise(random, 30 + random(150));
    const query = unit.slice(0, 8) + mutated(random, unit.slice(8, -8), random(150)) + unit.slice(-8);
    const distance = comparison.distance(sets(query), sets(unit), { strand: "+", at: 0, column: 0 }, 0.4);
    const edits = editDistance(query, unit);
    expect(distance * Math.max(query.length, unit.length)).toBeCloseTo(edits);
    const columns = [...comparison.columns().subarray(0, query.length)];
    const paired = columns.filter((column) => column !== INSERTED).length;
    const matches = columns.filter((column, at) => unit[column] === query[at]).length;
    expect(query.length - matches + unit.length - paired).toBe(edits);
  }
});

test("short units have the same code just where they have the same class", () => {
  const random = seeded(2);
  const units = Array.from({ length: 2000 }, () => noise(random, 1 + random(12)));
  for (const unit of units) expect(classCode(sets(unit))).toBe(classCode(sets(classOf(unit))));
  expect(new Set(units.map((unit) => classCode(sets(unit)))).size).toBe(new Set(units.map(classOf)).size);
});

test("among many known units, a turned unit finds its own, its strand and its first base", () => {
  const random = seeded(3);
  const texts = Array.from({ length: 300 }, (_, id) => primitiveUnit(random, id < 6 ? 7 + id : 30 + random(300)));
  const known = new KnownUnits(texts.map((text, id) => ({ name: `${id}`, bases: sets(text) })));
  for (const [id, text] of texts.entries()) {
    const [strand, onStrand] = random(2) ? ["+", text] : ["-", reversed(text)];
    const unit = turned(onStrand, random(text.length));
    const placed = known.place(Buffer.from(unit));
    expect([placed.family.name, placed.strand, turned(unit, placed.turn)]).toEqual([`${id}`, strand, onStrand]);
    const dimer = new KnownUnits([{ name: "dimer", bases: sets(text + mutated(random, text, 30)) }]);
    if (id >= 6 && id < 40) expect(turned(unit, dimer.place(Buffer.from(unit)).turn)).toBe(onStrand);
    if (id >= 6) expect(known.place(Buffer.from(mutated(random, unit, 450)))?.family.name ?? `${id}`).toBe(`${id}`);
  }
  expect(known.place(Buffer.from(noise(random, 171)))).toBeUndefined();
});

test("a higher-order unit gives its monomer, and any other itself", () => {
  const random = seeded(4);
  const monomer = noise(random, 171);
  const block = Array.from({ length: 12 }, () => mutated(random, monomer, 100)).join("");
  expect(classOf(textOf(basicUnitOf(sets(block), new Comparison())))).toBe(classOf(monomer));
  expect(textOf(basicUnitOf(sets(monomer), new Comparison()))).toBe(monomer);
});

test.each([50, 171, 700])(
  "variants of %i bases, 12% from their ancestor, are one family with its consensus",
  (period) => {
    const [random, grouping] = [seeded(period), new Grouping()];
    const ancestors = [noise(random, period), noise(random, period)];
    for (let array = 0; array < 120; array++) {
      const unit = turned(mutated(random, ancestors[array % 2], 120), random(period));
      grouping.add(sets(random(2) ? unit : reversed(unit)), 2000);
    }
    grouping.finish();
    const families = grouping.groups.filter(({ parent }) => !parent).sort((a, b) => b.weight - a.weight);
    expect(families[0].weight + families[1].weight).toBeGreaterThanOrEqual(116 * 2000);
    expect(
      families
        .slice(0, 2)
        .map(({ unit }) => classOf(textOf(unit)))
        .sort(),
    ).toEqual(ancestors.map(classOf).sort());
  },
);
