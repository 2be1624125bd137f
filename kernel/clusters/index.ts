// `--merge` and `--disjoint` for the whole clusters inside a batch of runs. src/filters/overlaps/merge.ts and disjoint.ts do the
// same for any rows. A run or a cluster is known by its offset in a column.
import {
  BESTS_BEFORE,
  ENDS,
  ENDS_BEFORE,
  FIRSTS,
  KEPT_ENDS,
  KEPT_PERIODS,
  KEPT_STARTS,
  MERGED_STARTS,
  PERIODS,
  STARTS,
} from "./layout";

/** Settling a cluster takes time in the square of its runs, which are the bits of a word. */
const MOST_DISJOINT: u32 = 64;

/** The greater for the longer run, and then for the smaller period. */
// @inline
function meritOf(run: u32): u64 {
  return ((<u64>(load<u32>(run, ENDS) - load<u32>(run, STARTS))) << 32) - load<u32>(run, PERIODS);
}

/** With no branch. The flag is 0 or 1. */
// @inline
function zeroIf(flag: u64, merit: u64): u64 {
  return merit & (flag - 1);
}

/** What is known of a cluster stands in the entry of the next. */
// @inline
function bestOf(cluster: u32): u32 {
  return load<u32>(cluster, BESTS_BEFORE + 4);
}

// @inline
function firstOf(cluster: u32): u32 {
  return load<u32>(cluster, FIRSTS) << 2;
}

/**
 * A run opens a cluster if it starts more than `gap` past all ends before it, of which the greatest was `endBefore`.
 * Returns how many do. Which they are is as good as random, so an entry is written for each run, and kept or not.
 */
export function listClusters(runs: u32, endBefore: u32, gap: f64): u32 {
  const widest = <i64>gap;
  let clusterEnd = endBefore;
  let best: u32 = 0;
  let bestMerit: u64 = 0;
  let cluster: u32 = 0;
  for (let run: u32 = 0; run < runs << 2; run += 4) {
    store<u32>(cluster, run >> 2, FIRSTS);
    store<u32>(cluster, best, BESTS_BEFORE);
    store<u32>(cluster, clusterEnd, ENDS_BEFORE);
    const opens = <i64>load<u32>(run, STARTS) - <i64>clusterEnd > widest;
    cluster += (<u32>opens) << 2;
    const merit = meritOf(run);
    const toBeat = zeroIf(<u64>opens, bestMerit);
    best = select(run, best, merit > toBeat);
    bestMerit = max(merit, toBeat);
    clusterEnd = max(clusterEnd, load<u32>(run, ENDS));
  }
  return cluster >> 2;
}

/** After `listClusters`: a row for each of its clusters but the last. Returns how many. */
export function mergeClusters(clusters: u32): i32 {
  for (let cluster: u32 = 0; cluster < (clusters - 1) << 2; cluster += 4) {
    store<u32>(cluster, load<u32>(firstOf(cluster), STARTS), MERGED_STARTS);
    keep(bestOf(cluster), cluster);
  }
  return clusters - 1;
}

// @inline
function keep(run: u32, out: u32): u32 {
  store<u32>(out, load<u32>(run, STARTS), KEPT_STARTS);
  store<u32>(out, load<u32>(run, ENDS), KEPT_ENDS);
  store<u32>(out, load<u32>(run, PERIODS), KEPT_PERIODS);
  return out + 4;
}

/** A bit for each run of a cluster that stays. Each round takes the best that is left, and finds the next. */
function disjointRuns(first: u32, runs: u32, best: u32): u64 {
  let taken: u64 = 0;
  for (let left = u64.MAX_VALUE >> (64 - runs); left; ) {
    taken |= (<u64>1) << ((best - first) >> 2);
    const start = load<u32>(best, STARTS);
    const end = load<u32>(best, ENDS);
    let bestMerit: u64 = 0;
    for (let unseen = left; unseen; unseen &= unseen - 1) {
      const run = first + ((<u32>ctz(unseen)) << 2);
      const overlaps = <u64>(load<u32>(run, STARTS) < end) & <u64>(load<u32>(run, ENDS) > start);
      left ^= overlaps << ctz(unseen);
      const merit = zeroIf(overlaps, meritOf(run));
      best = select(run, best, merit > bestMerit);
      bestMerit = max(merit, bestMerit);
    }
  }
  return taken;
}

/** After `listClusters`: the runs that stay of its clusters but the last. Returns how many, or −1 if a cluster is too long. */
export function keepDisjoint(clusters: u32): i32 {
  let out: u32 = 0;
  for (let cluster: u32 = 0; cluster < (clusters - 1) << 2; cluster += 4) {
    const first = firstOf(cluster);
    const runs = (firstOf(cluster + 4) - first) >> 2;
    const best = bestOf(cluster);
    if (runs <= 2) out = keep(best, out);
    else if (runs > MOST_DISJOINT) return -1;
    else {
      for (let taken = disjointRuns(first, runs, best); taken; taken &= taken - 1) {
        out = keep(first + ((<u32>ctz(taken)) << 2), out);
      }
    }
  }
  return out >> 2;
}
