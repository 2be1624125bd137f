// The library's inputs, options and results.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fibonacci } from "../../bench/texts.js";
import { countRuns, findRuns, lyndonArray, runBatches, squares } from "../../src/api/index.js";
import { NO_WASM, node } from "../support/command.js";
import { repetitive, seeded } from "../support/generate.js";
import { keeps, naiveRuns, triples } from "../support/oracle.js";

const sample = repetitive(seeded(5), 1500, { symbols: [0, 1, 2, 3] });
const expected = naiveRuns(sample);
const as = (...values) => Array.from(sample, (index) => values[index]);

describe.each(["simd", "portable"])("%s", (engine) => {
  test.each(
    Object.entries({
      Int8Array: Int8Array.from(as(-128, -1, 0, 127)),
      Uint32Array: Uint32Array.from(as(0, 2 ** 32 - 1, 2 ** 31, 1 << 8)),
      "an unaligned view": new Uint16Array([7, ...as(1, 256, 257, 0)]).subarray(1),
      BigUint64Array: BigUint64Array.from(as(0n, 2n ** 63n, 2n ** 63n + 1n, 1n)),
      Float32Array: Float32Array.from(as(0.5, -0.5, Infinity, -Infinity)),
      "zeros of either sign": Float64Array.from(as(0, 1.5, 2, 3), (value, at) => (value === 0 && at % 2 ? -0 : value)),
      "integers 256 apart": as(0, 256, 1, 255),
      "large integers close together": as(2 ** 50, 2 ** 50 + 1, 2 ** 50 + 2 ** 16, 2 ** 50 - 3),
      "integers 2³² apart": as(0, 2 ** 32, 1, -(2 ** 32)),
      bigints: as(1n, 2n ** 80n, 2n ** 80n + 1n, -1n),
      "huge bigints": as(2n ** 63_999n, 2n ** 63_999n - 1n, -(2n ** 63_999n), 2n ** 70_000n),
      "strings of digits": as("1", "#1", "##1", "01"),
      "long strings": as(...["a", "b", "c", ""].map((last) => "x".repeat(16_383) + last)),
      strings: as("", "constructor", "é", "e\u0301"),
      "a string outside ASCII": as("\0", "\x80", "\ufffd", "Ā").join(""),
      "an array-like": { ...as(1, 2, 3, 4), length: sample.length },
    }),
  )("%s", (_, input) => expect(triples(findRuns(input, { engine }))).toEqual(expected));

  test.each([127, 128, 129, 300])("a string with %i characters outside ASCII", (count) => {
    const alphabet = Array.from({ length: count }, (_, k) => String.fromCharCode(0x400 + k)).join("");
    const [ascii, rest] = ["xy".repeat(5000), `${alphabet}\0${alphabet.at(-1)}${alphabet}${alphabet}`];
    const inRest = naiveRuns(rest).map(([start, end, period]) => [ascii.length + start, ascii.length + end, period]);
    expect(triples(findRuns(ascii + rest, { engine }))).toEqual([[0, ascii.length, 2], ...inRest]);
  });

  test("a string's symbols are code points, lone surrogates included", () => {
    const part = fc.constantFrom("\ud83d", "\ud83e", "\ude00", "\ude01", "a", "😀", "😁");
    const repeated = fc
      .tuple(fc.array(part, { maxLength: 4 }), fc.nat(4))
      .map(([parts, times]) => parts.join("").repeat(times));
    const property = fc.property(fc.array(repeated), fc.nat(8), (parts, minLength) => {
      const points = [...parts.join("")];
      const unitAt = (index) => points.slice(0, index).join("").length;
      const inUnits = naiveRuns(points).map(([start, end, period]) => [
        unitAt(start),
        unitAt(end),
        unitAt(start + period) - unitAt(start),
      ]);
      expect(triples(findRuns(parts.join(""), { engine, minLength }))).toEqual(inUnits.filter(keeps({ minLength })));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test("minCopies is length ÷ period, whatever the rounding", () => {
    expect(countRuns("abcdeabcdea", { engine, minCopies: 2.2 })).toBe(1);
    expect(countRuns("abcdeabcdea", { engine, minCopies: 2.21 })).toBe(0);
    expect(countRuns("aaaa", { engine, minCopies: Infinity })).toBe(0);
  });
});

test("compare alone decides which symbols are the same", () => {
  const compare = (a, b) => a.toLowerCase().localeCompare(b.toLowerCase());
  expect(triples(findRuns("xAbaB", { compare }))).toEqual([[1, 5, 2]]);
  expect([...lyndonArray([3n, 2n, 1n], { compare: (a, b) => b - a })]).toEqual([3, 2, 1]);
});

test("runs by index", () => {
  const runs = findRuns("bananatree");
  expect([runs.at(0), runs.at(-1), runs.at(2)]).toEqual([
    { start: 1, end: 6, period: 2 },
    { start: 8, end: 10, period: 1 },
    undefined,
  ]);
});

test("squares come run by run and never split a pair", () => {
  expect([...squares("banana😀😀😀")].map(({ start, period }) => [start, period])).toEqual([
    [1, 2],
    [2, 2],
    [6, 2],
    [8, 2],
  ]);
});

test("live iterators do not disturb each other", () => {
  const texts = [fibonacci(50_000), repetitive(seeded(1), 50_000)];
  const iterators = texts.map((text) => runBatches(text)[Symbol.iterator]());
  const found = [[], []];
  for (let live = true; live; ) {
    const batches = iterators.map((iterator) => iterator.next().value);
    findRuns(sample);
    for (const [index, batch] of batches.entries()) found[index].push(...triples(batch ?? []));
    live = batches.some(Boolean);
  }
  expect(found.map(String)).toEqual(texts.map((text) => String(triples(findRuns(text, { engine: "portable" })))));
});

test("a batch outlives the loop that it was taken from", () => {
  const [first] = runBatches("bananatree");
  findRuns("zzz");
  expect(triples(first)).toEqual([
    [1, 6, 2],
    [8, 10, 1],
  ]);
});

test.each([
  [() => findRuns(5), TypeError, /input/],
  [() => findRuns(new DataView(new ArrayBuffer(2))), TypeError, /input/],
  [() => findRuns([1, "1"]), TypeError, /input\[1\].*compare/],
  [() => findRuns(new Float32Array([1, Number.NaN])), RangeError, /input\[1\] is NaN/],
  [() => findRuns("aa", 3), TypeError, /options/],
  [() => findRuns("aa", { minlength: 3 }), TypeError, /minlength/],
  [() => findRuns("aa", { minLength: "3" }), TypeError, /minLength/],
  [() => findRuns("aa", { maxPeriod: 1.5 }), RangeError, /maxPeriod/],
  [() => findRuns("aa", { minCopies: Number.NaN }), RangeError, /minCopies/],
  [() => findRuns("aa", { engine: "gpu" }), RangeError, /engine/],
  [() => findRuns("ab", { compare: (a, b) => a > b }), TypeError, /compare must return a number/],
  [() => findRuns("aab", { compare: (a, b) => (a === b ? 0 : 1) }), TypeError, /compare gives 1 .*other way round/],
  [() => findRuns("aab", { compare: (a, b) => (a > b ? 1 : 0), engine: "portable" }), TypeError, /and 0 the other way/],
  [() => lyndonArray("aab", { compare: (a, b) => (a === b ? 0 : -1) }), TypeError, /input\[2\] and input\[1\]/],
  [() => findRuns("abb", { compare: (a, b) => (a > b ? 1 : -1) }), TypeError, /input\[0\] and itself/],
  [() => findRuns([...Array(999).keys()], { compare: (a, b) => a - b, engine: "simd" }), RangeError, /simd.*distinct/],
  [() => runBatches(null), TypeError, /input/],
  [() => squares("a", { minPeriod: 0 }), RangeError, /minPeriod/],
])("a wrong argument is named: %s", (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});

test("the portable engine serves where WebAssembly is refused", () => {
  const script = `const { countRuns } = await import("repetend");
    console.log(countRuns("bananatree"));
    try { countRuns("aa", { engine: "simd" }); } catch (error) { console.log(error.message); }`;
  expect(node([...NO_WASM, "--input-type=module", "-e", script]).stdout).toMatch(/^2\n.*WebAssembly/);
});

describe("values that V8 hashes alike do not pile up in a Map", () => {
  const weakHash = (key) => {
    if (typeof key === "bigint") return BigInt.asUintN(64, key);
    if (typeof key !== "string") return undefined;
    if (key.length > 16_383) return key.length;
    return /^\d{1,16}$/.test(key) ? key % 2 ** 16 : undefined;
  };

  test.each(
    Object.entries({
      "bigints with the same low bits": (k) => BigInt(k) << 64n,
      "huge bigints": (k) => BigInt(k) << 70_000n,
      "long strings": (k) => String(k).padStart(20_000, "x"),
      "strings that are integers": (k) => String(k * 2 ** 16),
    }),
  )("%s", (_, make) => {
    const indices = Array.from({ length: 600 }, (_, at) => at % 200);
    const input = indices.map(make);
    const expected = naiveRuns(indices);
    const { set } = Map.prototype;
    const piles = {};
    Map.prototype.set = function (key, value) {
      const hash = weakHash(key);
      if (hash !== undefined) piles[hash] = (piles[hash] ?? 0) + 1;
      return set.call(this, key, value);
    };
    try {
      expect(triples(findRuns(input))).toEqual(expected);
    } finally {
      Map.prototype.set = set;
    }
    expect(Math.max(0, ...Object.values(piles))).toBeLessThanOrEqual(8);
  });
});
