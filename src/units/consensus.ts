// The weighted vote of units that are aligned to one.
import { type BaseSets, RANK } from "./base-sets.js";
import { type Comparison, INSERTED } from "./comparison.js";

/** A column has the votes of the four bases, and then those for leaving it out. */
const [DELETED, CHOICES] = [4, 5];
/** Bounds the memory of a column: later kinds of insertion are rare ones. */
const MOST_INSERTIONS = 16;

/** Units that have a base more, or less, seldom agree on its place. So gaps within this reach, in half columns, add up. */
const POOL = { reach: 12, leastShare: 0.15 };
/** A vote may leave a unit that only another vote mends. */
export const VOTING_ROUNDS = 3;

export class Votes {
  readonly #votes: number[];
  /** At two places for each column, the gaps that open there: deletions of it count down, and insertions after it up. */
  readonly #opened: number[];
  /** By the column that they follow, and then by their bases. */
  #insertions: Map<number, Map<string, number>> | undefined;

  /** Weights are numbers of copies. */
  constructor(
    readonly unit: BaseSets,
    weight: number,
  ) {
    this.#votes = new Array(CHOICES * unit.length).fill(0);
    this.#opened = new Array(2 * unit.length).fill(0);
    for (let column = 0; column < unit.length; column++) this.#votes[CHOICES * column + RANK[unit[column]]] = weight;
  }

  /** The comparison's last alignment is to this unit. */
  add(comparison: Comparison, weight: number): void {
    const [{ query, length }, columns, period] = [comparison, comparison.columns(), this.unit.length];
    let [last, inserted] = [columns[0] - 1, ""];
    // A long gap, which an alignment may have split, opens once.
    const lastGaps = [-Infinity, -Infinity];
    const open = (place: number) => {
      const isInsertion = place & 1;
      if (place - lastGaps[isInsertion] > POOL.reach)
        this.#opened[place % (2 * period)] += isInsertion ? weight : -weight;
      lastGaps[isInsertion] = place;
    };
    for (let at = 0; at < length; at++) {
      if (columns[at] === INSERTED) {
        open(2 * last + 1);
        inserted += String.fromCharCode(query[at]);
        continue;
      }
      if (inserted) this.#insert(last % period, inserted, weight);
      inserted = "";
      while (++last < columns[at]) {
        open(2 * last);
        this.#votes[CHOICES * (last % period) + DELETED] += weight;
      }
      this.#votes[CHOICES * (last % period) + RANK[query[at]]] += weight;
    }
    if (inserted) this.#insert(last % period, inserted, weight);
  }

  consensus(): BaseSets {
    const period = this.unit.length;
    const gaps = new Set<number>();
    const growth = new Array<number>(2 * period).fill(0);
    const chosen = Array.from(this.unit);
    for (let column = 0; column < period; column++) {
      const first = CHOICES * column;
      let [best, total] = [RANK[this.unit[column]], 0];
      for (let choice = 0; choice < CHOICES; choice++) {
        total += this.#votes[first + choice];
        if (choice !== DELETED && this.#votes[first + choice] > this.#votes[first + best]) best = choice;
      }
      chosen[column] = 1 << best;
      if (total === 0) continue;
      let inserting = 0;
      for (const weight of this.#insertions?.get(column)?.values() ?? []) inserting += weight;
      if (2 * this.#votes[first + DELETED] > total) gaps.add(2 * column);
      if (2 * inserting > total) gaps.add(2 * column + 1);
      for (const place of [2 * column, 2 * column + 1]) growth[place] = this.#opened[place] / total;
    }
    addPooled(gaps, growth);
    const bases: number[] = [];
    for (let column = 0; column < period; column++) {
      if (!gaps.has(2 * column)) bases.push(chosen[column]);
      if (!gaps.has(2 * column + 1)) continue;
      const [commonest] = [...(this.#insertions?.get(column) ?? [])].reduce((a, b) => (b[1] > a[1] ? b : a));
      for (const base of commonest) bases.push(base.charCodeAt(0));
    }
    return bases.length > 0 ? Uint8Array.from(bases) : this.unit;
  }

  #insert(column: number, bases: string, weight: number): void {
    this.#insertions ??= new Map();
    const kinds = this.#insertions.get(column) ?? new Map<string, number>();
    this.#insertions.set(column, kinds);
    if (kinds.size < MOST_INSERTIONS || kinds.has(bases)) kinds.set(bases, (kinds.get(bases) ?? 0) + weight);
  }
}

/** Adds the places that have a majority together with the gaps near them. It uses up `growth`, their shares. */
function addPooled(gaps: Set<number>, growth: number[]): void {
  const shareAt = (place: number) => Math.abs(growth[place]);
  const likely = [...growth.keys()].filter((place) => shareAt(place) >= POOL.leastShare);
  // What is left at a chosen place is the votes against it.
  for (const place of gaps) growth[place] -= Math.sign(growth[place]);
  for (const place of likely.sort((a, b) => shareAt(b) - shareAt(a))) {
    if (gaps.has(place)) continue;
    const sign = place % 2 === 0 ? -1 : 1;
    let pooled = 0;
    for (let step = -POOL.reach; step <= POOL.reach; step++) pooled += growth.at((place + step) % growth.length) ?? 0;
    if (sign * pooled <= 1 / 2 || growth.length <= 2 * POOL.reach) continue;
    gaps.add(place);
    growth[place] -= sign;
  }
}
