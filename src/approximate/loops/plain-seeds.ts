// A seed is a place where the bases resemble those some distance before.
import {
  FAR_NEEDS,
  FLANK,
  LAST_SEEN,
  MOST_SCORE,
  NEAR,
  NEAR_GAIN,
  NEAR_LIMITS,
  NEAR_SCORES,
  NO_SCORE,
  RESEED_BITS,
  SEEDS,
  WORD,
} from "../../../kernel/approximate/layout.js";
import type { Views } from "./loops.js";

/** Two bits tell A, C, G and T apart, and take U for T. */
const codeOf = (base: number): number => (base >> 1) & 3;
const signed = (byte: number): number => (byte << 24) >> 24;

/** Notes the word that ends with the base at `at`, and gives how far back it was last seen. */
function seeWord({ bytes, words }: Views, at: number, clock: number): number {
  let word = 0;
  for (let base = at + 1 - WORD; base <= at; base++) word = (word << 2) + codeOf(bytes[base]);
  const distance = clock + at - words[LAST_SEEN / 4 + word];
  words[LAST_SEEN / 4 + word] = clock + at;
  return distance;
}

/** Scores the base at `at` against each near one. Of the distances that pass their limit, the least two count. */
function scoreNear(bytes: Uint8Array, at: number, loss: number, seeds: number[]): void {
  for (let distance = 1, reached = 0; distance <= NEAR; distance++) {
    const lane = NEAR - distance;
    const change = codeOf(bytes[at]) === codeOf(bytes[at - distance]) ? NEAR_GAIN : -loss;
    const score = Math.min(MOST_SCORE, Math.max(NO_SCORE, signed(bytes[NEAR_SCORES + lane]) + change));
    const isSeed = score > signed(bytes[NEAR_LIMITS + lane]);
    bytes[NEAR_SCORES + lane] = isSeed ? NO_SCORE : score;
    if (isSeed && reached++ < 2) seeds.push(at + 1, distance);
  }
}

function flanksMatch(bytes: Uint8Array, wordEnd: number, distance: number): boolean {
  let matches = 0;
  for (const flank of [wordEnd - WORD - FLANK, wordEnd]) {
    for (let at = flank; at < flank + FLANK; at++) matches += Number(bytes[at] === bytes[at - distance]);
  }
  return matches >= bytes[FAR_NEEDS + Math.clz32(distance)];
}

export function rememberWordsPlainly(views: Views, from: number, end: number, clock: number): void {
  for (let at = from; at < end; at++) seeWord(views, at, clock);
}

export function findSeedsPlainly(
  views: Views,
  from: number,
  end: number,
  clock: number,
  maxDistance: number,
  nearLoss: number,
): number {
  const seeds: number[] = [];
  let [lastFar, lastStretch] = [0, 0];
  for (let at = from; at < end; at++) {
    scoreNear(views.bytes, at, nearLoss, seeds);
    const far = seeWord(views, at, clock);
    const isNew = far !== lastFar || at >> RESEED_BITS !== lastStretch;
    if (far > NEAR && far <= maxDistance && isNew && flanksMatch(views.bytes, at + 1, far)) {
      seeds.push(at + 1, far);
      [lastFar, lastStretch] = [far, at >> RESEED_BITS];
    }
  }
  views.words.set(seeds, SEEDS / 4);
  return seeds.length / 2;
}
