// From a seed to a hit, or as cheaply as may be to none.

import { BEST_ROWS, DRAFT, FILLED_ROWS, LANES, LAST_SCORE, MAX_ROWS, NEAR } from "../../kernel/approximate/layout.js";
import type { Scores } from "../alignment/cigar.js";
import type { Hit } from "../repeats/hit.js";
import type { Aligner } from "./aligner.js";
import { Segment, weakShare } from "./bases.js";
import { CLEARLY_BETTER, density } from "./compare.js";
import { stepAt } from "./presets.js";
import type { Settings } from "./settings.js";
import { dropOf, LEAST_COPIES, longestSearched } from "./settings.js";
import { usualUnit } from "./usual-copies.js";
import { refine, vote } from "./votes.js";

const ROUNDS = 4;
/** In matches. */
const PROBE_DROP = 21;
/** An alignment of `from` to `most` copies, that fell short, is tried again as one of at least `to`. */
const STRETCH = { from: 1.3, most: 3, to: 1.95, leastBases: 4 };
/** What each base that it lacks may be hoped to gain, and may be feared to lose, in matches. */
const STRETCH_BASE = { hope: 0.5, fear: 0.15 };
/** The periods for which an old array must resemble itself: after a probe that failed, and in one that was mild. */
const LASTING = { afterFailure: 2, mildly: 1.2 };
/** So many periods on each side of a seed, and at least so many bases, vote at mild scores, so many times. */
const VOTERS = { periods: 10, bases: 60, votes: 2 };
/** A hit of fewer copies may be only a part of an old array. */
const SURE_COPIES = 3;
/** A hit of less identity, within these numbers of copies, may have its unit from an odd copy. */
const ODD = { identity: 950, leastCopies: 4, mostCopies: 50 };

/** A unit of the usual length of the copies is preferred if it has this share of the score. */
const AS_GOOD = 0.9;

/** So many bases of the repeat itself are aligned after the lacking ones, so that a gap at their end can show. */
const OVERLAP = 4;
const NEVER_DROPS = 2 ** 20;

export class Follower {
  /** How far the last seed was followed. */
  reached = 0;
  settings!: Settings;
  /** Of the last probe. */
  #probedRows = 0;
  readonly #probed = { start: 0, end: 0, score: 0 };

  constructor(
    readonly aligner: Aligner,
    readonly segment: Segment,
  ) {}

  /**
   * The bases before `at` resemble those `distance` before them. `mayBeOld` says that this distance has come up
   * before, so that there may be an array even if two copies are too far apart for the search's scores.
   */
  follow(at: number, distance: number, mayBeOld: boolean): Hit | undefined {
    const hit = this.settings.preset.probesMildly
      ? this.#followMildly(at, distance)
      : this.#followStrictly(at, distance, mayBeOld);
    return hit && this.#ofUsualLength(this.#fromMiddle(hit));
  }

  /** For a longer period inside a hit, whose copies must resemble each other more than the hit does its unit. */
  followInside(around: Hit, at: number, distance: number): Hit | undefined {
    return this.#passes(at, distance, this.settings.scores, density(around))
      ? this.#refineSeed(at, distance)
      : undefined;
  }

