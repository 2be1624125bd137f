// The ways of asking for less, in the order in which they apply.

import type { Found, HitTable, Sink } from "../repeats/table.js";
import type { KnownUnits } from "../units/known-units.js";
import { Coverage } from "./coverage.js";
import type { KnownAlignments } from "./known-alignments.js";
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
  units?: KnownUnits;
  /** The last word on the rows, in place of `merge`. */
  alignments?: KnownAlignments;
  regions?: Regions;
  disjoint?: boolean;
  /** What a part of a row must reach. */
  trim?: Thresholds;
  /** The greatest gap. */
  merge?: number;
}

/** The first takes the repeats, and the last gives to the sink. There are none if nothing is asked. */
export function stagesBefore(sink: Sink, selection: Selection, keepsMembers = false): Stage[] {
  const { motifs, units, alignments, regions, disjoint, trim, merge } = selection;
  const stages: Stage[] = [];
  const next = () => stages[0] ?? sink;
  if (alignments) stages.unshift(new Clusters(next(), alignments));
  if (merge !== undefined) stages.unshift(new Clusters(next(), new Merge(merge, keepsMembers)));
  if (disjoint) stages.unshift(...disjointStages(next()));
  if (trim) stages.unshift(new Clusters(next(), new Trim(trim, regions)));
  if (regions) stages.unshift(regions.sieveFor(next()));
  if (units) stages.unshift(likeKnown(next(), units));
  if (motifs) stages.unshift(new Sieve(next(), (subject, ...rest) => motifs.testFor(subject.kind)(subject, ...rest)));
  return stages;
}

function likeKnown(sink: Sink<Found>, units: KnownUnits): Stage {
  let isAnyKept = false;
  const sieve = new Sieve(sink, (_, table, kept) => {
    let count = 0;
    for (let row = 0; row < table.length; row++)
      if (units.place((table as HitTable).hits[row].unit)) kept[count++] = row;
    isAnyKept ||= count > 0;
    return count;
  });
  const note = () => (isAnyKept ? undefined : "no repeat is like a unit of --units and passes the other filters");
  return Object.assign(sieve, { note });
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
