// The ways of asking for less, in the order in which they apply.

import type { Found, Sink } from "../repeats/table.js";
import { Coverage } from "./coverage.js";
import type { Motifs } from "./motifs.js";
import { Clusters } from "./overlaps/clusters.js";
import { Disjoint } from "./overlaps/disjoint.js";
import { Merge } from "./overlaps/merge.js";
import { type Thresholds, Trim } from "./overlaps/trim.js";
import type { Regions } from "./regions/regions.js";
import { Sieve } from "./sieve.js";

/** Takes every repeat in order, and gives some, or others, to the sink behind it. */
export interface Stage extends Sink<Found> {
  /** Rows from this position of the record on may be still to come, whatever has been taken. */
  readonly heldFrom?: number;
  /** On what it has left out, once all inputs are read. */
  note?(): string | undefined;
}

export interface Selection {
  motifs?: Motifs;
  regions?: Regions;
  disjoint?: boolean;
  /** What a part of a row must reach. */
  trim?: Thresholds;
  /** The greatest gap. */
  merge?: number;
}

/** The first takes the repeats, and the last gives to the sink. There are none if nothing is asked. */
export function stagesBefore(sink: Sink, selection: Selection, keepsMembers = false): Stage[] {
  const { motifs, regions, disjoint, trim, merge } = selection;
  const stages: Stage[] = [];
  const next = () => stages[0] ?? sink;
  if (merge !== undefined) stages.unshift(new Clusters(next(), new Merge(merge, keepsMembers)));
  if (disjoint) stages.unshift(...disjointStages(next()));
  if (trim) stages.unshift(new Clusters(next(), new Trim(trim, regions)));
  if (regions) stages.unshift(regions.sieveFor(next()));
  if (motifs) stages.unshift(new Sieve(next(), (subject, ...rest) => motifs.testFor(subject.kind)(subject, ...rest)));
  return stages;
}

/** `--disjoint` may drop this share of the covered positions without a note. */
const TOLERATED_LOSS = 0.1;

function disjointStages(sink: Sink<Found>): Stage[] {
  const after = new Coverage(sink);
  const clusters = new Clusters(after, new Disjoint());
  const before = new Coverage(clusters);
  const note = () => {
    const lost = (before.covered - after.covered) / before.covered;
    return lost > TOLERATED_LOSS
      ? `--disjoint dropped ${Math.round(100 * lost)}% of what repeats cover; --trim cuts the rows that overlap instead`
      : undefined;
  };
  return [Object.assign(before, { note }), clusters];
}
