// The four ways of asking for less, in the order in which they apply.

import type { Found, Sink } from "../repeats/table.js";
import type { Motifs } from "./motifs.js";
import { Clusters } from "./overlaps/clusters.js";
import { Disjoint } from "./overlaps/disjoint.js";
import { Merge } from "./overlaps/merge.js";
import type { Regions } from "./regions/regions.js";
import { Sieve } from "./sieve.js";

/** Takes every repeat in order, and gives some, or others, to the sink behind it. */
export interface Stage extends Sink<Found> {
  /** Rows from this position of the record on may be still to come, whatever has been taken. */
  readonly heldFrom?: number;
}

export interface Selection {
  motifs?: Motifs;
  regions?: Regions;
  disjoint?: boolean;
  /** The greatest gap. */
  merge?: number;
}

/** The first takes the repeats, and the last gives to the sink. There are none if nothing is asked. */
export function stagesBefore(sink: Sink, { motifs, regions, disjoint, merge }: Selection): Stage[] {
  const stages: Stage[] = [];
  const next = () => stages[0] ?? sink;
  if (merge !== undefined) stages.unshift(new Clusters(next(), new Merge(merge)));
  if (disjoint) stages.unshift(new Clusters(next(), new Disjoint()));
  if (regions) stages.unshift(regions.sieveFor(next()));
  if (motifs) stages.unshift(new Sieve(next(), (subject, ...rest) => motifs.testFor(subject.kind)(subject, ...rest)));
  return stages;
}
