// The kernel against the portable engine, with its sizes shrunk so that short texts cross every seam.
import { describe, expect, test } from "vitest";
import { genomeLike, HARD_TEXTS, runRich } from "../bench/texts.js";
import { KEEP_ALL } from "../src/engines/filter.js";
import { Kernel, TUNED } from "../src/engines/kernel.js";
import { firstDifference, kernelRuns, portableRuns } from "./support/engines.js";
import { pick, randomFilter, randomTuning, repetitive, seeded } from "./support/generate.js";
import { keeps, triples } from "./support/oracle.js";

/** One kernel serves many texts, so what one leaves in memory is there for the next to trip on. */
function forManyTexts(kernels, texts, check, tune = randomTuning) {
  for (let seed = 0; seed < kernels; seed++) {
    const random = seeded(seed);
    const kernel = Kernel.create(tune(random));
    for (let round = 0; round < texts; round++) check(kernel, random, `seed ${seed}, round ${round}`);
  }
}

test("any block size, window and batch size", () => {
  forManyTexts(60, 40, (kernel, random, where) => {
    const text = repetitive(random, random(pick(random, [40, 700, 9000])));
    expect(firstDifference(kernelRuns(kernel, text), portableRuns(text)), where).toBeUndefined();
  });
});

test("the hard texts, forwards and backwards, under either order", () => {
  forManyTexts(24, 1, (kernel, random, where) => {
    for (const [name, make] of Object.entries(HARD_TEXTS)) {
      const text = Uint8Array.from(make(4 * (500 + random(2000))), random(2) ? (byte) => 255 - byte : undefined);
      if (random(2)) text.reverse();
      expect(firstDifference(kernelRuns(kernel, text), portableRuns(text)), `${name}, ${where}`).toBeUndefined();
    }
  });
});

test("a stretch of one symbol that is just long enough for a jump, wherever a block ends", () => {
  const kernel = Kernel.create({ ...TUNED, blockShift: 4, windowCells: 1 });
  for (let before = 1; before <= 17; before++) {
    for (let length = 7 * kernel.minLongPeriod; length < 8 * kernel.minLongPeriod; length++) {
      for (const other of "ac") {
        const text = Buffer.from(`${other.repeat(before)}${"b".repeat(length)}${other}`.repeat(2));
        expect(firstDifference(kernelRuns(kernel, text), portableRuns(text)), String(text)).toBeUndefined();
      }
    }
  }
});

test("filters only drop whole runs", () => {
  forManyTexts(40, 30, (kernel, random, where) => {
    const text = repetitive(random, random(3000));
    const filter = randomFilter(random);
    const expected = String(triples(portableRuns(text)).filter(keeps(filter)));
    expect(String(triples(kernelRuns(kernel, text, filter))), where).toBe(expected);
    expect(String(triples(portableRuns(text, filter))), where).toBe(expected);
  });
});

test("wide symbols, whose bytes repeat where they do not", () => {
  forManyTexts(30, 20, (kernel, random, where) => {
    const Wide = pick(random, [Uint16Array, Uint32Array, Float64Array]);
    const text = new Wide(repetitive(random, 8 * random(400), { symbols: [1, 2] }).buffer);
    const filter = random(2) ? randomFilter(random) : KEEP_ALL;
    const numbered = [...text].map((value) => text.indexOf(value));
    expect(firstDifference(kernelRuns(kernel, text, filter), portableRuns(numbered, filter)), where).toBeUndefined();
  });
});

describe("linear time, by counted work", () => {
  test("a spent budget hands long periods to the portable engine, with the same runs", () => {
    let handedOver = 0;
    const check = (kernel, random, where) => {
      const text = repetitive(random, 4000);
      const filter = random(2) ? randomFilter(random) : KEEP_ALL;
      expect(firstDifference(kernelRuns(kernel, text, filter), portableRuns(text, filter)), where).toBeUndefined();
      // One scan can overrun the budget, and none starts after that.
      expect(kernel.work).toBeLessThanOrEqual(1.5 * text.length);
      if (kernel.work > 0.5 * text.length) handedOver++;
    };
    forManyTexts(10, 20, check, (random) => ({ ...randomTuning(random), workPerByte: 0.5 }));
    expect(handedOver).toBeGreaterThan(100);
  });

  function workPerByte(text) {
    const kernel = Kernel.create({ ...TUNED, workPerByte: Infinity });
    kernelRuns(kernel, text);
    return kernel.work / text.length;
  }

  test.each(Object.keys(HARD_TEXTS))("%s stays far inside the budget", (name) => {
    expect(workPerByte(HARD_TEXTS[name](2 ** 20))).toBeLessThan(TUNED.workPerByte / 4);
  });

  test("a bound on the period skips the long step, unless replay needs it", () => {
    for (const [text, searches] of [
      [genomeLike(2 ** 19), false],
      [runRich(32), true],
    ]) {
      const [kernel, filter] = [Kernel.create(), { ...KEEP_ALL, maxPeriod: 100 }];
      expect(firstDifference(kernelRuns(kernel, text, filter), portableRuns(text, filter))).toBeUndefined();
      expect(kernel.work > 0).toBe(searches);
    }
  });

  test("a genome spends next to none of it, and a run-rich text some", () => {
    expect(workPerByte(genomeLike(2 ** 20))).toBeLessThan(1);
    expect(workPerByte(runRich(30))).toBeGreaterThan(5);
  });
});
