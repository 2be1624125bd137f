// From a scan's options to what finds its repeats.

import { LEAST_COPIES } from "../approximate/settings.js";
import { printable } from "../bytes/display.js";
import { UsageError } from "../bytes/errors.js";
import { Motifs } from "../filters/motifs.js";
import type { Thresholds } from "../filters/overlaps/trim.js";
import { approximateFinder } from "../finders/approximate.js";
import type { Finder } from "../finders/finder.js";
import { runFinder } from "../finders/runs.js";
import { approximateFlag, isApproximate, type ScanOptions, typedOptions } from "../options/scan.js";
import { filterOf, SEARCH_OPTIONS, searchSettings } from "../options/search.js";
import { leastCopiesOf, shortestKept } from "../runs/engines/filter.js";

/** Throws if the options cannot go together. */
export function finderOf(options: ScanOptions): Finder {
  const { motifs, by } = options;
  if (options.trim && options.disjoint)
    throw new UsageError("--trim cannot go with --disjoint: one cuts the rows that overlap, and the other drops them");
  if (isApproximate(options)) {
    if (by) throw new UsageError(`${approximateFlag(options)} is for DNA or RNA, so it cannot go with --by`);
    return approximateFinder(searchSettings(options));
  }
  const [misplaced] = typedOptions(options, SEARCH_OPTIONS);
  if (misplaced) throw new UsageError(`${misplaced.split(" ")[0]} needs --approximate`);
  const filter = filterOf(options);
  if (!motifs) return runFinder({ filter });
  const minCopies = new Map(new Motifs(motifs, by).periods.map((period) => [period, leastCopiesOf(filter, period)]));
  return runFinder({ filter: { ...filter, minCopies } });
}

export const thresholdsOf = (options: ScanOptions): Thresholds =>
  isApproximate(options) ? searchSettings(options) : { filter: filterOf(options) };

/** What the options ask for and cannot have. */
export function* notesOn(options: ScanOptions): Generator<string> {
  const [{ motifs = [], by }, approximate] = [options, isApproximate(options)];
  const { filter } = thresholdsOf(options);
  const { minCopies, maxPeriod } = filter;
  const pairs = !approximate ? [] : typeof minCopies === "number" ? [[1, minCopies]] : [...minCopies];
  if (pairs.some(([, copies]) => copies < LEAST_COPIES)) yield `no repeat has fewer than ${LEAST_COPIES} copies`;
  if (pairs.some(([period]) => period > maxPeriod))
    yield `periods above ${maxPeriod} are not searched; --max-period raises that`;
  const tooLong = options.units?.units.find(({ bases }) => bases.length > maxPeriod);
  if (tooLong)
    yield `the unit "${printable(tooLong.name)}" is longer than --max-period ${maxPeriod}, so its arrays may be missed`;
  for (const motif of motifs) {
    if (new Motifs([motif], by).periods.some((period) => shortestKept(filter, period) < Infinity)) continue;
    yield `--motif "${motif}" finds nothing: --min-period, --max-period or --min-copies leaves out its period`;
  }
}
