// The two engines on a billion symbols that sit on the kernel's thresholds. SEED picks another billion.
import { expect, test } from "vitest";
import { tracts } from "../../bench/texts.js";
import { KEEP_ALL } from "../../src/runs/engines/filter.js";
import { Kernel, TUNED } from "../../src/runs/engines/kernel.js";
import { firstDifference, kernelRuns, portableRuns } from "../support/engines.js";
import { nearlyPeriodic, pick, randomFilter, randomTuning, repetitive, seeded } from "../support/generate.js";

const SYMBOLS = 1e9;
const ROUNDS = 20;
const BAND_EDGES = Array.from({ length: 35 }, (_, band) => 8 + 16 * band);
/** The least long period, a jump's margins, the short periods' common multiple, blocks, and the furthest echo. */
const LARGE_EDGES = [544, 3 * 544, 7 * 544, 840, 8192, 2 * 8192, 32 * 8192];

test.each(Array.from({ length: ROUNDS }, (_, round) => round))("round %i", (round) => {
  const seed = ROUNDS * Number(process.env.SEED ?? 0) + round;
  const random = seeded(seed);
  const tuned = Kernel.create(TUNED);
  for (let covered = 0, index = 0; covered < SYMBOLS / ROUNDS; index++) {
    const edges = [1, 2, 3, 7, 16, ...pick(random, [[], BAND_EDGES, LARGE_EDGES, [...BAND_EDGES, ...LARGE_EDGES]])];
    const length = random(pick(random, [1e4, 1e4, 1e5, 1e5, 1e6]));
    const unit = Array.from({ length: 1 + random(8) }, () => pick(random, "ACGT")).join("");
    const kinds = [
      () => nearlyPeriodic(random, length),
      () => tracts(random, length, unit, pick(random, [20, 200, 2000])),
    ];
    const text = random(10) > 2 ? repetitive(random, length, { edges }) : pick(random, kinds)();
    const kernel = random(4) === 0 ? Kernel.create({ ...randomTuning(random), blockShift: 4 + random(10) }) : tuned;
    const filter = pick(random, [
      KEEP_ALL,
      KEEP_ALL,
      KEEP_ALL,
      randomFilter(random),
      { ...KEEP_ALL, maxPeriod: 540 + random(1520) },
    ]);
    const difference = firstDifference(kernelRuns(kernel, text, filter), portableRuns(text, filter));
    expect(difference, `seed ${seed}, text ${index}`).toBeUndefined();
    covered += text.length;
  }
});
