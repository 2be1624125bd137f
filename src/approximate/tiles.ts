// A record is searched in tiles, which depend on nothing but its length and the greatest period. So any thread may
// take any tile. Three steps: `search` each tile alone, `stitch` the hits at the seams, and `finish` each tile alone.
import { DRAFT } from "../../kernel/approximate/layout.js";
import { clipped } from "../alignment/parts.js";
import type { Hit } from "../repeats/hit.js";
import { packHits, unpackHits } from "../repeats/hit.js";
import { leastCopiesOf } from "../runs/engines/filter.js";
import { type Dna, WholeRecord } from "./bases.js";
import { CLEARLY_BETTER, covers, density, inOrder, timesIn } from "./compare.js";
import { createHeap, type Heap } from "./loops/heap.js";
import type { Omissions } from "./omissions.js";
import { withoutRedundant } from "./redundant.js";
import { Search } from "./search.js";
import type { Settings } from "./settings.js";
import { mayBeChance } from "./settings.js";
import { missedRuns } from "./strong-runs.js";
import { MANY_COPIES } from "./usual-copies.js";
import { refine } from "./votes.js";

export interface TileHits {
  /** Those that no hit of another tile can depend on, packed. */
  inner: Uint8Array;
  /** Those at a seam: after `search` the tile's own, and after `stitch` all that touch it. */
  shared: Hit[];
  passedOver: number;
}

const LEAST_TILE = 2 ** 18;
const LEAST_MARGIN = 2 ** 12;
/** Growing hits past their tiles may fill this many rows of the band for each base of the record. */
const GROWING_CREDIT = 16;
const GROWING_ROUNDS = 2;
/** Two alignments of one array may end this many bases apart, and a period. */
const SAME_END = 500;
/** A hit that ends in this last share of a margin may have been stopped by it. */
const MARGIN_END = 1 / 4;
/** A hit covers 90% only of hits that stand out of it by less than this share of its length. */
const OVERHANG = 1 / 8;

/** A search's memory costs more to touch for the first time than a short record does to scan. */
const searches: Partial<Record<Settings["engine"], Search>> = {};

export class Tiles {
  readonly size: number;
  /** How far a tile's hits may reach out of it. */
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

  get heap(): Heap {
    return this.#searcher.heap;
  }

  /** `from` is the start of a tile. */
  startsIn(from: number, to: number): number[] {
    return Array.from({ length: Math.ceil((to - from) / this.size) }, (_, tile) => from + tile * this.size);
  }

  /** All three steps, a tile at a time. */
  *all(dna: Dna, omissions: Omissions): Generator<Hit[]> {
    const { length } = dna;
    if (length <= this.size) {
      const hits = this.#found(dna, 0);
      omissions.passedOver += this.#searcher.passedOver;
      return yield this.#finished(dna, 0, hits, omissions);
    }
    const starts = this.startsIn(0, length);
    const stitching = this.stitch(
      dna,
      starts.map((from) => this.search(dna, from)),
    );
    let step = stitching.next();
    while (!step.done) step = stitching.next();
    for (const [tile, from] of starts.entries()) yield this.finish(dna, from, step.value[tile], omissions);
  }

