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

/** The sort counts runs by groups of eight starts. */
const GROUP_SHIFT = 3;

/** The runs that decrease under one order, by start and then period. `links` is scratch. */
export function rootedRuns(links: SuffixLinks, order: Order, direction: Direction): RootedRuns {
  const { length, nextSmaller, rightExtension, previousSmaller: leftExtension, previousExtension } = links;
  linkSuffixes(links, order, direction);

  // Runs overwrite three of the arrays from their ends, never before their roots.
  const [starts, ends, periods] = [previousExtension, rightExtension, nextSmaller];
  let first = length;
  extendLeft(links, order, leftExtension, (root) => {
    const next = nextSmaller[root];
    if (leftExtension[root] > next - root) return;
    first--;
    starts[first] = root - leftExtension[root] + 1;
    ends[first] = next + rightExtension[root];
    periods[first] = next - root;
  });
  const found = { starts: starts.subarray(first), ends: ends.subarray(first), periods: periods.subarray(first) };
  return sortedByStart(found, leftExtension.subarray(0, (length >> GROUP_SHIFT) + 1));
}

/**
 * A counting sort into groups, and insertion within one, where few runs can start. Both are stable: of two runs with
 * one start the longer period has the later root, so it stays last.
 */
function sortedByStart({ starts, ends, periods }: RootedRuns, groupEnds: Int32Array): RootedRuns {
  const found = starts.length;
  const sorted = { starts: new Int32Array(found), ends: new Int32Array(found), periods: new Int32Array(found) };
  groupEnds.fill(0);
  for (let run = 0; run < found; run++) groupEnds[starts[run] >> GROUP_SHIFT]++;
  for (let group = 0, before = 0; group < groupEnds.length; group++) {
    const count = groupEnds[group];
    groupEnds[group] = before;
    before += count;
  }
  for (let run = 0; run < found; run++) {
    const start = starts[run];
    let place = groupEnds[start >> GROUP_SHIFT]++;
    // What stands before a group starts earlier, or is still 0.
    for (; place > 0 && sorted.starts[place - 1] > start; place--) {
      sorted.starts[place] = sorted.starts[place - 1];
      sorted.ends[place] = sorted.ends[place - 1];
      sorted.periods[place] = sorted.periods[place - 1];
    }
    sorted.starts[place] = start;
    sorted.ends[place] = ends[run];
    sorted.periods[place] = periods[run];
  }
  return sorted;
}
