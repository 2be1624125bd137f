// The copies vote on each column of the unit. Only differences were counted: the other copies match.

import {
  ALL_EDITS,
  DELETED,
  DELETIONS,
  DRAFT,
  GROWTH,
  HAS_CHANGED,
  INSERTED,
  INSERTIONS,
  KINDS,
  LETTERS,
  LONG_COUNT,
  LONG_LETTERS,
  POOLED,
  UNIT,
  UNKNOWN_BASE,
  VOTES,
} from "../../../kernel/approximate/layout.js";
import { code } from "../../bytes/ascii.js";
import type { Loops, Views } from "./loops.js";
import { letterOf } from "./loops.js";

const BASES = [..."ACTUG"].map(code);
const BASE_LETTERS = BASES.map(letterOf);
const INSERTED_LETTERS = BASE_LETTERS.map((letter) => INSERTED + letter);

const baseOf = (letter: number): number => BASES[BASE_LETTERS.indexOf(letter)];
const votesOf = ({ words }: Views, column: number) =>
  words.subarray((VOTES >> 2) + column * KINDS, (VOTES >> 2) + (column + 1) * KINDS);
const sumOf = (votes: Int32Array, kinds: number[]): number => kinds.reduce((sum, kind) => sum + votes[kind], 0);
/** Of equal ones the first. */
const likeliest = (votes: Int32Array, kinds: number[]): number => kinds.reduce((a, b) => (votes[b] > votes[a] ? b : a));

/** Where most copies are longer or shorter over a few columns, the column with most such gaps gets all the votes. */
function poolGaps(views: Views, period: number, copies: number): void {
  const growth = (column: number) => views.words[(VOTES >> 2) + column * KINDS + GROWTH];
  for (let first = 0, last = 0, sum = 0; last < period; last++) {
    sum += growth(last);
    if (last - first === POOLED) sum -= growth(first++);
    if (2 * Math.abs(sum) <= copies) continue;
    const sign = Math.sign(sum);
    // The rest of this gap's votes may lie just ahead.
    last = Math.min(period - 1, last + POOLED / 2);
    let best = first;
    for (let column = first; column <= last; column++) if (sign * growth(column) > sign * growth(best)) best = column;
    const votes = votesOf(views, best);
    votes[sign < 0 ? DELETED : likeliest(votes, INSERTED_LETTERS)] += copies;
    votes[ALL_EDITS] += copies;
    [first, sum] = [last + 1, 0];
  }
}

/** The bases that take a column's place, or nothing if it stays. */
function replacement(votes: Int32Array, copies: number): number[] | undefined {
  const matches = copies - sumOf(votes, [DELETED, letterOf(UNKNOWN_BASE), ...BASE_LETTERS]);
  const winner = likeliest(votes, [DELETED, ...BASE_LETTERS]);
  if (votes[winner] <= Math.max(0, matches)) return undefined;
  return winner === DELETED ? [] : [baseOf(winner)];
}

/** The bases that come before a column, if any. */
function insertion(votes: Int32Array, crossings: number): number[] | undefined {
  if (2 * sumOf(votes, INSERTED_LETTERS) <= crossings) return undefined;
  if (2 * votes[LONG_COUNT] <= crossings) return [baseOf(likeliest(votes, INSERTED_LETTERS) - INSERTED)];
  return Array.from(votes[LONG_LETTERS].toString(LETTERS), (digit) => baseOf(Number(digit))).reverse();
}

export function draftPlainly(views: Views, ...[period, phase, wholeCopies, rest]: Parameters<Loops["draft"]>): number {
  const { bytes, words } = views;
  const isContested = (column: number, voters: number) => 2 * words[(VOTES >> 2) + column * KINDS + ALL_EDITS] > voters;
  const unit: number[] = [];
  words[HAS_CHANGED >> 2] = 0;
  if (wholeCopies > 2 && 2 * (words[INSERTIONS >> 2] + words[DELETIONS >> 2]) > wholeCopies) {
    poolGaps(views, period, wholeCopies + Number(2 * rest >= period));
  }
  for (let taken = 0; taken < period; taken++) {
    const [column, next] = [(phase + taken) % period, (phase + taken + 1) % period];
    const copies = wholeCopies + Number(taken < rest);
    // A copy votes on what stands between two columns if it has both.
    const crossings = wholeCopies + Number(taken + 1 < rest) - Number(taken + 1 === period && rest === 0);
    const instead = isContested(column, copies) ? replacement(votesOf(views, column), copies) : undefined;
    const between = isContested(next, crossings) ? insertion(votesOf(views, next), crossings) : undefined;
    if (instead || between) words[HAS_CHANGED >> 2] = 1;
    unit.push(...(instead ?? [bytes[UNIT + column]]), ...(between ?? []));
  }
  bytes.set(unit.slice(0, 2 * period), DRAFT);
  return Math.min(unit.length, 2 * period);
}
