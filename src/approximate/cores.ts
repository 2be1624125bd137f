// Mild scores take in flanks that are no likelier than chance, and in skewed DNA join repeats across them. That can cost
// a hit its bits. Its cores are the stretches that the usual scores would have taken.

import { MATCH, visitSteps } from "../alignment/cigar.js";
import type { Hit } from "../repeats/hit.js";
import { USUAL } from "./presets.js";

const [MATCH_SCORE, EDIT_COST] = USUAL.defaults.scores;
/** A core ends where so much has been lost. */
const DROP = 30;

export function coresOf(hit: Hit): { start: number; end: number }[] {
  const cores: { start: number; end: number }[] = [];
  let [score, best] = [0, 0];
  visitSteps({ start: hit.start, period: Infinity, cigar: hit.cigar }, (step, count, position) => {
    if (step === MATCH && (score <= 0 || score <= best - DROP)) {
      cores.push({ start: position, end: position });
      score = best = 0;
    }
    score += count * (step === MATCH ? MATCH_SCORE : -EDIT_COST);
    if (score > best) [best, cores[cores.length - 1].end] = [score, position + count];
  });
  return cores;
}
