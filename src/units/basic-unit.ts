// The monomer of a higher-order unit, read from the unit alone: the search need not have given a row for it.
import { type BaseSets, RANK, SHORT_UNIT } from "./base-sets.js";
import type { Comparison } from "./comparison.js";
import { VOTING_ROUNDS, Votes } from "./consensus.js";

const WORD_LENGTH = 8;
/** The share of a unit's words that must come again after one monomer. */
const LEAST_RECURRING = 0.02;
/** Shares of edits: against one monomer, and against the consensus, which two monomers fit however unlike they are. */
const MOST_EDITS = { guess: 0.35, ofTwo: 0.125, ofMore: 0.18 };
const GUESSES = 3;

/** The unit itself, if it is no multiple of another. */
export function basicUnitOf(unit: BaseSets, comparison: Comparison): BaseSets {
  if (unit.length <= SHORT_UNIT) return unit;
  for (const { start, period } of guessesAt(unit)) {
    const anchor = { strand: "+", at: start, column: 0 } as const;
    let monomer = unit.subarray(start, start + period);
    for (let round = 0; round < VOTING_ROUNDS; round++) {
      if (comparison.distance(unit, monomer, anchor, MOST_EDITS.guess) === Infinity) break;
      const votes = new Votes(monomer, 0);
      votes.add(comparison, 1);
      monomer = votes.consensus();
    }
    const copies = Math.round(unit.length / monomer.length);
    const most = copies === 2 ? MOST_EDITS.ofTwo : MOST_EDITS.ofMore;
    if (copies >= 2 && comparison.distance(unit, monomer, anchor, most) < Infinity)
      return basicUnitOf(monomer, comparison);
  }
  return unit;
}

/** The commonest distances at which words come again, each with a place where one does. */
function guessesAt(unit: BaseSets): { start: number; period: number }[] {
  const lastSeen = new Map<number, number>();
  const guesses = new Map<number, { start: number; period: number; count: number }>();
  for (let start = 1 - WORD_LENGTH, word = 0; start < unit.length; start++) {
    word = ((word << 2) | RANK[unit[(start + WORD_LENGTH - 1) % unit.length]]) & (4 ** WORD_LENGTH - 1);
    if (start < 0) continue;
    const before = lastSeen.get(word);
    lastSeen.set(word, start);
    if (before === undefined || Math.round(unit.length / (start - before)) < 2) continue;
    const guess = guesses.get(start - before);
    if (guess) guess.count++;
    else guesses.set(start - before, { start: before, period: start - before, count: 1 });
  }
  const common = [...guesses.values()].filter(({ count }) => count >= LEAST_RECURRING * unit.length);
  return common.sort((a, b) => b.count - a.count).slice(0, GUESSES);
}
