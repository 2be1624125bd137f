// How far one program's repeats of a sequence are those of TRF.

export interface Stretch {
  start: number;
  end: number;
  /** NaN from a program that gives none. */
  period: number;
}

export interface TrfRow extends Stretch {
  score: number;
}

/** All in percent of TRF's. */
export interface Agreement {
  bases: number;
  /** A row is found if half its bases are. */
  rows: number;
  strongRows: number;
  /** Of the loci that are found, those at which both give about the same period. */
  periods?: number;
  extraBases: number;
  extraRows: number;
}

export const STRONG_SCORE = 100;
const PERIOD_SLACK = 0.05;

const share = <T>(all: T[], passes: (one: T) => boolean): number => (100 * all.filter(passes).length) / all.length;

const coversHalf = (outer: Stretch, { start, end }: Stretch): boolean =>
  2 * (Math.min(outer.end, end) - Math.max(outer.start, start)) >= end - start;

function marked(stretches: Stretch[], length: number): Uint8Array {
  const marks = new Uint8Array(length);
  for (const { start, end } of stretches) marks.fill(1, start, end);
  return marks;
}

const count = (marks: Uint8Array): number => marks.reduce((sum, mark) => sum + mark, 0);

export function agreement(found: Stretch[], trf: TrfRow[], length: number): Agreement {
  const [ours, theirs] = [marked(found, length), marked(trf, length)];
  const [trfBases, inBoth] = [count(theirs), count(ours.map((mark, at) => mark & theirs[at]))];
  const isFound = ({ start, end }: Stretch) => 2 * count(ours.subarray(start, end)) >= end - start;
  // TRF gives a locus several rows, of which the best stands for it.
  const loci = trf.filter((row) => isFound(row) && !trf.some((by) => by.score > row.score && coversHalf(by, row)));
  const periodsAt = (rows: Stretch[], locus: Stretch) =>
    rows.filter((row) => coversHalf(row, locus)).map((row) => row.period);
  const sharesPeriod = (locus: Stretch) => {
    const periods = periodsAt(found, locus);
    return periodsAt(trf, locus).some((its) => periods.some((period) => Math.abs(period - its) <= PERIOD_SLACK * its));
  };
  const strong = trf.filter((row) => row.score >= STRONG_SCORE);
  return {
    bases: (100 * inBoth) / trfBases,
    rows: share(trf, isFound),
    strongRows: share(strong, isFound),
    periods: found.some((row) => row.period > 0) ? share(loci, sharesPeriod) : undefined,
    extraBases: (100 * (count(ours) - inBoth)) / trfBases,
    extraRows: (100 * (found.length - trf.length)) / trf.length,
  };
}
