// The weighted vote of units that are aligned to one.
import { type BaseSets, RANK } from "./base-sets.js";
import { type Comparison, INSERTED } from "./comparison.js";

/** A column has the votes of the four bases, and then those for leaving it out. */
const [DELETED, CHOICES] = [4, 5];
/** Bounds the memory of a column: later kinds of insertion are rare ones. */
const MOST_INSERTIONS = 16;

export class Votes {
  readonly #votes: number[];
  /** By the column that they follow, and then by their bases. */
  #insertions: Map<number, Map<string, number>> | undefined;

  /** Weights are numbers of copies. */
  constructor(
    readonly unit: BaseSets,
    weight: number,
  ) {
    this.#votes = new Array(CHOICES * unit.length).fill(0);
    for (let column = 0; column < unit.length; column++) this.#votes[CHOICES * column + RANK[unit[column]]] = weight;
  }

  /** The comparison's last alignment is to this unit. */
  add(comparison: Comparison, weight: number): void {
    const [{ query, length }, columns, period] = [comparison, comparison.columns(), this.unit.length];
    let [last, inserted] = [columns[0] - 1, ""];
    for (let at = 0; at < length; at++) {
      if (columns[at] === INSERTED) {
        inserted += String.fromCharCode(query[at]);
        continue;
      }
      if (inserted) this.#insert(last % period, inserted, weight);
      inserted = "";
      while (++last < columns[at]) this.#votes[CHOICES * (last % period) + DELETED] += weight;
      this.#votes[CHOICES * (last % period) + RANK[query[at]]] += weight;
    }
    if (inserted) this.#insert(last % period, inserted, weight);
  }

  consensus(): BaseSets {
    const bases: number[] = [];
    for (let column = 0; column < this.unit.length; column++) {
      const first = CHOICES * column;
      let [best, total] = [RANK[this.unit[column]], 0];
      for (let choice = 0; choice < CHOICES; choice++) {
        total += this.#votes[first + choice];
        if (choice !== DELETED && this.#votes[first + choice] > this.#votes[first + best]) best = choice;
      }
      if (2 * this.#votes[first + DELETED] <= total) bases.push(1 << best);
      const insertions = [...(this.#insertions?.get(column) ?? [])];
      if (2 * insertions.reduce((sum, [, weight]) => sum + weight, 0) <= total) continue;
      const [commonest] = insertions.reduce((a, b) => (b[1] > a[1] ? b : a));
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
