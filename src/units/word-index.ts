// Picks, among many units, the few that share most words with another. A look-up reads a bounded number of entries for
// each word, the latest first, so its cost does not grow with the units.
import { type BaseSets, RANK } from "./base-sets.js";
import type { Anchor } from "./comparison.js";

export interface Candidate extends Anchor {
  id: number;
  /** How many of the query's words it has. */
  shared: number;
}

/** Units that are 75% alike share about three times as many of their words of 11 bases. */
const LEAST_SHARED = 0.015;
const SPREAD = 0x9e3779b1;
const NO_WORD = -1;
// An entry. Its place is twice the word's column, plus 1 if the word is filed as its reverse complement.
const [NEXT, WORD, ID, PLACE, ENTRY] = [0, 1, 2, 3, 4];
// What a look-up tallies for each unit and strand. A streak is words that follow one another in both.
const [SHARED, LAST_AT, LAST_COLUMN, STREAK, BEST_STREAK, BEST_AT, BEST_COLUMN, TALLY] = [0, 1, 2, 3, 4, 5, 6, 8];

const withRoom = (cells: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> => {
  if (length <= cells.length) return cells;
  const grown = new Int32Array(2 * length);
  grown.set(cells);
  return grown;
};

export class WordIndex {
  #heads = new Int32Array(2 ** 10);
  #entries = new Int32Array(0);
  /** Offset 0 ends a chain. */
  #free = ENTRY;
  #tallies = new Int32Array(0);
  #words = new Int32Array(0);
  readonly #met: number[] = [];

  constructor(
    readonly wordLength: number,
    readonly depth: number,
  ) {}

  add(id: number, unit: BaseSets): void {
    const words = this.#wordsOf(unit);
    this.#tallies = withRoom(this.#tallies, 2 * (id + 1) * TALLY);
    this.#entries = withRoom(this.#entries, this.#free + unit.length * ENTRY);
    while (this.#heads.length < Math.min(4 ** this.wordLength, this.#free / ENTRY + unit.length)) this.#rehash();
    const [heads, entries] = [this.#heads, this.#entries];
    for (let column = 0; column < unit.length; column++) {
      if (words[column] === NO_WORD) continue;
      const word = words[column] >> 1;
      const bucket = this.#bucketOf(word);
      const head = heads[bucket];
      // A word that a unit has many times must not hide the other units.
      if (head > 0 && entries[head + ID] === id && entries[head + WORD] === word) continue;
      const entry = this.#free;
      entries[entry + NEXT] = head;
      entries[entry + WORD] = word;
      entries[entry + ID] = id;
      entries[entry + PLACE] = 2 * column + (words[column] & 1);
      heads[bucket] = entry;
      this.#free += ENTRY;
    }
  }

  /** Adds to `best`, which is kept by shared words and has at most `most`. An anchor is amid the longest streak. */
  pick(query: BaseSets, fits: (id: number) => boolean, best: Candidate[], most: number): void {
    if (this.#free === ENTRY) return;
    this.#tally(query);
    const [tallies, { length }] = [this.#tallies, query];
    for (const key of this.#met) {
      const [tally, id] = [key * TALLY, key >> 1];
      const shared = tallies[tally + SHARED];
      tallies[tally + SHARED] = 0;
      if (shared < LEAST_SHARED * length || (best.length === most && shared <= best[most - 1].shared) || !fits(id))
        continue;
      let rank = Math.min(best.length, most - 1);
      for (; rank > 0 && best[rank - 1].shared < shared; rank--) best[rank] = best[rank - 1];
      const found = tallies[tally + BEST_AT];
      const at = key & 1 ? (this.wordLength * length - found - this.wordLength) % length : found;
      best[rank] = { id, shared, strand: key & 1 ? "-" : "+", at, column: tallies[tally + BEST_COLUMN] };
    }
    this.#met.length = 0;
  }

  #tally(query: BaseSets): void {
    const [words, heads, entries, tallies] = [this.#wordsOf(query), this.#heads, this.#entries, this.#tallies];
    for (let at = 0; at < query.length; at++) {
      if (words[at] === NO_WORD) continue;
      const word = words[at] >> 1;
      let entry = heads[this.#bucketOf(word)];
      for (let left = this.depth; entry > 0 && left > 0; entry = entries[entry + NEXT], left--) {
        if (entries[entry + WORD] !== word) continue;
        const isReversed = (entries[entry + PLACE] ^ words[at]) & 1;
        const column = entries[entry + PLACE] >> 1;
        const key = 2 * entries[entry + ID] + isReversed;
        const tally = key * TALLY;
        if (tallies[tally + SHARED] === 0) {
          this.#met.push(key);
          tallies[tally + BEST_STREAK] = tallies[tally + STREAK] = 0;
        } else if (tallies[tally + LAST_AT] === at) continue;
        const goesOn =
          tallies[tally + LAST_AT] === at - 1 && tallies[tally + LAST_COLUMN] === column - 1 + 2 * isReversed;
        const streak = goesOn ? tallies[tally + STREAK] + 1 : 1;
        tallies[tally + SHARED]++;
        tallies[tally + LAST_AT] = at;
        tallies[tally + LAST_COLUMN] = column;
        tallies[tally + STREAK] = streak;
        if (streak <= tallies[tally + BEST_STREAK]) continue;
        tallies[tally + BEST_STREAK] = streak;
        // An alignment ends where it began, and would misplace an edit just before that.
        const back = streak >> 1;
        tallies[tally + BEST_AT] = at - back;
        tallies[tally + BEST_COLUMN] = isReversed ? column + back : column - back;
      }
    }
  }

  /** For each column, twice the lesser of the word there and its reverse complement, plus 1 if that is the latter. */
  #wordsOf(unit: BaseSets): Int32Array {
    this.#words = withRoom(this.#words, unit.length);
    const [words, { wordLength }] = [this.#words, this];
    const [mask, top] = [(1 << (2 * wordLength)) - 1, 2 * wordLength - 2];
    let [forward, reverse, known] = [0, 0, 0];
    for (let column = 1 - wordLength, next = 0; column < unit.length; column++) {
      const rank = RANK[unit[next]];
      if (++next === unit.length) next = 0;
      known = rank < 0 ? 0 : known + 1;
      forward = ((forward << 2) | (rank & 3)) & mask;
      reverse = (reverse >> 2) | ((~rank & 3) << top);
      if (column >= 0) words[column] = known < wordLength ? NO_WORD : Math.min(2 * forward, 2 * reverse + 1);
    }
    return words;
  }

  #bucketOf(word: number): number {
    return Math.imul(word, SPREAD) >>> (Math.clz32(this.#heads.length) + 1);
  }

  #rehash(): void {
    this.#heads = new Int32Array(4 * this.#heads.length);
    for (let entry = ENTRY; entry < this.#free; entry += ENTRY) {
      const bucket = this.#bucketOf(this.#entries[entry + WORD]);
      this.#entries[entry + NEXT] = this.#heads[bucket];
      this.#heads[bucket] = entry;
    }
  }
}
