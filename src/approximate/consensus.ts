// The copies vote on each column of the unit. Only differences are counted: the other copies match.
import { DELETED, DRAFT, INSERTED, KINDS, LETTERS, UNIT } from "../../kernel/approximate/layout.js";
import { UNKNOWN } from "../outputs/report/bands.js";
import { letterOf } from "./loops/loops.js";
import type { Trace } from "./trace.js";

const BASE_OF_LETTER = new Uint8Array(LETTERS);
for (const base of new TextEncoder().encode("ACGTUN")) BASE_OF_LETTER[letterOf(base)] = base;

/** An edit's kind that is never used, since no base has the letter 0. Its place counts all the edits of a column, so that most need no look. */
const ANY = INSERTED;

const UNKNOWN_LETTER = letterOf(UNKNOWN);
/** The copies that have a base more, or less, seldom agree on its place. So gaps are also summed over this many columns. */
const POOLED = 8;

export class Votes {
  #counts = new Int32Array(0);
  /** Per column, of the insertions of several bases before it: how many there are, and the last. */
  readonly #longInsertions = new Map<number, { count: number; bases: number[] }>();
  mismatches = 0;
  insertions = 0;
  deletions = 0;
  /** Of the last `draft`: whether it is another unit than the one voted on. */
  hasChanged = false;

  clear(period: number): void {
    if (this.#counts.length < period * KINDS) this.#counts = new Int32Array(2 * period * KINDS);
    else this.#counts.fill(0, 0, period * KINDS);
    if (this.#longInsertions.size > 0) this.#longInsertions.clear();
    this.mismatches = this.insertions = this.deletions = 0;
  }

  add(trace: Trace): void {
    const { editCount } = trace;
    const { edits } = trace.heap;
    const counts = this.#counts;
    for (let index = 0; index < editCount; index++) {
      const kind = edits[index] % KINDS;
      if (kind === DELETED) this.deletions++;
      else if (kind < INSERTED) this.mismatches++;
      else index = this.#addInsertion(trace, index);
      counts[edits[index]]++;
      counts[edits[index] - (edits[index] % KINDS) + ANY]++;
    }
  }

  /** Several inserted bases are one vote. Is given the edit of the last of them, and returns that of the first. */
  #addInsertion({ heap: { edits, editRows }, editCount }: Trace, last: number): number {
    const isJoined = (index: number) =>
      (edits[index] ^ edits[last]) < LETTERS && editRows[index] === editRows[index - 1] - 1;
    let first = last;
    while (first + 1 < editCount && isJoined(first + 1)) first++;
    this.insertions += first + 1 - last;
    if (first === last) return first;
    const column = Math.floor(edits[last] / KINDS);
    const bases: number[] = [];
    for (let index = first; index >= last; index--) bases.push(BASE_OF_LETTER[edits[index] % LETTERS]);
    this.#longInsertions.set(column, { count: (this.#longInsertions.get(column)?.count ?? 0) + 1, bases });
    return first;
  }

  /**
   * Writes the majority's unit at DRAFT, from the column `phase` on, where the alignment of `span` columns starts.
   * A tie changes nothing. Returns its length.
   */
  draft(bytes: Uint8Array, period: number, phase: number, span: number): number {
    const counts = this.#counts;
    const [wholeCopies, rest] = [Math.floor(span / period), span % period];
    let out = DRAFT;
    this.hasChanged = false;
    if (wholeCopies > 2 && 2 * (this.insertions + this.deletions) > wholeCopies) this.#poolGaps(period, span / period);
    for (let taken = 0, column = phase; taken < period; taken++) {
      const copies = wholeCopies + Number(taken < rest);
      let base = bytes[UNIT + column];
      if (2 * counts[column * KINDS + ANY] > copies) base = this.#elect(column, base, copies);
      if (base !== DELETED && out < DRAFT + 2 * period) bytes[out++] = base;
      column = column + 1 === period ? 0 : column + 1;
      // A copy votes on what stands between two columns if it has both.
      const crossings = wholeCopies + Number(taken + 1 < rest) - Number(taken + 1 === period && rest === 0);
      if (2 * counts[column * KINDS + ANY] <= crossings) continue;
      for (const inserted of this.#electInserted(column, crossings))
        if (out < DRAFT + 2 * period) bytes[out++] = inserted;
    }
    return out - DRAFT;
  }

  /** Where most copies are longer or shorter over a few columns, the column with most such gaps gets all the votes. */
  #poolGaps(period: number, copies: number): void {
    const counts = this.#counts;
    const inserted = (column: number) => {
      let total = 0;
      for (let letter = 1; letter < LETTERS; letter++) total += counts[column * KINDS + INSERTED + letter];
      return total;
    };
    const growth = (column: number) =>
      counts[column * KINDS + ANY] ? inserted(column) - counts[column * KINDS + DELETED] : 0;
    for (let first = 0, last = 0, sum = 0; last < period; last++) {
      sum += growth(last);
      if (last - first === POOLED) sum -= growth(first++);
      if (2 * Math.abs(sum) <= copies) continue;
      const sign = Math.sign(sum);
      // The rest of this gap's votes may lie just ahead.
      last = Math.min(period - 1, last + POOLED / 2);
      let best = first;
      for (let column = first; column <= last; column++) if (sign * growth(column) > sign * growth(best)) best = column;
      let kind = sign < 0 ? DELETED : INSERTED + 1;
      for (let other = kind; sign > 0 && other < KINDS; other++) {
        if (counts[best * KINDS + other] > counts[best * KINDS + kind]) kind = other;
      }
      counts[best * KINDS + kind] += Math.ceil(copies);
      counts[best * KINDS + ANY] += Math.ceil(copies);
      [first, sum] = [last + 1, 0];
    }
  }

  #elect(column: number, base: number, copies: number): number {
    const counts = this.#counts;
    let [matches, winner] = [copies, DELETED];
    for (let kind = DELETED; kind < LETTERS; kind++) {
      matches -= counts[column * KINDS + kind];
      if (kind !== UNKNOWN_LETTER && counts[column * KINDS + kind] >= counts[column * KINDS + winner]) winner = kind;
    }
    if (counts[column * KINDS + winner] <= Math.max(0, matches)) return base;
    this.hasChanged = true;
    return BASE_OF_LETTER[winner];
  }

  #electInserted(column: number, crossings: number): number[] {
    const counts = this.#counts;
    const first = column * KINDS + INSERTED;
    let [total, winner] = [0, 1];
    for (let letter = 1; letter < LETTERS; letter++) {
      total += counts[first + letter];
      if (counts[first + letter] > counts[first + winner]) winner = letter;
    }
    if (2 * total <= crossings) return [];
    this.hasChanged = true;
    const long = this.#longInsertions.get(column);
    return long && 2 * long.count > crossings ? long.bases : [BASE_OF_LETTER[winner]];
  }
}

/** The length of the shortest unit of which these bytes are whole copies. */
export function rootLength(bytes: Uint8Array, start: number, length: number): number {
  let root = length;
  for (let factor = 2, rest = length; rest > 1; factor++) {
    if (factor * factor > rest) factor = rest;
    for (; rest % factor === 0; rest /= factor) if (hasPeriod(bytes, start, root, root / factor)) root /= factor;
  }
  return root;
}

function hasPeriod(bytes: Uint8Array, start: number, length: number, period: number): boolean {
  let at = start + period;
  while (at < start + length && bytes[at] === bytes[at - period]) at++;
  return at === start + length;
}
