// The hits that the seeds of one tile lead to. What is decided here is which seeds are worth their cost.
import { SEED_BLOCK, SEEDS } from "../../kernel/approximate/layout.js";
import type { Hit } from "../repeats/hit.js";
import { Aligner } from "./aligner.js";
import { type Dna, load, Segment } from "./bases.js";
import { CLEARLY_BETTER, density, timesIn } from "./compare.js";
import { Follower } from "./follow.js";
import type { Heap } from "./loops/heap.js";
import { Seeds } from "./seeds.js";
import { leastLength, type Settings } from "./settings.js";

/** The rows of the band that a segment may fill: this many for each of its bases, and again for each one passed. */
const CREDIT = 32;

/** A hit that the seeds have not yet passed. */
interface Open {
  hit: Hit;
  /** No longer period is tried inside it before this position. */
  nextTry: number;
}

export class Search {
  readonly aligner: Aligner;
  readonly #seeds: Seeds;
  readonly #segment = new Segment();
  readonly #follower: Follower;
  #settings!: Settings;
  #hits: Hit[] = [];
  #open: Open[] = [];

  constructor(readonly heap: Heap) {
    this.aligner = new Aligner(heap);
    this.#seeds = new Seeds(heap);
    this.#follower = new Follower(this.aligner, this.#segment);
  }

  configure(settings: Settings): void {
    if (settings === this.#settings) return;
    this.#settings = settings;
    this.aligner.configure(settings);
    this.#seeds.configure(settings);
  }

  /** Takes the seeds from `from` to `to`. Their hits may reach from `least` to `most`. */
  tile(dna: Dna, least: number, from: number, to: number, most: number): Hit[] {
    const segment = this.#segment;
    const shift = load(this.heap, dna, least, most);
    const { bytes, loops } = this.heap;
    const shortest = leastLength(this.#settings);
    segment.shift = shift;
    this.#hits = [];
    for (let start = least; start < to; start = segment.end) {
      while (start < to && bytes[start + shift] === 0) start++;
      segment.start = start;
      segment.end = loops.skipBases(start + shift) - shift;
      if (segment.end - start >= shortest) this.#searchSegment(Math.max(start, from), Math.min(segment.end, to));
    }
    return this.#hits;
  }

  #searchSegment(from: number, to: number): void {
    const { shift, start, end } = this.#segment;
    const [seeds, aligner, { words }] = [this.#seeds, this.aligner, this.heap];
    if (from >= to) return;
    seeds.open(start + shift, from + shift, end + shift);
    const { triedUntil, clock } = seeds;
    const granted = aligner.work + CREDIT * (end - start);
    this.#open = [];
    for (let block = from; block < to; block += SEED_BLOCK) {
      const count = seeds.find(block + shift, Math.min(to, block + SEED_BLOCK) + shift);
      for (let seed = SEEDS >> 2, last = seed + 2 * count; seed < last; seed += 2) {
        const distance = words[seed + 1];
        if (triedUntil[distance] >= clock + words[seed]) continue;
        const at = words[seed] - shift;
        if (at - distance < start || aligner.work > granted + CREDIT * (at - from)) continue;
        triedUntil[distance] = clock + shift + this.#trySeed(at, distance);
      }
    }
  }

  /** Returns the position up to which this distance need not be tried again. */
  #trySeed(at: number, distance: number): number {
    const { aligner } = this;
    const open = this.#open;
    /** The densest hit of a shorter period that holds the seed. */
    let around: Open | undefined;
    for (let index = open.length - 1; index >= 0; index--) {
      const { hit } = open[index];
      if (hit.end < at) {
        open[index] = open[open.length - 1];
        open.pop();
      } else if (hit.start <= at - distance) {
        if (timesIn(hit.period, distance) === 1) return hit.end;
        if (distance > hit.period && (!around || density(hit) > density(around.hit))) around = open[index];
      }
    }
    if (around && at < around.nextTry) return at;
    if (around && density(around.hit) * CLEARLY_BETTER >= this.#settings.scores.match) return around.hit.end;

    const workBefore = aligner.work;
    const hit = this.#follower.follow(at, distance, around ? density(around.hit) : 0, this.#settings);
    if (around) around.nextTry = at + aligner.work - workBefore;
    if (hit) {
      this.#hits.push(hit);
      open.push({ hit, nextTry: at });
    }
    return this.#follower.reached;
  }
}
