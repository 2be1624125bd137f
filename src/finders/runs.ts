// The runs of a record. A run never crosses a residue that does not match, so each stretch between such
// residues, a segment, is a text of its own.

import { OutOfReach } from "../core/task.js";
import { type RunTable, runTable } from "../repeats/table.js";
import { allocateColumns, type RunColumns, runsStartingIn } from "../runs/engines/columns.js";
import { type Filter, longestPeriodKept, shortestKept, thresholdOf } from "../runs/engines/filter.js";
import type { Kernel } from "../runs/engines/kernel.js";
import { PortableSource } from "../runs/engines/portable.js";
import { openRuns } from "../runs/open.js";
import { type Finder, matchesAt, type Part, partCount } from "./finder.js";
import { chainStretches, planLongRuns, type Stretch } from "./long-runs.js";

export interface RunSettings {
  filter: Filter;
  /** Tests shrink these. The margin is more than the kernel reads around a position. */
  partResidues?: number;
  margin?: number;
}

/** In nanoseconds a residue. Without a selective filter there is a row for every few. */
const COST = { scan: 1.2, longRuns: 1.8, denseRows: 4 };
const SELECTIVE_LENGTH = 8;
/** No kernel has a smaller long period. */
const LEAST_LONG_PERIOD = 64;

/** A part's plan is the long runs that start in it, of the segments that go on past it. */
export function runFinder(settings: RunSettings): Finder<Stretch[], RunColumns> {
  const { filter, margin = 2 ** 14 } = settings;
  const isSelective = shortestKept(filter, 1) >= SELECTIVE_LENGTH;
  // Each part costs a job, and its rows must fit a slot.
  const { partResidues = isSelective ? 2 ** 21 : 2 ** 18 } = settings;
  const shortSegment = Math.ceil(margin / 4);
  const wantsLongRuns = longestPeriodKept(filter) >= LEAST_LONG_PERIOD;
  return {
    recipe: { kind: "runs", settings },
    cost: COST.scan + (wantsLongRuns ? COST.longRuns : 0) + (isSelective ? 0 : COST.denseRows),
    partResidues,
    margin,
    search: wantsLongRuns ? (part) => chainStretches(part, filter, margin) : undefined,
    *plan(record, findings) {
      const longRuns = wantsLongRuns ? yield* planLongRuns(record, findings.flat(), filter) : allocateColumns(0);
      return Array.from({ length: partCount(record, partResidues) }, (_, part) =>
        runsStartingIn(longRuns, part * partResidues, (part + 1) * partResidues),
      );
    },
    find(part, longRuns, emit) {
      const { workspace, alphabet, to } = part;
      const { kernel } = workspace;
      kernel?.setFilter(filter);
      const lastEnd = kernel && longRuns ? segmentEndPast(part, kernel, longRuns, margin) : to;
      for (let from = part.from, stop = from; from < to; from = stop) {
        from = workspace.skip(from, to, alphabet, false);
        stop = workspace.skip(from, to, alphabet, true);
        // One residue before a cut tells whether a run starts there or only goes on.
        const start = from === part.from && matchesAt(part, from - 1) ? from - 1 : from;
        const firstStop = stop;
        if (kernel && start === from && stop - from < shortSegment) stop = endOfShortSegments(part, stop, shortSegment);
        const end = stop === to ? lastEnd : stop;
        if (from === stop || end - start < 2) continue;
        if (!kernel) {
          findPortably(part, start, end, filter, emit);
          continue;
        }
        kernel.open(start, end, part.free, stop);
        const isPlanned = longRuns && (start < from || end > stop);
        if (isPlanned) kernel.addLongRuns(runsStartingIn(longRuns, from - part.zero, stop - part.zero), part.zero);
        else kernel.findLongRuns();
        kernel.seek(from, stop, part.zero);
        for (let runs = kernel.next(); runs; runs = kernel.next())
          emit(runTable(stop > firstStop ? kernel.keepRunsOfLetters() : runs));
      }
      return undefined;
    },
    openText: (values) => openRuns({ kind: "integers", values }, { filter, engine: "auto" }),
  };
}

/** A text costs as much to open as some hundred residues do to scan, so short segments are scanned together. */
function endOfShortSegments({ workspace, alphabet, to }: Part, firstEnd: number, short: number): number {
  for (let end = firstEnd, reach = short; ; ) {
    const [probe, limit] = [end + reach, Math.min(to, end + reach + short)];
    const gap = probe < limit ? workspace.skip(probe, limit, alphabet, true) : limit;
    if (gap < limit) end = gap;
    else if (limit === to && reach > 1) reach >>= 1;
    else return end;
  }
}

/**
 * Where the text of a part's last segment ends. Past the margin any offset will do: a run whose unit all
 * matches ends by itself at a residue that does not.
 */
function segmentEndPast(part: Part, kernel: Kernel, longRuns: RunColumns, margin: number): number {
  const { workspace, alphabet, zero, to, reach, recordEnd } = part;
  const near = Math.min(to + margin, recordEnd);
  const end = workspace.skip(to, near, alphabet, true);
  if (end < near || reach === recordEnd) return end < near ? end : recordEnd;
  if (longRuns.ends.some((runEnd) => zero + runEnd >= reach)) throw new OutOfReach();
  const { bytes } = workspace;
  for (let period = 1; period < kernel.minLongPeriod; period++) {
    let at = to + period;
    while (at < reach && bytes[at] === bytes[at - period]) at++;
    if (at === reach) throw new OutOfReach();
  }
  return reach;
}

function findPortably(part: Part, start: number, end: number, filter: Filter, emit: (runs: RunTable) => void): void {
  const text = part.workspace.bytes.subarray(start, end);
  const source = new PortableSource(text.length, (left, right) => text[left] - text[right], thresholdOf(filter));
  for (let runs = source.next(); runs; runs = source.next()) {
    for (let run = 0; run < runs.length; run++) {
      runs.starts[run] += start - part.zero;
      runs.ends[run] += start - part.zero;
    }
    emit(runTable(runs));
  }
}
