// What a finder gives, a stage passes on and an output takes: a row for each repeat, by start and then period.

import { type RecordSubject, type Subject, symbolsOf } from "../core/subject.js";
import { allocateColumns, type RunColumns } from "../runs/engines/columns.js";
import { unitCode } from "../units/classes.js";
import type { Hit } from "./hit.js";

export interface RunTable extends RunColumns {
  kind: "runs";
}

export interface HitTable extends RunColumns {
  kind: "approximate";
  hits: Hit[];
}

export type Found = RunTable | HitTable;

/** A row has the ends of a cluster of repeats, and all else from the best of them. */
export interface MergedTable extends RunColumns {
  kind: "merged";
  /** The best member of each row, at the same index. */
  best: Found;
  /**
   * Those of a row are from its entry in `firstMembers` up to the next row's. Of a cluster of more than 65,536, some may
   * be left out, unless the output says that it `readsMembers`.
   */
  members: Found;
  firstMembers: Uint32Array;
}

export type Table = Found | MergedTable;

export const runTable = ({ length, starts, ends, periods }: RunColumns): RunTable => ({
  kind: "runs",
  length,
  starts,
  ends,
  periods,
});

export function hitTable(hits: Hit[]): HitTable {
  const { length } = hits;
  const { starts, ends, periods } = allocateColumns(length);
  for (let row = 0; row < length; row++) {
    starts[row] = hits[row].start;
    ends[row] = hits[row].end;
    periods[row] = hits[row].period;
  }
  return { kind: "approximate", length, starts, ends, periods, hits };
}

/** The repeats whose units and numbers the rows have. */
export const bestOf = (table: Table): Found => (table.kind === "merged" ? table.best : table);

/** Some of a row's unit, valid until the next call. That of a run is its first symbols. */
export function unitOf(subject: Subject, found: Found, row: number, most = Infinity): Uint8Array {
  const [start, period] = [found.starts[row], found.periods[row]];
  if (found.kind === "runs") return symbolsOf(subject, start, start + Math.min(period, most));
  return period > most ? found.hits[row].unit.subarray(0, most) : found.hits[row].unit;
}

/** `unitCode` of `unitOf`, with no view made for it. */
export function unitCodeOf({ residues, zero }: RecordSubject, found: Found, row: number): number {
  const period = found.periods[row];
  return found.kind === "runs"
    ? unitCode(residues, zero + found.starts[row], period)
    : unitCode(found.hits[row].unit, 0, period);
}

export interface Sink<Taken extends Table = Table> {
  /** Called before a subject's repeats, and again before each further piece of a long one. */
  enter?(subject: Subject): void;
  /** The columns are valid until it returns, but hits may be kept. */
  take(subject: Subject, table: Taken): void;
  /** Called once, after a subject's last repeat. */
  leave?(subject: Subject): void;
}

export const everySink = (sinks: Sink[]): Sink => ({
  enter(subject) {
    for (const sink of sinks) sink.enter?.(subject);
  },
  take(subject, table) {
    for (const sink of sinks) sink.take(subject, table);
  },
  leave(subject) {
    for (const sink of sinks) sink.leave?.(subject);
  },
});
