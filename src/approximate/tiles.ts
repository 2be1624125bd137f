// A record is searched in tiles, which depend on nothing but its length and the greatest period. So any thread may
// take any tile. Three steps: `survey` each tile alone, `stitch` the rows at the seams, and `finish` each tile alone.
import { DRAFT } from "../../kernel/approximate/layout.js";
import { Roaming, type Sequence } from "./bases.js";
import {
  CLEARLY_BETTER,
  covers,
  density,
  inOrder,
  type PackedRows,
  packRows,
  type Row,
  timesIn,
  unpackRows,
} from "./compare.js";
import { createHeap } from "./loops/heap.js";
import { withoutRedundant } from "./redundant.js";
import { Search } from "./search.js";
import type { Settings } from "./settings.js";
import { missedRuns } from "./strong-runs.js";

export interface TileRows {
  /** Those that no row of another tile can depend on. */
  inner: PackedRows;
  /** Those at a seam: after `survey` the tile's own, and after `stitch` all that touch it. */
  shared: Row[];
}

const LEAST_TILE = 2 ** 18;
const LEAST_MARGIN = 2 ** 12;
/** Growing rows past their tiles may fill this many rows of the band for each base of the record. */
const GROWING_CREDIT = 16;
const GROWING_ROUNDS = 2;
/** Two alignments of one array may end this many bases apart, and a period. */
const SAME_END = 500;
/** A row that ends in this last share of a margin may have been stopped by it. */
const MARGIN_END = 1 / 4;
/** A row covers 90% only of rows that stand out of it by less than this share of its length. */
const OVERHANG = 1 / 8;

/** A search's memory costs more to touch for the first time than a short record does to scan. */
const searches: Partial<Record<Settings["engine"], Search>> = {};

export class Tiles {
  readonly size: number;
  /** How far a tile's rows may reach out of it. */
  readonly margin: number;

  constructor(readonly settings: Settings) {
    const { filter, sizes } = settings;
    this.size = sizes?.tile ?? Math.max(LEAST_TILE, 8 * filter.maxPeriod);
    this.margin = sizes?.margin ?? Math.max(LEAST_MARGIN, Math.ceil(2.5 * filter.maxPeriod));
  }

