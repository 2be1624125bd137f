// Each loop of the approximate kernel against its plain twin.
import { expect, test } from "vitest";
import * as layout from "../../kernel/approximate/layout.js";
import { createHeap } from "../../src/approximate/loops/heap.js";
import { copiesOf, landscape, mutated, noise } from "../support/arrays.js";
import { pick, seeded, seeds } from "../support/generate.js";

const {
  BEST_COLUMNS,
  BEST_ROWS,
  EDIT_COUNT,
  FAR_NEEDS,
  FILLED_ROWS,
  LAP_PADDING,
  NEAR,
  NEAR_LIMITS,
  NEAR_SCORES,
  NO_SCORE,
  SEED_BLOCK,
  SEEDS,
  SKIPPED_COLUMNS,
  SKIPPED_ROWS,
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
      for (let lane = 0; lane < NEAR; lane++) bytes[NEAR_LIMITS + lane] = random(9) ? -60 + random(140) : 127;
      bytes.fill(NO_SCORE, NEAR_SCORES, NEAR_SCORES + NEAR);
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

/** Mutated copies of a unit after the unit itself, and `act` on both engines with that unit laid. */
function againstUnit(seed, act) {
  const random = seeded(seed);
  const period = 1 + random(pick(random, [4, 40, 200]));
  const unit = noise(random, period, pick(random, ["ACGT", "AT"]));
  const text = unit + mutated(random, copiesOf(unit, 2000), pick(random, [0, 30, 100, 300]));
  return alike(seed, text, (heap, random, end) => {
    const lap = period * Math.ceil(LAP_PADDING / period);
    heap.loops.layUnit(TEXT, period, lap);
    return Array.from({ length: 12 }, () => {
      heap.loops.setScores(1 + random(5), 1 + random(20), 1 + random(20));
      return act(heap, random, { period, lap, end });
    });
  });
}

const inLap = (phase, lap) => UNIT + phase + (phase < LAP_PADDING ? lap : 0);

test("layUnit and extend, in both directions, against a unit and against the text", () => {
  const scores = seeds(40).flatMap((seed) =>
    againstUnit(seed, ({ loops, words }, random, { period, lap, end }) => {
      const [at, step, drop] = [period + random(400), pick(random, [1, -1]), 20 + random(100)];
      const rows = pick(random, [random(20), step > 0 ? end - TEXT - at : at - period]);
      const against = random(3) ? [inLap(at % period, lap), lap] : [TEXT + at - period, 0];
      const score = loops.extend(TEXT + at, ...against, step, rows, drop, drop + random(300));
      return [score, ...[BEST_ROWS, BEST_COLUMNS, FILLED_ROWS, layout.LAST_SCORE].map((address) => words[address / 4])];
    }).map(([score]) => score),
  );
  expect(scores.filter((score) => score > 500).length).toBeGreaterThan(20);
});

test("walk, from the best cell and from cells outside the band", () => {
  const walks = seeds(40).flatMap((seed) =>
    againstUnit(seed, ({ loops, words, edits, editRows }, random, { period, lap }) => {
      const at = period + random(400);
      const phase = random(4) ? at % period : random(period);
      loops.extend(TEXT + at, inLap(phase, lap), lap, 1, random(1000), 200, 200);
      const rows = words[pick(random, [BEST_ROWS, FILLED_ROWS]) / 4];
      const columns = Math.max(0, random(2) ? words[BEST_COLUMNS / 4] : rows + random(60) - 30);
      const score = loops.walk(TEXT + at, phase, period, lap, rows, columns, random(2) === 0);
      const [count, ...skipped] = [EDIT_COUNT, SKIPPED_ROWS, SKIPPED_COLUMNS].map((address) => words[address / 4]);
      return { score, skipped, edits: edits.slice(0, count).join(), rows: editRows.slice(0, count).join() };
    }),
  );
  expect(walks.filter(({ score, edits }) => score > 100 && edits).length).toBeGreaterThan(50);
  expect(walks.filter(({ skipped }) => skipped[0] > 0).length).toBeGreaterThan(50);
});

test("bestGap, in both directions", () => {
  const gaps = seeds(100).flatMap((seed) =>
    againstUnit(seed, ({ loops }, random, { period }) => {
      const [at, step] = [period + 200 + random(200), pick(random, [1, -1])];
      const phase = (at + random(60) + 30 * (period - 1)) % period;
      return loops.bestGap(TEXT + at, random(150) - 10, phase, period, step, random(61));
    }),
  );
  for (const sign of [-1, 0, 1]) expect(gaps.filter((gap) => Math.sign(gap) === sign).length).toBeGreaterThan(20);
});

test("takeEdits, endCigar and draft", () => {
  const drafts = seeds(40).flatMap((seed) =>
    againstUnit(seed, ({ loops, bytes, words }, random, { period, lap }) => {
      const at = period + random(400);
      const phase = random(3) ? at % period : random(period);
      bytes[TEXT + at + random(300)] = layout.UNKNOWN_BASE;
      loops.extend(TEXT + at, inLap(phase, lap), lap, 1, random(1000), 2000, 2000);
      const rows = words[FILLED_ROWS / 4];
      const columns = Math.max(1, rows + random(30) - 15);
      loops.walk(TEXT + at, phase, period, lap, rows, columns, false);
      loops.clearEdits(period);
      loops.takeEdits(words[EDIT_COUNT / 4], 0, rows);
      const text = (from, length) => Buffer.from(bytes.subarray(from, from + length)).toString();
      const cigar = text(layout.CIGAR, loops.endCigar());
      const unit = text(layout.DRAFT, loops.draft(period, phase, Math.floor(columns / period), columns % period));
      const counts = [layout.MISMATCHES, layout.INSERTIONS, layout.DELETIONS, layout.HAS_CHANGED].map(
        (at) => words[at / 4],
      );
      return { cigar, unit, counts, growth: Math.sign(unit.length - period) };
    }),
  );
  for (const sign of [-1, 0, 1]) expect(drafts.filter(({ growth }) => growth === sign).length).toBeGreaterThan(20);
  expect(drafts.filter(({ unit }) => /[^ACGT]/.test(unit))).toEqual([]);
});

test.each([6, 12, 32])("findDistances of words of %i bases, and countWeak", (length) => {
  for (const seed of seeds(8)) {
    const text = landscape(seeded(seed), 20).replace(/[^ACGT]/g, "U");
    const { distances } = alike(seed, text, ({ loops, words }, random) => {
      const [count, most] = [text.length - length, pick(random, [50, 3000])];
      loops.findDistances(TEXT + length, count, length, 8 + random(9), most + 1, most);
      const [distances, bins] = [
        [layout.DISTANCES, count],
        [layout.BIN_COUNTS, layout.BINS],
      ].map(([at, size]) => [...words.subarray(at / 4, at / 4 + size)]);
      return { distances, bins, weak: loops.countWeak(TEXT + random(40), TEXT + 40 + random(500)) };
    });
    expect(distances.filter((distance) => distance > 0).length).toBeGreaterThan(100);
  }
});
