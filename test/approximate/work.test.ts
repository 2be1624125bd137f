// The rows of the band that are filled, which measure all of the approximate finder's work, grow as the text does.
import { expect, test, vi } from "vitest";
import { higherOrderArray, thueMorse } from "../../bench/texts.js";
import { Aligner } from "../../src/approximate/aligner.js";
import { copiesOf, fibonacciBases, mutated, noise, repeatsOf } from "../support/arrays.js";
import { seeded } from "../support/generate.js";

const MOST_PER_BASE = 100;

// An engine has one aligner, which is told of each new set of options.
const configure = vi.spyOn(Aligner.prototype, "configure");
repeatsOf("");
const [aligner] = configure.mock.contexts;

function workPerBase(text, options) {
  const before = aligner.work;
  repeatsOf(text, options);
  return (aligner.work - before) / text.length;
}

const FAMILIES = {
  "two random letters": (random, n) => noise(random, n, "AT"),
  Fibonacci: (_, n) => fibonacciBases(n),
  "Thue-Morse": (_, n) => `${thueMorse(n)}`.replaceAll("b", "C"),
  "(AC)^k(CA)^k": (_, n) => "AC".repeat(n / 4) + "CA".repeat(n / 4),
  "a noisy homopolymer": (random, n) => mutated(random, "A".repeat(n), 150),
  "a higher-order array": (random, n) => mutated(random, `${higherOrderArray(random, n, 171, 11)}`, 10),
  "an array on the edge of scoring": (random, n) => mutated(random, copiesOf(noise(random, 37), n), 220),
};

test.each(Object.entries(FAMILIES))("the work for a base is bounded on %s", (_, family) => {
  const [short, long] = [20_000, 160_000].map((length) => family(seeded(1), length));
  const work = [
    workPerBase(short),
    workPerBase(long),
    workPerBase(short, { scores: [1, 1, 1], minScore: 10 }),
    workPerBase(long, { scores: [2, 3, 5], maxPeriod: 100_000 }),
    // Hundreds of tiles, from each of which a row could be grown over all the others.
    workPerBase(long, { scores: [2, 3, 5], maxPeriod: 40, sizes: { tile: 800, margin: 100, chunkRows: 256 } }),
  ];
  expect(Math.min(...work)).toBeGreaterThan(0);
  expect(Math.max(...work), `${work}`).toBeLessThan(MOST_PER_BASE);
});

test("random bases are hardly aligned at all", () => {
  expect(workPerBase(noise(seeded(1), 100_000))).toBeLessThan(1);
});
