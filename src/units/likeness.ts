// Which of many units another is like: in any rotation, on either strand, or as a multiple.
import { type BaseSets, SHORT_UNIT } from "./base-sets.js";
import { type Anchor, Comparison } from "./comparison.js";
import { type Candidate, WordIndex } from "./word-index.js";

/** The greatest share of edits between like units. Copies of a short unit fit much by chance, so they get less. */
const MOST_EDITS = { usual: 0.25, ofShort: 0.2 };
/** Units up to this period have too few long words to be found by them. */
const FEW_WORDS = 80;
/** Shorter words miss fewer like units, but tell only a few units apart. */
const WORD_LENGTHS = { amongMany: { short: 8, long: 11 }, amongFew: { short: 6, long: 9 } };

export interface Effort {
  /** How many units are read for each word. */
  depth: number;
  /** How many are aligned. */
  candidates: number;
  areFew?: boolean;
  /** Whether a unit is also found by one of which it is a multiple. */
  findsMultiples?: boolean;
}

export interface Like extends Candidate {
  /** The unit that was found is the multiple, and so was the comparison's query. */
  isMultiple: boolean;
}

export class LikeUnits {
  /** Holds the alignment of the last unit that was found. */
  readonly comparison = new Comparison();
  readonly #units: BaseSets[] = [];
  readonly #short: WordIndex;
  readonly #long: WordIndex;
  #queryLength = 0;

  constructor(readonly effort: Effort) {
    const { short, long } = effort.areFew ? WORD_LENGTHS.amongFew : WORD_LENGTHS.amongMany;
    this.#short = new WordIndex(short, effort.depth);
    this.#long = new WordIndex(long, effort.depth);
  }

  /** Ids count from 0. Adding a unit again puts it in front of those that came since. */
  add(id: number, unit: BaseSets): void {
    this.#units[id] = unit;
    (unit.length <= FEW_WORDS ? this.#short : this.#long).add(id, unit);
  }

  /** The likest of the candidates. The query is longer than SHORT_UNIT. */
  find(query: BaseSets): Like | undefined {
    const { candidates, findsMultiples } = this.effort;
    const picked: Candidate[] = [];
    this.#queryLength = query.length;
    this.#short.pick(query, this.#fits, picked, candidates);
    if (findsMultiples || !isMultiple(FEW_WORDS, query.length)) this.#long.pick(query, this.#fits, picked, candidates);
    let best: Candidate | undefined;
    let last: Candidate | undefined;
    let least = Infinity;
    for (const candidate of picked) {
      // One that shares far fewer words is not the likest.
      if (best && 2 * candidate.shared <= best.shared) break;
      last = candidate;
      const distance = this.#compare(query, candidate);
      if (distance < least || (best && distance === least && candidate.id < best.id))
        [best, least] = [candidate, distance];
    }
    if (!best) return undefined;
    if (last !== best) this.#compare(query, best);
    const { id, shared, strand, at, column } = best;
    return { id, shared, strand, at, column, isMultiple: isMultiple(this.#units[id].length, query.length) };
  }

  readonly #fits = (id: number): boolean => {
    const [period, length] = [this.#units[id].length, this.#queryLength];
    if (period <= SHORT_UNIT) return Math.round(length / period) >= 2;
    return this.effort.findsMultiples || !isMultiple(period, length);
  };

  #compare(query: BaseSets, candidate: Candidate): number {
    const unit = this.#units[candidate.id];
    if (isMultiple(unit.length, query.length))
      return this.comparison.distance(unit, query, swapped(candidate, query.length, unit.length), MOST_EDITS.usual);
    const most = unit.length <= SHORT_UNIT ? MOST_EDITS.ofShort : MOST_EDITS.usual;
    return this.comparison.distance(query, unit, candidate, most);
  }
}

/** Whether a period is too long to be like one copy of a unit. */
const isMultiple = (period: number, length: number): boolean => (1 - MOST_EDITS.usual) * period > length;

/** The same place, with the query and the unit in one another's part. */
export const swapped = ({ strand, at, column }: Anchor, length: number, period: number): Anchor =>
  strand === "+" ? { strand, at: column, column: at } : { strand, at: period - 1 - column, column: length - 1 - at };