  search(dna: Dna, from: number): TileHits {
    const hits = this.#found(dna, from);
    const [tile, innerFrom, innerTo] = [from / this.size, from + this.margin, from + this.size - this.margin];
    const isShared = (hit: Hit) =>
      hit.start < innerFrom || hit.end > innerTo || this.#firstTile(hit) < tile || this.#lastTile(hit) > tile;
    const inner = packHits(hits.filter((hit) => !isShared(hit)));
    return { inner, shared: hits.filter(isShared), passedOver: this.#searcher.passedOver };
  }

  /** Needs the whole sequence, and pauses after each hit that it grows. */
  *stitch(dna: Dna, findings: TileHits[]): Generator<void, TileHits[]> {
    const whole: Hit[] = [];
    const cut: Hit[] = [];
    findings.forEach(({ shared }, tile) => {
      for (const hit of shared)
        (!mayBeChance(hit.bits, this.settings) && this.#mayGoOn(hit, tile * this.size, dna.length) ? cut : whole).push(
          hit,
        );
    });

    const grown: Hit[][] = findings.map(() => []);
    let credit = GROWING_CREDIT * dna.length;
    for (const hit of cut.sort((a, b) => b.score - a.score)) {
      if (grown[Math.floor(hit.start / this.size)].some((other) => explains(other, hit))) continue;
      const { aligner, heap } = this.#searcher;
      const workBefore = aligner.work;
      heap.bytes.set(hit.unit, DRAFT);
      aligner.guessFromDraft(hit.start, hit.period);
      const longer =
        credit > 0 &&
        refine(
          aligner,
          new WholeRecord(heap, dna, this.settings.maxUnknown),
          GROWING_ROUNDS,
          hit.span >= MANY_COPIES * hit.period,
        );
      if (credit <= 0) findings[Math.floor(hit.start / this.size)].passedOver += hit.end - hit.start;
      credit -= aligner.work - workBefore;
      whole.push(hit);
      if (!longer) continue;
      whole.push(longer);
      for (const tile of this.#tilesOf(longer, grown.length)) grown[tile].push(longer);
      yield;
    }

    const shared: Hit[][] = findings.map(() => []);
    for (const hit of withoutRedundant(whole, this.settings)) {
      for (const tile of this.#tilesOf(hit, shared.length)) {
        // Its whole alignment may be too large to send to every tile.
        const [from, to] = [tile * this.size, (tile + 1) * this.size];
        shared[tile].push(hit.start >= from && hit.start < to ? hit : clipped(hit, from, to + this.margin));
      }
    }
    return findings.map((found, tile) => ({ ...found, shared: shared[tile] }));
  }

  /** The hits that start in a tile. */
  finish(dna: Dna, from: number, { inner, shared, passedOver }: TileHits, omissions: Omissions): Hit[] {
    omissions.passedOver += passedOver;
    // A shared hit stays, since other tiles count on it.
    const kept = new Set(withoutRedundant(shared, this.settings, unpackHits(inner)).concat(shared));
    return this.#finished(dna, from, [...kept].sort(inOrder), omissions);
  }

  #found(dna: Dna, from: number): Hit[] {
    const to = Math.min(dna.length, from + this.size);
    const [least, most] = [Math.max(0, from - this.margin), Math.min(dna.length, to + this.margin)];
    return this.#searcher.tile(dna, least, from, to, most);
  }

  #finished(dna: Dna, from: number, hits: Hit[], omissions: Omissions): Hit[] {
    const { settings, margin } = this;
    const to = Math.min(dna.length, from + this.size);
    const missed = missedRuns(this.heap, dna, { from, to, margin }, settings, hits);
    const all = missed.length > 0 ? hits.concat(missed).sort(inOrder) : hits;
    const own = all.filter((hit) => hit.start >= from && hit.start < to && hit.bits >= settings.minBits);
    omissions.bases += to - from;
    for (const { period } of own) omissions.tooLong += Number(period > settings.filter.maxPeriod);
    return own.filter((hit) => this.#isWanted(hit));
  }

  #isWanted({ start, end, period, span }: Hit): boolean {
    const { filter } = this.settings;
    return (
      period >= filter.minPeriod &&
      period <= filter.maxPeriod &&
      end - start >= filter.minLength &&
      span / period >= leastCopiesOf(filter, period)
    );
  }

  /** Whether the end of its tile's margin may be what stopped a hit. */
  #mayGoOn({ start, end }: Hit, from: number, length: number): boolean {
    const [least, most, slack] = [from - this.margin, from + this.size + this.margin, this.margin * MARGIN_END];
    return (least > 0 && start < least + slack) || (most < length && end > most - slack);
  }

  /** A hit touches the tiles of all that it can make redundant. */
  #firstTile({ start, end }: Hit): number {
    return Math.floor(Math.max(0, start - (end - start) * OVERHANG) / this.size);
  }

  #lastTile({ start, end }: Hit): number {
    return Math.floor((end + (end - start) * OVERHANG) / this.size);
  }

  #tilesOf(hit: Hit, tiles: number): number[] {
    const first = this.#firstTile(hit);
    return Array.from({ length: Math.min(this.#lastTile(hit) + 1, tiles) - first }, (_, tile) => first + tile);
  }
}

/** Whether growing a hit would only find again, or no clearly better than, one that has been grown. */
function explains(grown: Hit, hit: Hit): boolean {
  const standsOut = Math.max(grown.start - hit.start, hit.end - grown.end);
  const times = covers(grown, hit) && standsOut < SAME_END + hit.period ? timesIn(grown.period, hit.period) : 0;
  return times === 1 || (times > 1 && density(grown) * CLEARLY_BETTER >= density(hit));
}
