// The definition of an approximate repeat, with no cleverness and nothing of the finder's.
import { portableRuns } from "./engines.js";
import { coverage, triples } from "./oracle.js";

/**
 * The best scores of the whole stretch against the unit written again and again from its first base: one for each
 * number of the unit's bases in the alignment, modulo the period. Every cell is filled.
 */
export function bestScores(stretch: string, unit: string, [match, mismatch, gap]): Int32Array {
  const [bases, period] = [Buffer.from(unit), unit.length];
  let above = Int32Array.from(bases, (_, column) => -gap * column);
  let row = new Int32Array(period);
  for (const base of Buffer.from(stretch)) {
    for (let column = 0, left = period - 1; column < period; left = column++) {
      row[column] = Math.max(above[left] + (base === bases[left] ? match : -mismatch), above[column] - gap);
    }
    // Deletions may pass the unit's end, but a whole turn never pays.
    for (let turn = 0; turn < 2; turn++) {
      for (let column = 0, left = period - 1; column < period; left = column++) {
        row[column] = Math.max(row[column], row[left] - gap);
      }
    }
    [above, row] = [row, above];
  }
  return above;
}

/** A row's numbers as they are counted along its CIGAR, or nothing if a step is untrue. */
export function countedAlong(text: string, { start, unit, cigar }, [match, mismatch, gap]) {
  const counts = { "=": 0, X: 0, I: 0, D: 0 };
  let [end, span] = [start, 0];
  if (!/^([1-9]\d*([=XID])(?!\d+\2))+$/.test(cigar)) return undefined;
  for (const step of cigar.replace(/(\d+)(.)/g, (_, count, letter) => letter.repeat(count))) {
    if ("=X".includes(step) && (text[end] === unit[span % unit.length]) !== (step === "=")) return undefined;
    counts[step]++;
    if (step !== "D") end++;
    if (step !== "I") span++;
  }
  return {
    end,
    score: match * counts["="] - mismatch * counts.X - gap * (counts.I + counts.D),
    copies: Math.floor((100 * span) / unit.length) / 100,
    identity: Math.floor((1000 * counts["="]) / (span + counts.I)) / 10,
  };
}

/** What is untrue of a row, if anything. The text is in upper case. */
export function faultOf(
  text: string,
  row,
  { scores = [2, 7, 7], minScore = 50, maxPeriod = 2000, maxUnknown = 0 } = {},
) {
  const { start, end, period, copies, unit, score } = row;
  const stretch = text.slice(start, end);
  if (start < 0 || end > text.length) return "outside the text";
  if (/[^ACGTU]/.test(unit) || RegExp(`[^ACGTU]{${maxUnknown + 1}}`).test(stretch)) return "not all bases";
  if (unit.length !== period) return "the period is not the unit's length";
  if ((unit + unit).indexOf(unit, 1) < period) return "the unit repeats a shorter one";
  if (period > maxPeriod) return "too long a period";
  if (copies < 1.8) return "too few copies";
  if (score < minScore) return "below the least score";
  if (score <= scores[0] * period) return "no better than one copy";
  const counted = countedAlong(text, row, scores);
  if (!counted) return "the CIGAR is untrue";
  if (Object.entries(counted).some(([name, value]) => row[name] !== value)) return "the CIGAR gives other numbers";
}

/** Beyond doubt, whatever "about the same period" and "about as well" are taken to mean. A pure tract may be owed its row. */
const replaces = (other, row) =>
  other !== row &&
  row.identity < 100 &&
  (row.period === other.period || row.identity <= other.identity - 10 || row.copies < 2.5) &&
  row.period % other.period === 0 &&
  other.score >= row.score &&
  Math.min(other.end, row.end) - Math.max(other.start, row.start) >= 0.9 * (row.end - row.start);

export const redundantRows = (rows) =>
  rows.flatMap((row) => rows.filter((other) => replaces(other, row)).map((other) => ({ row, other })));

/** The rows that are untrue or out of order, each with its fault. */
export function untrueRows(text: string, rows, options = {}) {
  const upper = text.toUpperCase();
  const isEarly = (row, before = row) => (row.start - before.start || row.period - before.period) < 0;
  return rows
    .map((row, index) => ({ ...row, fault: isEarly(row, rows[index - 1]) ? "order" : faultOf(upper, row, options) }))
    .filter(({ fault }) => fault);
}

/** [start, end, period] of the runs that reach the least score, within the greatest period. */
export const strongRuns = (text: string, { scores = [2, 7, 7], minScore = 50, maxPeriod = 2000 } = {}) =>
  [...text.toUpperCase().matchAll(/[ACGTU]+/g)].flatMap(({ 0: segment, index }) =>
    triples(portableRuns(Buffer.from(segment)))
      .filter(([start, end, period]) => scores[0] * (end - start) >= minScore && period <= maxPeriod)
      .map(([start, end, period]) => [start + index, end + index, period]),
  );

/** The runs that lie to less than 90% inside rows. */
export function uncovered(text: string, runs, rows) {
  const covered = coverage(text.length, triples(rows));
  return runs.filter(([start, end]) => 10 * covered.subarray(start, end).reduce((a, b) => a + b) < 9 * (end - start));
}

/** The runs of 40 bases and three copies that lie in no row whose unit fits them. */
export function unnamed(text: string, runs, rows, scores) {
  const fits = (stretch, unit) =>
    [...unit].some(
      (_, turn) =>
        6 * Math.max(...bestScores(stretch, unit.slice(turn) + unit.slice(0, turn), scores)) >=
        5 * scores[0] * stretch.length,
    );
  return runs.filter(([start, end, period]) => {
    if (end - start < Math.max(40, 3 * period)) return false;
    const around = rows.filter(
      (row) => 10 * (Math.min(end, row.end) - Math.max(start, row.start)) >= 9 * (end - start),
    );
    return !around
      .toSorted((a, b) => a.period - b.period)
      .some(({ unit }) => fits(text.slice(start, end).toUpperCase(), unit));
  });
}