  get #searcher(): Search {
    const { engine } = this.settings;
    searches[engine] ??= new Search(createHeap(engine));
    searches[engine].configure(this.settings);
    return searches[engine];
  }

  /** `from` is the start of a tile. */
  startsIn(from: number, to: number): number[] {
    return Array.from({ length: Math.ceil((to - from) / this.size) }, (_, tile) => from + tile * this.size);
  }

  /** All three steps, a tile at a time. */
  *search(sequence: Sequence): Generator<Row[]> {
    const { length } = sequence;
    if (length <= this.size) return yield this.#finished(sequence, 0, this.#found(sequence, 0), length);
    const starts = this.startsIn(0, length);
    const stitching = this.stitch(
      sequence,
      starts.map((from) => this.survey(sequence, from)),
    );
    let step = stitching.next();
    while (!step.done) step = stitching.next();
    for (const [tile, from] of starts.entries()) yield this.finish(sequence, from, step.value[tile], length);
  }

  survey(sequence: Sequence, from: number): TileRows {
    const rows = this.#found(sequence, from);
    const [tile, innerFrom, innerTo] = [from / this.size, from + this.margin, from + this.size - this.margin];
    const isShared = (row: Row) =>
      row.start < innerFrom || row.end > innerTo || this.#firstTile(row) < tile || this.#lastTile(row) > tile;
    return { inner: packRows(rows.filter((row) => !isShared(row))), shared: rows.filter(isShared) };
  }

  /** Needs the whole sequence, and pauses after each row that it grows. */
  *stitch(sequence: Sequence, surveys: TileRows[]): Generator<void, TileRows[]> {
    const whole: Row[] = [];
    const cut: Row[] = [];
    surveys.forEach(({ shared }, tile) => {
      for (const row of shared) (this.#mayGoOn(row, tile * this.size, sequence.length) ? cut : whole).push(row);
    });

    const grown: Row[][] = surveys.map(() => []);
    let credit = GROWING_CREDIT * sequence.length;
    for (const row of cut.sort((a, b) => b.score - a.score)) {
      if (grown[Math.floor(row.start / this.size)].some((other) => explains(other, row))) continue;
      const { aligner, heap } = this.#searcher;
      const workBefore = aligner.work;
      heap.bytes.set(row.unit, DRAFT);
      const longer =
        credit > 0 && aligner.refine(new Roaming(heap, sequence), row.start, DRAFT, row.period, GROWING_ROUNDS);
      credit -= aligner.work - workBefore;
      whole.push(row);
      if (!longer) continue;
      whole.push(longer);
      this.#distribute(longer, grown);
      yield;
    }

    const shared: Row[][] = surveys.map(() => []);
    for (const row of this.#thinned(whole)) this.#distribute(row, shared);
    return surveys.map(({ inner }, tile) => ({ inner, shared: shared[tile] }));
  }

  /** The rows that start in a tile. The sequence can be read up to `reach`. */
  finish(sequence: Sequence, from: number, { inner, shared }: TileRows, reach: number): Row[] {
    // A shared row stays, since other tiles count on it.
    const kept = new Set(this.#thinned([...shared, ...unpackRows(inner)]).concat(shared));
    return this.#finished(sequence, from, [...kept].sort(inOrder), reach);
  }

  #found(sequence: Sequence, from: number): Row[] {
    const to = Math.min(sequence.length, from + this.size);
    const [least, most] = [Math.max(0, from - this.margin), Math.min(sequence.length, to + this.margin)];
    return this.#thinned(this.#searcher.tile(sequence, least, from, to, most));
  }

  #thinned(rows: Row[]): Row[] {
    return rows.length < 2 ? rows : withoutRedundant(rows.sort(inOrder), this.settings.keepsRedundant);
  }

  #finished(sequence: Sequence, from: number, rows: Row[], reach: number): Row[] {
    const { settings, margin } = this;
    const to = Math.min(sequence.length, from + this.size);
    const missed = missedRuns(this.#searcher.heap, sequence, { from, to, reach, margin }, settings, rows);
    const all = missed.length > 0 ? rows.concat(missed).sort(inOrder) : rows;
    return all.filter((row) => row.start >= from && row.start < to && this.#isWanted(row));
  }

  #isWanted({ start, end, period, span }: Row): boolean {
    const { minPeriod, minLength, minCopies } = this.settings.filter;
    const least = typeof minCopies === "number" ? minCopies : (minCopies.get(period) ?? Infinity);
    return period >= minPeriod && end - start >= minLength && span / period >= least;
  }

  /** Whether the end of its tile's margin may be what stopped a row. */
  #mayGoOn({ start, end }: Row, from: number, length: number): boolean {
    const [least, most, slack] = [from - this.margin, from + this.size + this.margin, this.margin * MARGIN_END];
    return (least > 0 && start < least + slack) || (most < length && end > most - slack);
  }

  /** A row touches the tiles of all that it can make redundant. */
  #firstTile({ start, end }: Row): number {
    return Math.floor(Math.max(0, start - (end - start) * OVERHANG) / this.size);
  }

  #lastTile({ start, end }: Row): number {
    return Math.floor((end + (end - start) * OVERHANG) / this.size);
  }

  #distribute(row: Row, tiles: Row[][]): void {
    const last = Math.min(this.#lastTile(row), tiles.length - 1);
    for (let tile = this.#firstTile(row); tile <= last; tile++) tiles[tile].push(row);
  }
}

/** Whether growing a row would only find again, or no clearly better than, one that has been grown. */
function explains(grown: Row, row: Row): boolean {
  const standsOut = Math.max(grown.start - row.start, row.end - grown.end);
  const times = covers(grown, row) && standsOut < SAME_END + row.period ? timesIn(grown.period, row.period) : 0;
  return times === 1 || (times > 1 && density(grown) * CLEARLY_BETTER >= density(row));
}
