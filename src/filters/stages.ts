// The four ways of asking for less, in the order in which they apply.
import type { Query, Stage } from "../core/query.js";
import type { Sink } from "../repeats/table.js";
import type { Motifs } from "./motifs.js";
import { Clusters } from "./overlaps/clusters.js";
import { Disjoint } from "./overlaps/disjoint.js";
import { Merge } from "./overlaps/merge.js";
import type { Regions } from "./regions/regions.js";
import { Sieve } from "./sieve.js";

export interface Asked {
  motifs?: Motifs;
  regions?: Regions;
  disjoint?: boolean;
  /** The greatest gap. */
  merge?: number;
}

/** Nothing if nothing is asked. */
export function queryOf({ motifs, regions, disjoint, merge }: Asked): Query | undefined {
  const makers: ((next: Sink) => Stage)[] = [];
  if (motifs)
    makers.push((next) => new Sieve(next, (subject, ...rest) => motifs.testFor(subject.kind)(subject, ...rest)));
  if (regions) makers.push((next) => regions.sieveFor(next));
  if (disjoint) makers.push((next) => new Clusters(new Disjoint(next)));
  if (merge !== undefined) makers.push((next) => new Clusters(new Merge(next, merge)));
  if (makers.length === 0) return undefined;
  return {
    scope: regions,
    checkKind: (kind) => void motifs?.testFor(kind),
    stagesBefore(sink) {
      const stages: Stage[] = [];
      for (const make of makers.toReversed()) stages.unshift(make(stages[0] ?? sink));
      return stages;
    },
  };
}
