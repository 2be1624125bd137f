// Each loop of the approximate kernel against its plain twin.
import { expect, test } from "vitest";
import * as layout from "../kernel/approximate/layout.js";
import { createHeap } from "../src/approximate/loops/heap.js";
import { copiesOf, landscape, mutated, noise } from "./support/arrays.js";
import { pick, seeded, seeds } from "./support/generate.js";

const {
  BEST_COLUMNS,
  BEST_ROWS,
  FAR_NEEDS,
  FILLED_ROWS,
  LAP_PADDING,
  NEAR,
  NEAR_GAINS,
  SEED_BLOCK,
  SEEDS,
  TEXT,
  UNIT,
} = layout;

/** Gives each engine a fresh heap with the same text, and `act` the same random numbers. Returns what it gave. */
function alike(seed, text, act) {
  const [simd, plain] = ["simd", "portable"].map((engine) => {
    const heap = createHeap(engine);
    heap.reserveText(text.length);
    heap.bytes.set(Buffer.from(text), TEXT);
    return act(heap, seeded(seed), TEXT + text.length);
  });
  expect(simd, `seed ${seed}`).toEqual(plain);
  return plain;
}

test("foldBases and skipBases, on every byte at every alignment", () => {
  for (let shift = 0; shift <= 16; shift++) {
    const text = [...Buffer.alloc(40 + shift, "acgtuACGTU"), ...Array(256).keys(), ...Buffer.alloc(shift, "g")];
    const { folded } = alike(shift, text, ({ loops, bytes }, _, end) => {
      loops.foldBases(TEXT + shift, end);
      const stops = text.map((_, at) => loops.skipBases(TEXT + at));
      return { folded: Buffer.from(bytes.subarray(TEXT + 40 + shift, end - shift)).toString(), stops };
    });
    expect(folded.replaceAll("\0", "")).toBe("ACGTUACGTU");
  }
});

test("rememberWords and findSeeds", () => {
  const counts = seeds(20).map((seed) => {
    const text = landscape(seeded(seed), 20).replace(/[^ACGT]/g, "\0");
    return alike(seed, text, ({ loops, bytes, words }, random, end) => {
      for (let lane = 0; lane < NEAR; lane++) bytes[NEAR_GAINS + lane] = random(27);
      for (let zeros = 0; zeros < 32; zeros++) bytes[FAR_NEEDS + zeros] = 10 + random(20);
      const [maxDistance, loss] = [pick(random, [5, NEAR, NEAR + 1, 300, 100_000]), 10 + random(15)];
      const [clock, found] = [maxDistance + 1 + random(1e9), []];
      let at = TEXT + random(500);
      loops.rememberWords(TEXT, at, clock);
      while (at < end) {
        const to = Math.min(end, at + 1 + random(pick(random, [20, SEED_BLOCK])));
        const count = loops.findSeeds(at, to, clock, maxDistance, loss);
        found.push(...words.subarray(SEEDS / 4, SEEDS / 4 + 2 * count));
        at = to;
      }
      return found;
    }).length;
  });
  expect(Math.min(...counts)).toBeGreaterThan(0);
});

test("layUnit and extend, in both directions, against a unit and against the text", () => {
  const scores = seeds(60).flatMap((seed) => {
    const random = seeded(seed);
    const period = 1 + random(pick(random, [4, 40, 200]));
    const unit = noise(random, period, pick(random, ["ACGT", "AT"]));
    const text = unit + mutated(random, copiesOf(unit, 2000), pick(random, [0, 30, 100, 300]));
    return alike(seed, text, ({ loops, words }, random, end) => {
      const lap = period * Math.ceil(LAP_PADDING / period);
      loops.layUnit(TEXT, period, lap);
      return Array.from({ length: 12 }, () => {
        loops.setScores(1 + random(5), 1 + random(20), 1 + random(20));
        const [at, step, drop] = [period + random(400), pick(random, [1, -1]), 20 + random(100)];
        const rows = pick(random, [random(20), step > 0 ? end - TEXT - at : at - period]);
        const inLap = UNIT + (at % period) + (at % period < LAP_PADDING ? lap : 0);
        const against = random(3) ? [inLap, lap] : [TEXT + at - period, 0];
        const score = loops.extend(TEXT + at, ...against, step, rows, drop, drop + random(300));
        return [score, ...[BEST_ROWS, BEST_COLUMNS, FILLED_ROWS].map((address) => words[address / 4])];
      });
    }).map(([score]) => score);
  });
  expect(scores.filter((score) => score > 500).length).toBeGreaterThan(20);
});
