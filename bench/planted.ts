// DNA whose repeats are known, because they were planted.
import type { Stretch } from "./agreement.js";
import type { Random } from "./texts.js";

export interface Planted extends Stretch {
  percentChanged: number;
}

/** Its `period` is that of the higher order. */
export interface HigherOrder extends Stretch {
  monomer: number;
}

export interface Sample<Kind extends Stretch> {
  bases: Buffer;
  arrays: Kind[];
}

export const MOST_CHANGED = 25;
const PERCENTS_CHANGED = [0, 2, 5, 10, 15, 20, MOST_CHANGED];
const PERIODS = [1, 2, 3, 4, 5, 6, 8, 12, 17, 25, 40, 64, 100, 171, 300, 500, 1000, 1800, 3000, 6000];
/** Long units get fewer copies, or they would be nearly all of the sample. */
const copyNumbers = (period: number) => (period < 500 ? [3, 5, 8, 12, 20, 50] : [2.5, 3, 4, 6, 10, 15]);
/** Chance alone gives shorter arrays. */
const shortest = (period: number) => (period <= 6 ? 30 : 40);

const MONOMERS = [42, 68, 171, 178, 234];
const ARRAYS_A_MONOMER = 8;
/** TRF goes no further. */
const LONGEST_HIGHER_ORDER = 2000;

export function randomBases(random: Random, length: number, percentAT = 50): Buffer {
  const bases = Buffer.alloc(length);
  for (let at = 0; at < length; at++) bases[at] = (random(100) < percentAT ? "AT" : "GC").charCodeAt(random(2));
  return bases;
}

/** Never copies of a shorter unit, which would be the true period. */
function unitOf(random: Random, period: number): Buffer {
  for (;;) {
    const unit = randomBases(random, period);
    if (Buffer.concat([unit, unit]).indexOf(unit, 1) === period) return unit;
  }
}

/** Eight changes in ten are substitutions, one is an insertion and one a deletion. */
export function changed(random: Random, bases: Buffer, percent: number): Buffer {
  const [letters, result] = [Buffer.from("ACGT"), [] as number[]];
  for (const base of bases) {
    if (random(1000) >= 10 * percent) {
      result.push(base);
      continue;
    }
    const kind = random(10);
    if (kind < 8) result.push(letters[(letters.indexOf(base) + 1 + random(3)) % 4]);
    else if (kind === 8) result.push(base, letters[random(4)]);
  }
  return Buffer.from(result);
}

/** In random order, so that no finder gains or loses by what it has just seen. */
function scattered<Facts extends { period: number }>(random: Random, waiting: [Buffer, Facts][]) {
  const parts: Buffer[] = [];
  const arrays: (Facts & Stretch)[] = [];
  const spacer = () => randomBases(random, 1000 + random(3000));
  for (let end = 0; waiting.length > 0; ) {
    const [[bases, facts]] = waiting.splice(random(waiting.length), 1);
    const before = spacer();
    const start = end + before.length;
    end = start + bases.length;
    parts.push(before, bases);
    arrays.push({ ...facts, start, end });
  }
  return { bases: Buffer.concat([...parts, spacer()]), arrays };
}

/** One array for each period, share of changes and copy number. */
export function plantedArrays(random: Random): Sample<Planted> {
  const made: [Buffer, { period: number; percentChanged: number }][] = [];
  for (const period of PERIODS) {
    for (const percentChanged of PERCENTS_CHANGED) {
      // Past this, a run of one base is only DNA that is rich in it.
      if (period === 1 && percentChanged > 10) continue;
      for (const copies of copyNumbers(period)) {
        const exact = Buffer.alloc(Math.max(shortest(period), Math.ceil(copies * period)), unitOf(random, period));
        made.push([changed(random, exact, percentChanged), { period, percentChanged }]);
      }
    }
  }
  return scattered(random, made);
}

/** As in a centromere: the monomers of a unit differ far more than the units do. */
export function higherOrderArrays(random: Random): Sample<HigherOrder> {
  const made: [Buffer, { period: number; monomer: number }][] = [];
  for (const length of MONOMERS) {
    for (let count = 0; count < ARRAYS_A_MONOMER; count++) {
      const monomer = unitOf(random, length);
      const order = 2 + random(Math.min(16, Math.floor(LONGEST_HIGHER_ORDER / length)) - 1);
      const unit = Buffer.concat(Array.from({ length: order }, () => changed(random, monomer, 12)));
      const exact = Buffer.alloc((10 + random(20)) * unit.length, unit);
      made.push([changed(random, exact, 1.5), { period: unit.length, monomer: unit.length / order }]);
    }
  }
  return scattered(random, made);
}
