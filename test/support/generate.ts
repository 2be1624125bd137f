import { KEEP_ALL } from "../../src/runs/engines/filter.js";

export { seeded } from "../../bench/texts.js";

/** The variable SEEDS multiplies the number of random cases. */
export const seeds = (count) => Array.from({ length: count * Number(process.env.SEEDS ?? 1) }, (_, seed) => seed);

export const pick = (random, choices) => choices[random(choices.length)];

export function* everyText(symbols: string, maxLength: number, prefix = "") {
  yield prefix;
  if (prefix.length < maxLength) for (const symbol of symbols) yield* everyText(symbols, maxLength, prefix + symbol);
}

const ALPHABETS = [
  [0, 255],
  [97, 98],
  [65, 67, 71, 84],
  [0, 1, 127, 128, 254, 255],
];

/** Periods on which a step of the kernel ends or a band begins. */
const EDGES = [1, 2, 4, 8, 16, 24, 32, 40, 64, 96, 160, 288, 544, 840];

/**
 * Noise, and copies of what came before that stop just short of a square, on it, or far past it. Copies
 * are copied in turn, so runs nest. Periods and lengths lean towards `edges`.
 */
export function repetitive(random, length, { symbols = pick(random, ALPHABETS), edges = EDGES } = {}) {
  const text = new Uint8Array(length);
  const noisiness = pick(random, [2, 5, 30]);
  const near = () => Math.max(1, pick(random, edges) + random(5) - 2);
  for (let at = 0; at < length; ) {
    if (at === 0 || random(noisiness) === 0) {
      for (let count = 1 + random(pick(random, [2, 30])); count > 0; count--) text[at++] = pick(random, symbols);
      continue;
    }
    const period = Math.min(at, pick(random, [near(), near(), 1 + random(8), 1 + random(at)]));
    const copied =
      pick(random, [period, period, 2 * period, random(4 * period), near(), near() * random(9)]) + random(5) - 2;
    for (const end = Math.min(length, at + copied); at < end; at++) text[at] = text[at - period];
    if (random(2) === 0) text[at++] = pick(random, symbols);
  }
  return random(2) === 0 ? text.reverse() : text;
}

export const dna = (random, length, letters = "ACGT") =>
  Buffer.from(repetitive(random, length, { symbols: [...Buffer.from(letters)], edges: [1, 3, 8, 20, 40] })).toString();

export function randomFilter(random) {
  const sometimes = (value, otherwise) => (random(3) === 0 ? value : otherwise);
  const minPeriod = sometimes(1 + random(pick(random, [4, 40, 400])), 1);
  const byPeriod = new Map(
    Array.from({ length: 1 + random(6) }, () => [1 + random(pick(random, [8, 60])), 2 + random(8)]),
  );
  return {
    minPeriod,
    maxPeriod: sometimes(minPeriod + random(pick(random, [8, 60, 600])), KEEP_ALL.maxPeriod),
    minLength: sometimes(random(pick(random, [8, 30, 900])), 0),
    minCopies: sometimes(random(4) === 0 ? byPeriod : 2 + random(30) / 10, 2),
  };
}

export const randomTuning = (random) => ({
  blockShift: pick(random, [0, 3, 4, 5, 6, 7, 9, 13]),
  windowCells: pick(random, [1, 1, 2, 4, 8, 16]),
  batchRuns: pick(random, [1, 50, 4096]),
  workPerByte: 1e6,
});

/** A short unit over and over. Now and then a symbol is changed, the unit slips, or some of the last symbols recur. */
export function nearlyPeriodic(random, length) {
  const unit = Array.from({ length: 1 + random(pick(random, [1, 2, 8])) }, () => random(3));
  const calm = pick(random, [10, 40, 300]);
  const text = [];
  for (let phase = 0; text.length < length; ) {
    for (let left = 1 + random(calm); left > 0; left--) text.push(unit[phase++ % unit.length]);
    const event = random(8);
    if (event < 3) text[text.length - 1] = random(pick(random, [3, 256]));
    else if (event < 7) phase += random(unit.length);
    else {
      const period = 1 + random(Math.min(text.length, 300));
      for (let left = period + random(5) - 2 + random(2) * random(period); left > 0; left--)
        text.push(text.at(-period));
    }
  }
  return Uint8Array.from(text.slice(0, length));
}
