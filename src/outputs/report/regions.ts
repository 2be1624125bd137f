// The parts of a record that a report is about: its regions, or without any the whole of it.
import type { Subject } from "../../core/subject.js";

export interface RegionBounds {
  /** Start, end, start, end, in order and apart. They may pass the end of the record. */
  boundsOf(subject: Subject): Uint32Array;
}

/** The bounds, cut to the record. */
export function boundsIn(subject: Subject, regions: RegionBounds | undefined): ArrayLike<number> {
  const { length } = subject;
  if (!regions) return [0, length];
  const bounds = regions.boundsOf(subject);
  let count = bounds.length;
  while (count > 0 && bounds[count - 2] >= length) count -= 2;
  return bounds.subarray(0, count).map((bound) => Math.min(bound, length));
}
