// The figures of the suite truth are only as good as its scoring.
import { expect, test } from "vitest";
import { changed, higherOrderArrays, plantedArrays } from "../../bench/planted.js";
import { bothOrders, recovery } from "../../bench/recovery.js";
import { bedRows, namedRival, timed, trfRows } from "../../bench/rivals.js";
import { seeded } from "../../bench/texts.js";

const row = (start, end, period) => ({ start, end, period });
const array = { ...row(1000, 2000, 100), percentChanged: 25 };

test.each([
  ["half of it", [row(1500, 2100, 100)], { found: 100, whole: 0, bases: 50, rowsAnArray: 1 }],
  ["a base less", [row(1501, 2100, 100)], { found: 0, rowsAnArray: undefined }],
  ["90% of it", [row(1100, 2000, 95)], { found: 100, whole: 100 }],
  ["a period 6% off", [row(1000, 2000, 106)], { found: 0, bases: 100 }],
  ["no period", [row(1000, 2000, NaN)], { found: 0, bases: 100 }],
  ["short pieces", [row(1000, 1400, 100), row(1300, 1700, 100)], { found: 0, bases: 70 }],
  ["a multiple too", [row(1000, 2000, 100), row(1000, 2000, 200), row(0, 1100, 7)], { bases: 100, rowsAnArray: 2 }],
])("an array and rows with %s", (_, rows, expected) => {
  expect(recovery(rows, [array])).toMatchObject(expected);
});

test("the most changed arrays are counted apart", () => {
  const exact = { ...row(3000, 4000, 5), percentChanged: 0 };
  expect(recovery([exact], [array, exact])).toMatchObject({ found: 50, foundOfMostChanged: 0 });
});

test.each([
  [[50, 200], 100],
  [[50], 0],
  [[50, 50], 0],
  [[50, 100, 200], 0],
])("a higher-order array with long rows at %j", (periods, expected) => {
  const rows = [row(0, 100, 3), ...periods.map((period) => row(0, 4000, period))];
  expect(bothOrders(rows, [{ ...row(0, 4000, 200), monomer: 50 }])).toBe(expected);
});

test("arrays are where they are said to be", () => {
  const { bases, arrays } = plantedArrays(seeded(1));
  const exact = arrays.filter(({ percentChanged }) => percentChanged === 0);
  expect(exact).toHaveLength(120);
  for (const { start, end, period } of exact)
    expect(bases.subarray(start + period, end).equals(bases.subarray(start, end - period))).toBe(true);
});

test("the seed picks the sample", () => {
  const [first, again, other] = [1, 1, 2].map((seed) => higherOrderArrays(seeded(seed)).bases);
  expect([first.equals(again), first.equals(other)]).toEqual([true, false]);
});

test("as many bases change as was asked", () => {
  const bases = changed(seeded(1), Buffer.alloc(1e5, "A"), 25);
  expect(bases.length / 1e5).toBeCloseTo(1, 2);
  // Substitutions, and the three quarters of insertions that are not an A.
  expect(bases.filter((base) => base !== 65).length / 1e5).toBeCloseTo(0.25 * (0.8 + 0.075), 2);
});

test("rows are read without their headings", () => {
  expect(bedRows("Threads: 1\n#name\tstart\tend\ns\t0\t30\t3\ns\t40\t60\n")).toEqual([row(0, 30, 3), row(40, 60, NaN)]);
  expect(trfRows("@s\n1 30 3 10.0 3 100 0 60\n")).toEqual([{ ...row(0, 30, 3), score: 60 }]);
  expect(bedRows("")).toEqual([]);
});

test("a rival may have a name, and a failure has a message", () => {
  expect(namedRival("mine=bin/find --k=3")).toEqual({ name: "mine", command: "bin/find --k=3" });
  expect(namedRival("find --k=3")).toEqual({ name: "find --k=3", command: "find --k=3" });
  expect(timed("echo broken >&2; exit 2", [], 1).failure).toBe("broken");
});
