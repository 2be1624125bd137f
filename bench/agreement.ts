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

export const share = <T>(all: T[], passes: (one: T) => boolean): number =>
  (100 * all.filter(passes).length) / all.length;

export const overlap = (a: Stretch, b: Stretch): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

export const coversHalf = (outer: Stretch, inner: Stretch): boolean =>
  2 * overlap(outer, inner) >= inner.end - inner.start;

export const hasPeriod = (row: Stretch, period: number): boolean =>
  Math.abs(row.period - period) <= PERIOD_SLACK * period;

export function marked(stretches: Stretch[], length: number): Uint8Array {
  const marks = new Uint8Array(length);
  for (const { start, end } of stretches) marks.fill(1, start, end);
  return marks;
}

export const count = (marks: Uint8Array): number => marks.reduce((sum, mark) => sum + mark, 0);

export function agreement(found: Stretch[], trf: TrfRow[], length: number): Agreement {
  const [ours, theirs] = [marked(found, length), marked(trf, length)];
  const [trfBases, inBoth] = [count(theirs), count(ours.map((mark, at) => mark & theirs[at]))];
  const isFound = ({ start, end }: Stretch) => 2 * count(ours.subarray(start, end)) >= end - start;
  // TRF gives a locus several rows, of which the best stands for it.
  const loci = trf.filter((row) => isFound(row) && !trf.some((by) => by.score > row.score && coversHalf(by, row)));
  const rowsAt = (rows: Stretch[], locus: Stretch) => rows.filter((row) => coversHalf(row, locus));
  const sharesPeriod = (locus: Stretch) => {
    const here = rowsAt(found, locus);
    return rowsAt(trf, locus).some(({ period }) => here.some((row) => hasPeriod(row, period)));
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
