// The two readings of an array whose monomers form a longer unit.
import { timesIn } from "../../approximate/compare.js";
import type { ListedRun } from "./data.js";

export interface HigherOrderArray {
  /** The longest row of the locus, which is one of the next two. */
  whole: ListedRun;
  /** The longest row of each reading. */
  monomer: ListedRun;
  higherOrder: ListedRun;
  /** Monomers in the longer unit. */
  times: number;
  /** The share of the array that all rows of the higher order cover. */
  share: number;
}

/** A short repeat that fills less of a longer unit is a part of it, not its monomer. */
const LEAST_MONOMER_SHARE = 0.5;
/** A higher order may be in a part of an array only. It must reach one of these. */
const LEAST_HIGHER_ORDER = { share: 0.2, bases: 10_000 };

/** Nearly every period is about a multiple of a shorter monomer than this, so it must be one exactly. */
const SHORT_MONOMER = 10;

const monomersIn = (period: number, monomer: number): number =>
  monomer < SHORT_MONOMER && period % monomer !== 0 ? 0 : timesIn(monomer, period);

function coveredIn(whole: ListedRun, rows: ListedRun[]): number {
  let [covered, coveredTo] = [0, whole.start];
  for (const { start, end } of [...rows].sort((a, b) => a.start - b.start)) {
    const to = Math.max(coveredTo, Math.min(end, whole.end));
    covered += Math.max(0, to - Math.max(start, coveredTo));
    coveredTo = to;
  }
  return covered;
}

/** Takes a locus as `lociOf` gives it. Of several readings beside the longest row's, the one that covers most counts. */
export function higherOrderOf(whole: ListedRun, others: ListedRun[]): HigherOrderArray | undefined {
  if (!whole.approximate) return undefined;
  // By how many times their period holds that of the whole, or negative, is held in it.
  const readings = new Map<number, ListedRun[]>();
  for (const row of others) {
    const times =
      row.period > whole.period ? monomersIn(row.period, whole.period) : -monomersIn(whole.period, row.period);
    if (Math.abs(times) > 1 && !readings.get(times)?.push(row)) readings.set(times, [row]);
  }
  const [best] = [...readings]
    .map(([times, rows]) => ({ times, row: rows[0], covered: coveredIn(whole, rows) }))
    .filter(({ times, covered }) =>
      times < 0
        ? covered >= LEAST_MONOMER_SHARE * whole.length
        : covered >= Math.min(LEAST_HIGHER_ORDER.bases, LEAST_HIGHER_ORDER.share * whole.length),
    )
    .sort((a, b) => b.covered - a.covered);
  if (!best) return undefined;
  return best.times < 0
    ? { whole, monomer: best.row, higherOrder: whole, times: -best.times, share: 1 }
    : { whole, monomer: whole, higherOrder: best.row, times: best.times, share: best.covered / whole.length };
}
