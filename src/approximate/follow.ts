// From a seed to a hit, or as cheaply as may be to none.
import { BEST_ROWS, FILLED_ROWS, LANES, MAX_ROWS } from "../../kernel/approximate/layout.js";
import type { Hit } from "../repeats/hit.js";
import type { Aligner } from "./aligner.js";
import type { Segment } from "./bases.js";
import { dropOf, type Settings } from "./settings.js";

const ROUNDS = 4;
/** In matches. */
const PROBE_DROP = 21;
/** The share of a period, or of all the rows that can be held, that must resemble the next. */
const LEAST_PROBED = 0.3;
/** An alignment of this many copies, that fell short, is tried again as one of that many. */
const STRETCH = { from: 1.3, to: 1.95, leastBases: 4 };
/** What each base that it lacks may be hoped to gain, and may be feared to lose, in matches. */
const STRETCH_BASE = { hope: 0.5, fear: 0.4 };

export class Follower {
  /** How far the last seed was followed. */
  reached = 0;

  constructor(
    readonly aligner: Aligner,
    readonly segment: Segment,
  ) {}

  /** The bases before `at` resemble those `distance` before them. Copies must score `leastDensity` a base. */
  follow(at: number, distance: number, leastDensity: number, settings: Settings): Hit | undefined {
    // A band that is wider than the distance would align the text with itself.
    if (distance >= LANES && !this.#probe(at, distance, leastDensity, settings)) return undefined;
    const hit = this.#refine(at - distance, distance);
    this.reached = hit ? hit.end : this.aligner.end;
    return hit ?? this.#stretch(distance, settings);
  }

  /** Aligns the text with what stands a distance before it. That needs no unit, so failing costs no period. */
  #probe(at: number, distance: number, leastDensity: number, { scores }: Settings): boolean {
    const { aligner, segment } = this;
    const { loops, words } = aligner.heap;
    const [text, drop] = [at + segment.shift, dropOf(PROBE_DROP, scores)];
    const most = Math.min(distance, MAX_ROWS);
    let score = loops.extend(text, text - distance, 0, 1, segment.after(at, most), drop, drop);
    let rows = words[BEST_ROWS >> 2];
    aligner.work += words[FILLED_ROWS >> 2];
    this.reached = at + rows;
    score += loops.extend(text - 1, text - distance - 1, 0, -1, segment.before(at - distance, most), drop, drop);
    rows += words[BEST_ROWS >> 2];
    aligner.work += words[FILLED_ROWS >> 2];
    return rows >= LEAST_PROBED * most && score >= leastDensity * rows;
  }

  /** The unit is the text from `start` on. */
  #refine(start: number, period: number): Hit | undefined {
    const { aligner, segment } = this;
    if (start < segment.start || start + period > segment.end) return undefined;
    return aligner.refine(segment, start, start + segment.shift, period, ROUNDS);
  }

  /**
   * Two copies have no majority, so their differences fall on whichever is not the unit, and where that is at an end
   * the alignment stops short of them. With that end as the unit they fall in the middle instead.
   */
  #stretch(period: number, { minScore, scores: { match } }: Settings): Hit | undefined {
    const { start, end, score } = this.aligner;
    if (end - start < STRETCH.from * period) return undefined;
    const lacking = Math.max(Math.ceil(STRETCH.to * period) - (end - start), STRETCH.leastBases);
    if (score + STRETCH_BASE.hope * match * lacking < minScore) return undefined;
    if (score - STRETCH_BASE.fear * match * lacking <= match * period) return undefined;
    const hit = this.#refine(end + lacking - period, period) ?? this.#refine(start - lacking, period);
    if (hit) this.reached = hit.end;
    return hit;
  }
}
