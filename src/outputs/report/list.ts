// Which of the gathered runs the page has room for.

import type { ListedRun } from "./data.js";
import { inlineJson } from "./html.js";
import { lociOf } from "./loci.js";

const longestFirst = (a: ListedRun, b: ListedRun): number =>
  b.length - a.length || a.record - b.record || a.start - b.start || a.period - b.period;

/**
 * Gives the rows longest first, each once, and the length of the longest that is dropped. Every locus gets a row
 * before any gets a second.
 */
export function rowsThatFit<Run extends ListedRun, Row extends ListedRun>(
  gathered: Run[],
  rowOf: (run: Run) => Row,
  bytes: number,
): { rows: Row[]; longestDropped: number } {
  const runs = gathered.sort(longestFirst).filter((run, at) => at === 0 || longestFirst(gathered[at - 1], run) !== 0);
  const loci = lociOf(runs);
  const wanted = [...loci.keys(), ...runs.filter((run) => !loci.has(run))];
  const rows: Row[] = [];
  for (const run of wanted) {
    const row = rowOf(run);
    bytes -= Buffer.byteLength(inlineJson(row)) + 1;
    if (bytes < 0) break;
    rows.push(row);
  }
  const longestDropped = Math.max(0, ...wanted.slice(rows.length).map(({ length }) => length));
  return { rows: rows.sort(longestFirst), longestDropped };
}
