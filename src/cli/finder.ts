// From a command's options to what finds its repeats.
import { MAX_PERIOD } from "../../kernel/approximate/layout.js";
import { DEFAULT_MAX_PERIOD, LEAST_COPIES, readSettings } from "../approximate/settings.js";
import { grouped } from "../bytes/display.js";
import { UsageError } from "../bytes/errors.js";
import type { Motifs } from "../filters/motifs.js";
import { approximateFinder } from "../finders/approximate.js";
import type { Finder } from "../finders/finder.js";
import { runFinder } from "../finders/runs.js";
import { type Filter, KEEP_ALL, shortestKept } from "../runs/engines/filter.js";
import type { ScanOptions } from "./options.js";

const APPROXIMATE_FILTER = { ...KEEP_ALL, maxPeriod: DEFAULT_MAX_PERIOD, minCopies: LEAST_COPIES };

/** With `periods`, no other is wanted. */
export function finderOf(options: ScanOptions, periods?: number[]): Finder {
  const { approximate, minScore, scores, by } = options;
  if (!approximate) {
    if (minScore !== undefined) throw new UsageError("--min-score needs --approximate");
    if (scores !== undefined) throw new UsageError("--scores needs --approximate");
    const filter = filterOf(options, KEEP_ALL);
    return runFinder({ filter: periods ? onlyPeriods(filter, periods) : filter });
  }
  if (by) throw new UsageError("--approximate is for DNA or RNA, so it cannot go with --by");
  const filter = filterOf(options, APPROXIMATE_FILTER);
  if (filter.maxPeriod > MAX_PERIOD) {
    throw new UsageError(`with --approximate, --max-period is at most ${grouped(MAX_PERIOD)}`);
  }
  return approximateFinder({ ...readSettings({ minScore, scores }), filter });
}

/** What the options ask for and cannot have. */
export function finderNotes({
  approximate,
  minCopies = LEAST_COPIES,
  maxPeriod = DEFAULT_MAX_PERIOD,
}: ScanOptions): string[] {
  if (!approximate) return [];
  const pairs = typeof minCopies === "number" ? [[1, minCopies]] : [...minCopies];
  const notes: string[] = [];
  if (pairs.some(([, copies]) => copies < LEAST_COPIES)) notes.push(`no repeat has fewer than ${LEAST_COPIES} copies`);
  if (pairs.some(([period]) => period > maxPeriod))
    notes.push(`periods above ${maxPeriod} are not searched; --max-period raises that`);
  return notes;
}

export function motifNotes(options: ScanOptions, motifs: Motifs): string[] {
  const filter = filterOf(options, options.approximate ? APPROXIMATE_FILTER : KEEP_ALL);
  return motifs.motifs.flatMap((motif) => {
    const periods = motifs.periodsOf(motif);
    if (periods.some((period) => shortestKept(filter, period) < Infinity)) return [];
    return `--motif "${motif}" finds nothing: --min-period, --max-period or --min-copies leaves out its period`;
  });
}

function onlyPeriods(filter: Filter, periods: number[]): Filter {
  const { minCopies } = filter;
  const copiesOf = (period: number) =>
    typeof minCopies === "number" ? minCopies : (minCopies.get(period) ?? Infinity);
  return { ...filter, minCopies: new Map(periods.map((period) => [period, copiesOf(period)])) };
}

export function filterOf(options: ScanOptions, defaults: Filter): Filter {
  const { minPeriod, maxPeriod, minLength, minCopies } = { ...defaults, ...options };
  if (minPeriod > maxPeriod) {
    const why = options.maxPeriod === undefined ? ", the default with --approximate" : "";
    throw new UsageError(`--min-period ${minPeriod} is above --max-period ${maxPeriod}${why}`);
  }
  return { minPeriod, maxPeriod, minLength, minCopies };
}
