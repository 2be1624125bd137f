// From a guess at a unit to a hit: align, let the copies vote, and align again.
import { HAS_CHANGED } from "../../kernel/approximate/layout.js";
import type { Scores } from "../alignment/cigar.js";
import type { Hit } from "../repeats/hit.js";
import type { Aligner } from "./aligner.js";
import type { Bases } from "./bases.js";
import { isRepeat, longestSearched } from "./settings.js";

/** A unit whose length still changes gets this many times the rounds. */
const PATIENCE = 2;

/** Betters the aligner's guess by one vote at other scores. Says whether there were copies to vote. */
export function vote(aligner: Aligner, bases: Bases, scores: Scores): boolean {
  if (!aligner.align(bases, scores)) return false;
  const length = aligner.draft();
  if (length === 0 || length > longestSearched(aligner.settings)) return false;
  aligner.guessFromDraft(aligner.start, length);
  return true;
}

/** The repeat, if any, that the aligner's guess leads to. */
export function refine(aligner: Aligner, bases: Bases, rounds: number, keepsLength = false): Hit | undefined {
  const { settings, heap } = aligner;
  let best: Hit | undefined;
  for (let round = 1, scoreBefore = 0; ; round++) {
    if (!aligner.align(bases) || aligner.score < scoreBefore) return best;
    const { score, span, period } = aligner;
    scoreBefore = score;
    if (score > (best?.score ?? 0) && isRepeat({ score, span, period }, settings)) best = aligner.hit(bases);
    // Two copies have no majority.
    if (round === PATIENCE * rounds || span <= 2 * period) return best;
    const length = aligner.draft();
    if (!heap.words[HAS_CHANGED >> 2] || (keepsLength && length !== period)) return best;
    // The true unit is too long, so `best` was only a wrong reading of it.
    if (length > longestSearched(settings)) return undefined;
    if (length === 0 || (round >= rounds && length === period)) return best;
    aligner.guessFromDraft(aligner.start, length);
  }
}
