// Every threshold by which the usual search and the sensitive one differ. They were chosen on generated arrays and on
// the stretches that docs/approximate.md names.
import type { Scores } from "../alignment/cigar.js";

/** Values by a rising bound: the first whose bound is not passed holds. */
type Steps<Value> = readonly (readonly [upTo: number, value: Value])[];

export function stepAt<Value>(steps: Steps<Value>, at: number): Value {
  let step = 0;
  while (at > steps[step][0]) step++;
  return steps[step][1];
}

export interface Preset {
  /** Of the options. */
  defaults: { scores: readonly number[]; minScore: number; maxPeriod: number; minBits: number; maxUnknown: number };
  /** By distance: how many matches on end make a near seed. */
  nearMatches: Steps<number>;
  /** How many of those a mismatch undoes. */
  nearLoss: number;
  /** By distance: how many of the 32 bases beside a word must match too. Chance words grow with the distance. */
  farMatches: Steps<number>;
  /**
   * Old copies differ twice as much from each other as from their unit, so they are first compared at milder scores.
   * By the share of A and T, or of C and G, nearby: skewed DNA matches more by chance.
   */
  mildScores: Steps<Scores>;
  /** Whether every seed is probed at those, and not only one that keeps failing. */
  probesMildly: boolean;
  /** By distance: the share of a period that must resemble the next. */
  leastProbed: Steps<number>;
  /** A probe may go this far each way, or a period if that is more. */
  leastProbeRows: number;
  /** By distance: what a probe must score. */
  leastProbeScore: Steps<number>;
}

const scores = (match: number, mismatch: number, gap: number): Scores => ({ match, mismatch, gap });

export const USUAL: Preset = {
  defaults: { scores: [2, 7, 7], minScore: 50, maxPeriod: 2000, minBits: 0, maxUnknown: 0 },
  nearMatches: [
    [12, 9.9],
    [32, 8.4],
    [64, 10.9],
  ],
  nearLoss: 1.55,
  farMatches: [
    [127, 16],
    [511, 18],
    [2047, 21],
    [Infinity, 24],
  ],
  mildScores: [
    [0.74, scores(2, 3, 5)],
    [1, scores(2, 4, 6)],
  ],
  probesMildly: false,
  leastProbed: [
    [64, 0.3],
    [255, 0.25],
    [Infinity, 0.3],
  ],
  leastProbeRows: 0,
  leastProbeScore: [[Infinity, 0]],
};

export const SENSITIVE: Preset = {
  defaults: { scores: [2, 3, 5], minScore: 30, maxPeriod: 10_000, minBits: 22, maxUnknown: 5 },
  nearMatches: [
    [12, 8.7],
    [32, 9.8],
    [64, 10.8],
  ],
  nearLoss: 1.2,
  farMatches: [
    [127, 14],
    [511, 16],
    [2047, 18],
    [Infinity, 20],
  ],
  mildScores: [
    [0.64, scores(2, 2, 3)],
    [0.74, scores(2, 3, 4)],
    [1, scores(2, 4, 6)],
  ],
  probesMildly: true,
  leastProbed: [[Infinity, 0.4]],
  leastProbeRows: 32,
  leastProbeScore: [
    [64, 28],
    [Infinity, 40],
  ],
};
