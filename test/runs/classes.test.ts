// Runs under `compare`: the classes that the kernel is given, and the calls that they cost.
import { expect, test } from "vitest";
import { HARD_TEXTS } from "../../bench/texts.js";
import { countRuns, findRuns } from "../../src/api/index.js";
import { pick, repetitive, seeded } from "../support/generate.js";
import { triples } from "../support/oracle.js";

function counted(input, keyOf, engine = "auto") {
  let calls = 0;
  const compare = (a, b) => {
    calls++;
    return keyOf(a) - keyOf(b);
  };
  return { runs: String(triples(findRuns(input, { compare, engine }))), calls };
}

const plainRuns = (keys) => String(triples(findRuns(keys, { engine: "portable" })));

/** Each holds a number below 2¹⁵, and reads it back. */
const HOLDERS = {
  bytes: [(numbers) => Int8Array.from(numbers), (byte) => byte & 255],
  "16 bits": [(numbers) => Int16Array.from(numbers, (number) => -number), (value) => -value],
  floats: [(numbers) => Float64Array.from(numbers), Number],
  "a string": [(numbers) => numbers.map((number) => String.fromCharCode(number)).join(""), (a) => a.charCodeAt(0)],
  words: [(numbers) => numbers.map(String), Number],
  objects: [(numbers) => numbers.map((number) => ({ number })), ({ number }) => number],
};

test.each(Object.keys(HOLDERS))("%s: the runs of the classes, in at most 10 calls a symbol", (name) => {
  const [hold, read] = HOLDERS[name];
  for (let seed = 0; seed < 80; seed++) {
    const random = seeded(seed);
    const [kinds, variants] = [pick(random, [2, 63, 64, 256, 257, 3000]), pick(random, [1, 2, 10])];
    const numbers = [];
    for (const length = random(pick(random, [4, 300, 7000])); numbers.length < length; ) {
      const back = random(3) ? 0 : Math.min(numbers.length, 1 + random(9));
      const added = back ? numbers.slice(-back).map((number) => Math.floor(number / variants)) : [random(kinds)];
      numbers.push(...added.map((kind) => kind * variants + random(variants)));
    }
    const input = hold(numbers);
    const keyOf = (value) => Math.floor(read(value) / variants);
    const { runs, calls } = counted(input, keyOf);
    expect(runs, `seed ${seed}`).toBe(plainRuns(Array.from(input, keyOf)));
    expect(calls, `seed ${seed}`).toBeLessThanOrEqual(10 * input.length);
  }
});

test("few values cost next to no calls, and objects of few kinds a search each", () => {
  const keys = [...repetitive(seeded(1), 20_000, { symbols: [0, 1, 2] })];
  expect(counted(keys, Number, "simd").calls).toBeLessThan(12);
  const objects = keys.map((key) => ({ key }));
  expect(counted(objects, ({ key }) => key, "simd").calls).toBeLessThanOrEqual(2 * keys.length);
});

test.each(Object.keys(HARD_TEXTS))("%s: a search that is given up late keeps the promise", (name) => {
  // The text's symbols end up deepest in the search.
  const others = Array.from({ length: 60 }, (_, k) => 1000 + k);
  const text = [...HARD_TEXTS[name](4000)];
  const keys = [...others, ...text, ...others.map((key) => 2 * key), ...text.slice(0, 500)];
  const objects = keys.map((key) => ({ key }));
  const { runs, calls } = counted(objects, ({ key }) => key);
  expect(runs).toBe(plainRuns(keys));
  expect(calls).toBeLessThan(7 * keys.length);
});

test("values that a Map would confuse stay apart", () => {
  const values = [0, -0, "10", 16n, "#10", "n10", "-0", Number.NaN, undefined, null];
  const rankOf = (value) => values.findIndex((other) => Object.is(other, value));
  expect(counted([...values, ...values], rankOf, "simd").runs).toBe("0,20,10");
});

test("compare may itself call the library", () => {
  expect(counted(["aa", "bb", "c", "d"], (word) => countRuns(word), "simd").runs).toBe("0,2,1,2,4,1");
});
