// The long runs of segments that span several parts. kernel/runs/parts.ts has the idea.
import { allocateColumns, appendGrowing, type RunColumns } from "../runs/engines/columns.js";
import type { Filter } from "../runs/engines/filter.js";
import type { Kernel } from "../runs/engines/kernel.js";
import { matchesAt, type Part } from "./finder.js";

/** What one order of the alphabet settles inside a stretch, and the samples that it leaves open. */
interface Chained {
  runs: RunColumns;
  loose: Uint32Array;
}

/** What lies in one part of a segment that spans several. Positions are in the record. */
export interface Stretch {
  from: number;
  to: number;
  goesOn: boolean;
  /** Nothing for an order that the part could not settle alone. */
  orders: (Chained | undefined)[];
}

const ORDERS = [false, true];

/** Of a part: the segment that comes in from the left, and the one that goes on to the right, if they are two. */
export function chainStretches(part: Part, filter: Filter, margin: number): Stretch[] {
  const { workspace, alphabet, zero } = part;
  const stretches: Stretch[] = [];
  const add = (from: number, to: number) => {
    const goesOn = to === part.to && matchesAt(part, to);
    const orders = ORDERS.map((reversed) => chainAlone(part, from, to, reversed, filter, margin));
    stretches.push({ from: from - zero, to: to - zero, goesOn, orders });
  };
  const headEnd = matchesAt(part, part.from - 1) ? workspace.skip(part.from, part.to, alphabet, true) : part.from;
  if (headEnd > part.from) add(part.from, headEnd);
  if (headEnd < part.to && matchesAt(part, part.to - 1) && matchesAt(part, part.to)) {
    add(segmentStart(part, part.to, headEnd), part.to);
  }
  return stretches;
}

/** Where the matching residues before `at` start, or `limit`. */
function segmentStart({ workspace, alphabet }: Part, at: number, limit: number): number {
  for (let reach = 64; ; reach *= 8) {
    const least = Math.max(limit, at - reach);
    let start = least;
    for (
      let end = workspace.skip(start, at, alphabet, true);
      end < at;
      end = workspace.skip(start, at, alphabet, true)
    ) {
      start = workspace.skip(end, at, alphabet, false);
    }
    if (start > least || least === limit) return start;
  }
}

function chainAlone(part: Part, from: number, to: number, reversed: boolean, filter: Filter, margin: number) {
  const { workspace, alphabet, zero, recordEnd } = part;
  const kernel = longKernel(part, filter);
  const start = segmentStart(part, from, Math.max(zero, from - margin));
  const end = workspace.skip(to, Math.min(recordEnd, to + margin), alphabet, true);
  kernel.open(start, end, part.free);
  if (!kernel.keepsLongRuns) return undefined;
  kernel.startLongRuns();
  kernel.startOrder(reversed);
  const loose = kernel.surveyPart(from, to, zero, start === from - margin, end === to + margin);
  return loose && { loose, runs: listed(kernel, start, end, zero) };
}

/** In order. Stretches that their parts could not settle are chained here, with the whole segment at hand. */
export function* planLongRuns(record: Part, stretches: Stretch[], filter: Filter): Generator<void, RunColumns> {
  const { zero, free } = record;
  const kernel = longKernel(record, filter);
  let found = allocateColumns(0);
  for (let first = 0, last = 0; first < stretches.length; first = ++last) {
    while (stretches[last].goesOn) last++;
    const [start, end] = [zero + stretches[first].from, zero + stretches[last].to];
    kernel.open(start, end, free);
    if (!kernel.mayHaveLongRuns) continue;
    kernel.startLongRuns();
    for (const reversed of ORDERS) {
      kernel.startOrder(reversed);
      for (const { from, to, orders } of stretches.slice(first, last + 1)) {
        const chained = orders[Number(reversed)];
        if (chained && kernel.chainLoose(zero + from, zero + to, zero, chained.loose)) {
          kernel.addLongRuns(chained.runs, zero);
          continue;
        }
        kernel.chainUpTo(zero + to);
        yield;
      }
    }
    kernel.finishLongRuns();
    found = listed(kernel, start, end, zero, found);
  }
  return found;
}

/** The part's kernel, set to list long runs alone. */
function longKernel({ workspace }: Part, filter: Filter): Kernel {
  const kernel = workspace.kernel as Kernel;
  kernel.setFilter({ ...filter, minPeriod: Math.max(filter.minPeriod, kernel.minLongPeriod) });
  return kernel;
}

function listed(kernel: Kernel, start: number, end: number, zero: number, list = allocateColumns(0)): RunColumns {
  kernel.seek(start, end, zero);
  for (let runs = kernel.next(); runs; runs = kernel.next()) list = appendGrowing(list, runs);
  return list;
}
