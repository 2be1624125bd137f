// The kernel against the portable engine, with its sizes shrunk so that short texts cross every seam.
import { describe, expect, test } from "vitest";
import { genomeLike, HARD_TEXTS, higherOrderArray, runRich, tracts, twinArray } from "../../bench/texts.js";
import { KEEP_ALL } from "../../src/runs/engines/filter.js";
import { Kernel, TUNED } from "../../src/runs/engines/kernel.js";
import { firstDifference, kernelRuns, portableRuns } from "../support/engines.js";
import { nearlyPeriodic, pick, randomFilter, randomTuning, repetitive, seeded } from "../support/generate.js";
import { keeps, triples } from "../support/oracle.js";

/** One kernel serves many texts, so what one leaves in memory is there for the next to trip on. */
function forManyTexts(kernels, texts, check, tune = randomTuning) {
  for (let seed = 0; seed < kernels; seed++) {
    const random = seeded(seed);
    const kernel = Kernel.create(tune(random));
    for (let round = 0; round < texts; round++) check(kernel, random, `seed ${seed}, round ${round}`);
  }
}

test("any block size, window and batch size", () => {
  forManyTexts(60, 20, (kernel, random, where) => {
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

test("a stretch of one symbol that is skipped, wherever a block ends", () => {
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

test("a short period with sparse changes, slips and copies, whose medium runs are found at its breaks", () => {
  let [length, byBreaks] = [0, 0];
  forManyTexts(40, 30, (kernel, random, where) => {
    const text = nearlyPeriodic(random, random(pick(random, [300, 9000])));
    const filter = random(4) ? KEEP_ALL : randomFilter(random);
    const before = kernel.tally.bytesByBreaks;
    expect(firstDifference(kernelRuns(kernel, text, filter), portableRuns(text, filter)), where).toBeUndefined();
    length += text.length;
    byBreaks += kernel.tally.bytesByBreaks - before;
  });
  expect(byBreaks).toBeGreaterThan(length / 4);
});

/** Tracts with a few letters between, and copies of what came last that start and end anywhere in a tract. */
function tractsInSquares(random, longPeriod) {
  const word = (length) => Array.from({ length }, () => pick(random, "abc")).join("");
  const unit = word(2 + random(pick(random, [2, 7, 34])));
  const most = pick(random, [60, longPeriod, 3 * longPeriod]);
  let text = "";
  for (let pieces = random(24); pieces > 0; pieces--) {
    const copy = text.slice(-1 - random(4 * longPeriod));
    if (random(3)) text += unit.repeat(most).slice(random(unit.length), random(most)) + word(random(3));
    else text += word(random(2)) + copy + copy.slice(0, random(2) * random(copy.length));
  }
  return Buffer.from(text);
}

/** Arrays of arrays. Some are cut short or mutated, and the same unit may come back after a break. */
function nestedArrays(random, length, unitLength) {
  let text = Buffer.from(repetitive(random, 1 + random(unitLength)));
  while (text.length < length) {
    const array = () => Buffer.alloc(Math.min(length, text.length * random(30) + random(text.length)), text);
    const gap = () => repetitive(random, 1 + random(pick(random, [1, unitLength])));
    text = Buffer.concat([gap(), array(), gap(), ...(random(2) ? [array()] : [])]);
  }
  return text.subarray(0, length);
}

test("arrays long enough for a jump, with and without long runs inside their unit", () => {
  forManyTexts(30, 6, (kernel, random, where) => {
    const text = nestedArrays(random, random(100 * kernel.minLongPeriod), 4 * kernel.minLongPeriod);
    const filter = random(4) ? KEEP_ALL : randomFilter(random);
    expect(firstDifference(kernelRuns(kernel, text, filter), portableRuns(text, filter)), where).toBeUndefined();
  });
});

test("tracts of a short unit, whose roots are chained in bulk, alone and inside long squares", () => {
  forManyTexts(20, 15, (kernel, random, where) => {
    const text = tractsInSquares(random, kernel.minLongPeriod);
    expect(firstDifference(kernelRuns(kernel, text), portableRuns(text)), where).toBeUndefined();
  });
});

test("a bound on the period that makes all periods medium, and one just too great for that", () => {
  forManyTexts(8, 8, (kernel, random, where) => {
    const filter = {
      ...KEEP_ALL,
      maxPeriod: pick(random, [544, 2000, 2047, 2048]),
      minLength: pick(random, [0, 25, 3000]),
    };
    const array = Buffer.alloc(5000, repetitive(random, filter.maxPeriod + 1 - random(3)));
    const rest = pick(random, [nearlyPeriodic, repetitive])(random, random(9000));
    const text = Buffer.concat([rest, array, tractsInSquares(random, 300)]);
    expect(firstDifference(kernelRuns(kernel, text, filter), portableRuns(text, filter)), where).toBeUndefined();
  });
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

  test("a text that the portable engine cannot take has no budget", () => {
    const text = runRich(20);
    const workUnder = (maxPortableBytes) => {
      const kernel = Kernel.create({ ...TUNED, workPerByte: 0.5, maxPortableBytes });
      expect(firstDifference(kernelRuns(kernel, text), portableRuns(text))).toBeUndefined();
      return kernel.work / text.length;
    };
    expect(workUnder(text.length)).toBeLessThan(workPerByte(text));
    expect(workUnder(text.length - 1)).toBe(workPerByte(text));
  });

  const tuned = Kernel.create();

  /** The work and the tally of one pass over the text, per byte, under the real tuning. */
  function costs(text) {
    const before = tuned.tally;
    tuned.reserve(text.length).set(text);
    tuned.open(0, text.length, text.length);
    tuned.findLongRuns();
    tuned.seek(0, text.length, 0);
    while (tuned.next());
    const added = Object.entries(tuned.tally).map(([name, total]) => [name, (total - before[name]) / text.length]);
    return { work: tuned.work / text.length, ...Object.fromEntries(added) };
  }

  const workPerByte = (text) => costs(text).work;

  const LENGTH = 2 ** 19;
  const stretch = (random, unit) => unit.repeat(1 + random(pick(random, [10, 300])));
  const EXACT_ARRAYS = {
    "higher-order arrays": (random) => higherOrderArray(random, LENGTH),
    "higher-order arrays of any shape": (random) => higherOrderArray(random, LENGTH, 5 + random(250), 1 + random(30)),
    "twins of two letters": (random) => twinArray(stretch(random, "A") + stretch(random, "C"), LENGTH),
    "twins 256 apart": (random) => twinArray("A".repeat(1 + random(255)).padEnd(256 * (1 + random(4)), "C"), LENGTH),
    "twins of two microsatellites": (random) => twinArray(stretch(random, "AC") + stretch(random, "CTT"), LENGTH),
  };

  test.each(Object.keys(EXACT_ARRAYS))("%s are scanned about once an order, jumped over and replayed", (name) => {
    for (let seed = 0; seed < 150; seed++) {
      const { work, samplesChained, bytesJumped, bytesReplayed } = costs(EXACT_ARRAYS[name](seeded(seed)));
      expect(work, `seed ${seed}`).toBeLessThan(5);
      expect(samplesChained, `seed ${seed}`).toBeLessThan(0.1);
      expect(bytesJumped, `seed ${seed}`).toBeGreaterThan(1.5);
      expect(bytesReplayed, `seed ${seed}`).toBeGreaterThan(0.9);
    }
  });

  const REPETITIVE = {
    "repetitive texts": (random) => repetitive(random, LENGTH / 4),
    "arrays of repetitive units": (random) => Buffer.alloc(LENGTH, repetitive(random, 1 + random(20_000))),
    "nested arrays": (random) => nestedArrays(random, LENGTH, pick(random, [5, 50, 500])),
  };

  test.each(Object.keys(REPETITIVE))("%s stay far inside the budget", (name) => {
    for (let seed = 0; seed < 150; seed++) {
      expect(workPerByte(REPETITIVE[name](seeded(seed))), `seed ${seed}`).toBeLessThan(TUNED.workPerByte / 8);
    }
  });

  test("arrays of medium periods, too short to be replayed, give few candidates", () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = seeded(seed);
      const word = (length) => Array.from({ length }, () => pick(random, "abc")).join("");
      const array = () => (word(1 + random(4)).repeat(random(20)) + word(3 + random(8))).repeat(10 + random(30));
      const { mediumCandidates } = costs(Buffer.from(Array.from({ length: 300 }, array).join("")));
      expect(mediumCandidates, `seed ${seed}`).toBeLessThan(3);
    }
  });

  test("a stretch of one symbol is jumped over and replayed", () => {
    const { samplesChained, bytesJumped, bytesReplayed } = costs(HARD_TEXTS.unary(LENGTH));
    expect(samplesChained).toBeLessThan(0.001);
    expect(bytesJumped).toBeGreaterThan(1.9);
    expect(bytesReplayed).toBeGreaterThan(0.9);
  });

  test.each(["AC", "CAG", "AAAT", "TTAGGG", "AACCGGTC"])("tracts of %s chain few of their roots", (unit) => {
    expect(costs(tracts(seeded(1), LENGTH, unit, 200)).samplesChained).toBeLessThan(0.1 / unit.length);
  });

  test("most samples of a run-rich text are thinned, and most of its blocks replayed", () => {
    const { samplesChained, samplesThinned, bytesReplayed } = costs(runRich(32));
    expect(samplesThinned).toBeGreaterThan(2 * samplesChained);
    expect(bytesReplayed).toBeGreaterThan(0.9);
  });

  test.each(Object.keys(HARD_TEXTS))("%s stays far inside the budget", (name) => {
    expect(workPerByte(HARD_TEXTS[name](2 ** 20))).toBeLessThan(TUNED.workPerByte / 4);
  });

  test("a bound on the period skips the long step, unless replay needs it", () => {
    for (const [text, searches] of [
      [genomeLike(2 ** 19), false],
      [runRich(32), true],
    ]) {
      const [kernel, filter] = [Kernel.create(), { ...KEEP_ALL, maxPeriod: 2000 }];
      expect(firstDifference(kernelRuns(kernel, text, filter), portableRuns(text, filter))).toBeUndefined();
      expect(kernel.work > 0).toBe(searches);
    }
  });

  test("a genome spends next to none of it, and a run-rich text some", () => {
    expect(workPerByte(genomeLike(2 ** 20))).toBeLessThan(1);
    expect(workPerByte(runRich(30))).toBeGreaterThan(5);
  });
});
