// Aligns one unit, all the way round, to another that is written again and again, from a place where they agree.
// For each count of edits it keeps how far each diagonal has come, and drops those that lag. So like units cost about
// their length, and unlike ones are given up early.
import { type BaseSets, PARTNER_SET } from "./base-sets.js";

/** Where two units agree. `at` counts along the query as it reads on `strand`. */
export interface Anchor {
  strand: "+" | "-";
  at: number;
  column: number;
}

/** How far a diagonal may lag, in bases of both units together. It lets a gap of about a quarter of that through. */
const LAG = { least: 48, perBase: 0.2, most: 400 };
/** An alignment may run ahead of its allowance of edits by these, since edits come in clumps. */
const LEEWAY = { times: 1.25, edits: 10, perBase: 0.03 };
const UNREACHED = -(2 ** 20);
/** Unreached cells on each side of a level. */
const PADDING = 2;
export const INSERTED = -1;

export class Comparison {
  /** The query of the last comparison, on its strand and from its anchor on. */
  query = new Uint8Array(0);
  length = 0;
  #laid = new Uint8Array(0);
  #columns = new Int32Array(0);
  /** Level after level: how many bases of the query each diagonal has taken. */
  #reached = new Int32Array(2 ** 10);
  /** Per level, where its diagonal 0 is, or would be. */
  readonly #origins: number[] = [];
  #level = 0;
  #diagonal = 0;
  #firstColumn = 0;

  /** The share of edits between the query and whole copies of the unit, or Infinity if that is above `most`. */
  distance(query: BaseSets, unit: BaseSets, anchor: Anchor, most: number): number {
    const size = Math.max(query.length, unit.length);
    const allowed = Math.floor(most * size);
    if (overhang(query.length, unit.length) > allowed) return Infinity;
    this.#lay(query, unit, anchor, allowed);
    const edits = this.#align(unit.length, allowed, most);
    return edits <= allowed ? edits / size : Infinity;
  }

  /** After a distance was found: the column of each base of `query`, which rises past the period, or INSERTED. */
  columns(): Int32Array {
    const [reached, columns] = [this.#reached, this.#columns];
    let [diagonal, at] = [this.#diagonal, this.length];
    for (let level = this.#level; level > 0; level--) {
      const cell = this.#origins[level - 1] + diagonal;
      const [changed, inserted, deleted] = [reached[cell] + 1, reached[cell + 1] + 1, reached[cell - 1]];
      const from = Math.max(changed, inserted, deleted);
      while (at > from) columns[--at] = this.#firstColumn + at + diagonal;
      if (from === changed) columns[--at] = this.#firstColumn + at + diagonal;
      else if (from === inserted) {
        columns[--at] = INSERTED;
        diagonal++;
      } else diagonal--;
    }
    while (at > 0) columns[--at] = this.#firstColumn + at;
    return columns;
  }

  #lay(query: BaseSets, unit: BaseSets, { strand, at, column }: Anchor, allowed: number): void {
    const { length } = query;
    const laidLength = length + allowed + 2;
    if (this.#laid.length < laidLength) {
      this.query = new Uint8Array(2 * laidLength);
      this.#laid = new Uint8Array(2 * laidLength);
      this.#columns = new Int32Array(2 * laidLength);
    }
    const [turned, laid] = [this.query, this.#laid];
    for (let to = 0, from = at; to < length; to++) {
      turned[to] = strand === "+" ? query[from] : PARTNER_SET[query[length - 1 - from]];
      if (++from === length) from = 0;
    }
    // It matches nothing, which ends every slide.
    turned[length] = 0;
    for (let to = 0, from = column; to < laidLength; to++) {
      laid[to] = unit[from];
      if (++from === unit.length) from = 0;
    }
    this.length = length;
    this.#firstColumn = column;
  }

  #align(period: number, allowed: number, most: number): number {
    const { query, length } = this;
    const laid = this.#laid;
    const lag = Math.min(LAG.most, LAG.least + LAG.perBase * length);
    const leeway = LEEWAY.edits + LEEWAY.perBase * length;
    let [low, high, free, above] = [0, 0, 0, 0];
    for (let level = 0; level <= allowed; level++) {
      const reached = this.#reserve(free + high - low + 1 + 2 * PADDING);
      const origin = free + PADDING - low;
      free = origin + high + 1 + PADDING;
      this.#origins[level] = origin;
      let [furthest, edits] = [0, Infinity];
      for (let diagonal = low; diagonal <= high; diagonal++) {
        const cell = above + diagonal;
        let at = level === 0 ? 0 : Math.max(reached[cell] + 1, reached[cell + 1] + 1, reached[cell - 1]);
        while (query[at] & laid[at + diagonal]) at++;
        reached[origin + diagonal] = at;
        furthest = Math.max(furthest, 2 * at + diagonal);
        if (at < length || level + overhang(length + diagonal, period) >= edits) continue;
        edits = level + overhang(length + diagonal, period);
        this.#level = level;
        this.#diagonal = diagonal;
      }
      if (edits < Infinity) return edits;
      if (level > leeway + (LEEWAY.times * most * furthest) / 2) break;
      while (2 * reached[origin + low] + low < furthest - lag) low++;
      while (2 * reached[origin + high] + high < furthest - lag) high--;
      for (let side = 1; side <= PADDING; side++)
        reached[origin + low - side] = reached[origin + high + side] = UNREACHED;
      above = origin;
      low--;
      high++;
    }
    return Infinity;
  }

  #reserve(cells: number): Int32Array {
    if (cells > this.#reached.length) {
      const grown = new Int32Array(2 * cells);
      grown.set(this.#reached);
      this.#reached = grown;
    }
    return this.#reached;
  }
}

/** How far a length is from one or more whole copies. */
const overhang = (length: number, period: number): number =>
  Math.abs(length - period * Math.max(1, Math.round(length / period)));
