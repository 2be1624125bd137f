// The portable engine against the definitions.
import { describe, expect, test } from "vitest";
import { fibonacci, HARD_TEXTS } from "../../bench/texts.js";
import { countRuns, findRuns, lyndonArray, lyndonFactorization, nextSmallerSuffixes } from "../../src/api/index.js";
import { everyText, repetitive, seeded } from "../support/generate.js";
import { naiveNextSmaller, naiveRuns, triples } from "../support/oracle.js";

describe.each(["portable", "simd"])("%s", (engine) => {
  test("every binary text up to 13 symbols, and every ternary one up to 8", () => {
    for (const text of [...everyText("ab", 13), ...everyText("abc", 8)]) {
      expect(String(triples(findRuns(text, { engine }))), text).toBe(String(naiveRuns(text)));
    }
  });

  test("nested near-squares", () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = seeded(seed);
      const text = repetitive(random, random(1500));
      expect(String(triples(findRuns(text, { engine }))), `seed ${seed}`).toBe(String(naiveRuns(text)));
    }
  });

  test("a Fibonacci word of length F(k) has 2·F(k−2) − 3 runs", () => {
    const lengths = [2, 3, 5];
    while (lengths.length < 27) {
      lengths.push(lengths.at(-1) + lengths.at(-2));
      expect(countRuns(fibonacci(lengths.at(-1)), { engine })).toBe(2 * lengths.at(-3) - 3);
    }
  });
});

test("Lyndon structures of every short text", () => {
  for (const text of everyText("abc", 7)) {
    const next = naiveNextSmaller(text);
    expect([...nextSmallerSuffixes(text)]).toEqual(next);
    expect([...lyndonArray(text)]).toEqual(next.map((end, at) => end - at));
    const suffixMinima = [...text].map((_, at) => at).filter((at) => next.slice(0, at).every((end) => end <= at));
    expect([...lyndonFactorization(text)]).toEqual([...suffixMinima, text.length]);
  }
});

describe("linear time, by counted comparisons", () => {
  function comparisonsPerSymbol(algorithm, text) {
    let calls = 0;
    algorithm(text, (a, b) => {
      calls++;
      return a - b;
    });
    return calls / text.length;
  }
  const ours = (text, compare) => countRuns(text, { compare, engine: "portable" });

  test.each(Object.keys(HARD_TEXTS))("%s takes at most 10 a symbol", (name) => {
    expect(comparisonsPerSymbol(ours, HARD_TEXTS[name](2 ** 16))).toBeLessThanOrEqual(10);
  });

  test("so do random repetitive texts", () => {
    for (let seed = 0; seed < 100; seed++) {
      expect(comparisonsPerSymbol(ours, repetitive(seeded(seed), 5000))).toBeLessThanOrEqual(10);
    }
  });

  test("the count catches a quadratic control", () => {
    const control = (text, compare) => naiveRuns(text, (a, b) => compare(a, b) === 0);
    expect(comparisonsPerSymbol(control, fibonacci(512))).toBeGreaterThan(20);
  });
});
