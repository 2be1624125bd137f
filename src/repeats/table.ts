// What a finder gives and an output takes: repeats as named columns, by start and then period.
import { decodeGuessing } from "../bytes/encoding.js";
import { type Subject, spelled } from "../core/subject.js";
import type { RunColumns } from "../runs/engines/columns.js";

export const DETAIL_COLUMNS = ["unitStarts", "spans", "scores", "identities"] as const;

/** What a run's three numbers would imply, for repeats that are no runs. */
export interface Details {
  /** The bytes that `unitStarts` counts in. Without them it counts in the subject. */
  units?: Uint8Array;
  unitStarts: Uint32Array;
  /** How many of the unit's symbols the repeat stands for: its copies times its period. */
  spans: Uint32Array;
  scores: Uint32Array;
  /** In thousandths. */
  identities: Uint32Array;
}

export interface Repeats extends RunColumns {
  details?: Details;
}

/** The first `most` symbols of a row's unit. */
export function spelledUnit(
  subject: Subject,
  { starts, periods, details }: Repeats,
  row: number,
  most: number,
): string {
  const from = details ? details.unitStarts[row] : starts[row];
  const to = from + Math.min(periods[row], most);
  return details?.units ? decodeGuessing(details.units.subarray(from, to)) : spelled(subject, from, to);
}

export interface Sink {
  /** Called before a subject's repeats, and again before each further piece of a long one. */
  enter(subject: Subject): void;
  /** The columns are the sink's to change, until it returns. */
  take(subject: Subject, repeats: Repeats): void;
  /** Called once, after a subject's last repeat. */
  leave(subject: Subject): void;
}

export function everySink(sinks: Sink[]): Sink {
  if (sinks.length === 1) return sinks[0];
  return {
    enter(subject) {
      for (const sink of sinks) sink.enter(subject);
    },
    take(subject, repeats) {
      for (const sink of sinks) sink.take(subject, repeats);
    },
    leave(subject) {
      for (const sink of sinks) sink.leave(subject);
    },
  };
}
