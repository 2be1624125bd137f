// Algorithm 1 of the paper. Under one of the two orders, each run's first period holds exactly one
// position whose next smaller suffix is a period away: its Lyndon root.
import { extendLeft } from "./left-extensions.js";
import { linkSuffixes, type SuffixLinks } from "./next-smaller.js";
import type { Direction, Order } from "./order.js";

export interface RootedRuns {
  starts: Int32Array;
  ends: Int32Array;
  periods: Int32Array;
}

/** The runs that decrease under one order, by start and then period. `links` is scratch. */
export function rootedRuns(links: SuffixLinks, order: Order, direction: Direction): RootedRuns {
  const { length, nextSmaller, rightExtension, previousSmaller: leftExtension, previousExtension: counts } = links;
  linkSuffixes(links, order, direction);
  extendLeft(nextSmaller, order, leftExtension);

  // Run k overwrites entry k of the three arrays, which is never ahead of its root.
  const [starts, ends, periods] = [leftExtension, rightExtension, nextSmaller];
  let found = 0;
  for (let root = 0; root < length; root++) {
    const next = nextSmaller[root];
    const period = next - root;
    const left = leftExtension[root];
    const right = rightExtension[root];
    if (left + right <= period || left > period || next === length) continue;
    starts[found] = root - left + 1;
    ends[found] = next + right;
    periods[found++] = period;
  }
  return sortedByStart({ starts, ends, periods }, found, counts);
}

/** A stable counting sort. Of two runs with one start the longer period has the later root, so it stays last. */
function sortedByStart({ starts, ends, periods }: RootedRuns, found: number, counts: Int32Array): RootedRuns {
  const sorted = { starts: new Int32Array(found), ends: new Int32Array(found), periods: new Int32Array(found) };
  counts.fill(0);
  for (let run = 0; run < found; run++) counts[starts[run]]++;
  for (let start = 1; start < counts.length; start++) counts[start] += counts[start - 1];
  for (let run = found - 1; run >= 0; run--) {
    const place = --counts[starts[run]];
    sorted.starts[place] = starts[run];
    sorted.ends[place] = ends[run];
    sorted.periods[place] = periods[run];
  }
  return sorted;
}