  #followStrictly(at: number, distance: number, mayBeOld: boolean): Hit | undefined {
    const hit = this.#passes(at, distance, this.settings.scores, 0) ? this.#refineSeed(at, distance) : undefined;
    if (hit || !mayBeOld || distance < LANES) return hit;
    const mild = this.#mildScores(at);
    const most = Math.min(LASTING.afterFailure * distance, MAX_ROWS);
    const reached = this.reached;
    this.#probe(at, distance, most, mild);
    this.reached = reached;
    return this.#probedRows >= most ? this.#refineOld(at, distance, mild) : undefined;
  }

  #followMildly(at: number, distance: number): Hit | undefined {
    const mild = this.#mildScores(at);
    if (!this.#passes(at, distance, mild, 0)) return undefined;
    const mayVote = distance < LANES || this.#probedRows >= LASTING.mildly * Math.min(distance, MAX_ROWS);
    const hit = this.#refineSeed(at, distance, false);
    if (!mayVote || (hit && hit.span >= SURE_COPIES * hit.period)) return hit;
    return this.#better(hit, this.#refineOld(at, distance, mild));
  }

  #better(hit: Hit | undefined, other: Hit | undefined): Hit | undefined {
    const best = other && other.score > (hit?.score ?? 0) ? other : hit;
    this.reached = Math.max(this.reached, best?.end ?? 0);
    return best;
  }

  /** Whether a probe finds enough. */
  #passes(at: number, distance: number, scores: Scores, leastDensity: number): boolean {
    // A band that is wider than the distance would align the text with itself.
    if (distance < LANES) return true;
    const { leastProbed, leastProbeScore, leastProbeRows } = this.settings.preset;
    const most = Math.min(distance, MAX_ROWS);
    const score = this.#probe(at, distance, Math.max(most, leastProbeRows), scores);
    const rows = this.#probedRows;
    return (
      rows >= stepAt(leastProbed, distance) * most &&
      score >= leastDensity * rows &&
      score >= stepAt(leastProbeScore, distance)
    );
  }

  #refineSeed(at: number, distance: number, hasOwnScores = true): Hit | undefined {
    // Up to two copies, the probe was the alignment to the unit.
    if (hasOwnScores && distance >= LANES && distance <= NEAR && this.#probedRows < (LEAST_COPIES - 1) * distance)
      return this.#stretch(this.#probed, distance);
    const hit = this.#refineText(at - distance, distance);
    this.reached = hit ? hit.end : this.aligner.end;
    return hit ?? this.#stretch(this.aligner, distance);
  }

  /** No stiffer than those of the search. */
  #mildScores(at: number): Scores {
    const { preset, scores } = this.settings;
    const weak = weakShare(this.aligner.heap, this.segment, at, at);
    const mild = stepAt(preset.mildScores, Math.max(weak, 1 - weak));
    return (mild.mismatch + mild.gap) * scores.match < (scores.mismatch + scores.gap) * mild.match ? mild : scores;
  }

  /** Aligns the text with what stands a distance before it. That needs no unit, so failing costs no period. */
  #probe(at: number, distance: number, most: number, scores: Scores): number {
    const { aligner, segment } = this;
    const { loops, words } = aligner.heap;
    const text = at + segment.shift;
    const drop = dropOf(PROBE_DROP, scores);
    aligner.use(scores);
    let score = loops.extend(text, text - distance, 0, 1, segment.after(at, most), drop, drop);
    this.#probedRows = words[BEST_ROWS >> 2];
    aligner.work += words[FILLED_ROWS >> 2];
    this.reached = at + this.#probedRows;
    score += loops.extend(text - 1, text - distance - 1, 0, -1, segment.before(at - distance, most), drop, drop);
    this.#probedRows += words[BEST_ROWS >> 2];
    aligner.work += words[FILLED_ROWS >> 2];
    this.#probed.start = this.reached - this.#probedRows - distance;
    this.#probed.end = this.reached;
    this.#probed.score = score + scores.match * distance;
    return score;
  }

  /** The unit is the text from `start` on. */
  #refineText(start: number, period: number): Hit | undefined {
    const { aligner, segment } = this;
    if (start < segment.start || start + period > segment.end) return undefined;
    aligner.guessFromText(segment, start, period);
    return refine(aligner, segment, ROUNDS);
  }

  /** A unit from an odd copy may be too far from the others for their votes to mend it. Then they are more like each other. */
  #fromMiddle(hit: Hit): Hit {
    const { start, end, period, span, identity } = hit;
    if (identity >= ODD.identity || period < LANES || span < ODD.leastCopies * period || span > ODD.mostCopies * period)
      return hit;
    const at = start + ((end - start + period) >> 1);
    const reached = this.reached;
    const score = this.#probe(at, period, Math.min(period, MAX_ROWS), this.settings.scores);
    const isAlike = this.#probedRows >= period && score >= CLEARLY_BETTER * density(hit) * this.#probedRows;
    this.reached = reached;
    return (isAlike && this.#better(hit, this.#refineText(at, period))) || hit;
  }

  #ofUsualLength(hit: Hit): Hit {
    const { aligner, segment } = this;
    const usual = usualUnit(hit, aligner.heap.bytes, segment.shift);
    if (!usual || usual.unit.length > longestSearched(this.settings)) return hit;
    aligner.heap.bytes.set(usual.unit, DRAFT);
    aligner.guessFromDraft(usual.start, usual.unit.length);
    const other = refine(aligner, segment, ROUNDS, true);
    return other && other.score >= AS_GOOD * hit.score ? other : hit;
  }

  #votersAround(at: number, distance: number): Segment {
    const { shift, start, end } = this.segment;
    const reach = Math.max(VOTERS.periods * distance, VOTERS.bases);
    return new Segment(shift, Math.max(start, at - reach), Math.min(end, at + reach));
  }

  /**
   * One copy of an old array is too far from the others to be its unit, so some copies vote at mild scores first. A
   * failure leaves `reached` alone: a young array of the same period may lie inside what they covered.
   */
  #refineOld(at: number, distance: number, mild: Scores): Hit | undefined {
    const { aligner, segment } = this;
    const voters = this.#votersAround(at, distance);
    aligner.guessFromText(segment, at - distance, distance);
    for (let round = 0; round < VOTERS.votes; round++) if (!vote(aligner, voters, mild)) return undefined;
    return this.#better(undefined, refine(aligner, segment, ROUNDS));
  }

  /**
   * Two copies have no majority, so their differences fall on whichever is not the unit, and where that is at an end
   * the alignment stops short of them. With that end as the unit they fall in the middle instead.
   */
  #stretch({ start, end, score }: { start: number; end: number; score: number }, period: number): Hit | undefined {
    const {
      minScore,
      scores: { match },
    } = this.settings;
    if (end - start < STRETCH.from * period || end - start > STRETCH.most * period) return undefined;
    const lacking = Math.max(Math.ceil(STRETCH.to * period) - (end - start), STRETCH.leastBases);
    if (score + STRETCH_BASE.hope * match * lacking < minScore) return undefined;
    if (score - STRETCH_BASE.fear * match * lacking <= match * period) return undefined;
    const needed = Math.max(minScore, match * period + 1) - score;
    const hit =
      this.#refineIfGains(end + lacking - period, period, -1, lacking, needed) ??
      this.#refineIfGains(start - lacking, period, 1, lacking, needed);
    if (hit) this.reached = hit.end;
    return hit;
  }

  /** Refines the unit at `start` if the `lacking` bases beside it, in the direction of `step`, gain about what is needed. */
  #refineIfGains(start: number, period: number, step: number, lacking: number, needed: number): Hit | undefined {
    const { aligner, segment } = this;
    const { match, gap } = this.settings.scores;
    if (start < segment.start || start + period > segment.end) return undefined;
    if (period >= LANES) {
      const text = segment.shift + (step > 0 ? start + period : start - 1);
      const rows = lacking + OVERLAP;
      const available = step > 0 ? segment.after(start + period, rows) : segment.before(start, rows);
      aligner.heap.loops.extend(text, text - step * period, 0, step, available, NEVER_DROPS, NEVER_DROPS);
      aligner.work += aligner.heap.words[FILLED_ROWS >> 2];
      if (aligner.heap.words[LAST_SCORE >> 2] - match * OVERLAP + gap < needed) return undefined;
    }
    return this.#refineText(start, period);
  }
}
