// The hits that the seeds of one tile lead to. What is decided here is which seeds are worth their cost.
import { LANES, SEED_BLOCK, SEEDS } from "../../kernel/approximate/layout.js";
import { partOf } from "../alignment/parts.js";
import type { Hit } from "../repeats/hit.js";
import { Aligner } from "./aligner.js";
import { type Dna, load, Segment, weakShare } from "./bases.js";
import { CLEARLY_BETTER, density, timesIn } from "./compare.js";
import { coresOf } from "./cores.js";
import { Follower } from "./follow.js";
import { rootLength } from "./laid-unit.js";
import type { Heap } from "./loops/heap.js";
import { OtherPeriods } from "./other-periods.js";
import { withoutRedundant } from "./redundant.js";
import { Seeds } from "./seeds.js";
import {
  isRepeat,
  isTrusted,
  LEAST_COPIES,
  leastLength,
  longestSearched,
  mayBeChance,
  type Settings,
} from "./settings.js";
import { Streaks } from "./streaks.js";

/** The rows of the band that a segment may fill: this many for each of its bases, and again for each one passed. */
const CREDIT = 32;

/** Looking in vain for old arrays may fill this many for each base. */
const OLD_CREDIT = 8;
/** So many bases before a seed that is passed over count as passed over too. */
const SEED_REACH = 64;

/** A hit that the seeds have not yet passed. */
interface Open {
  hit: Hit;
  /** No longer period is tried inside it before this position. */
  nextTry: number;
}

export class Search {
  /** In the last tile: how many bases had seeds that the allowance of work did not pay for. */
  passedOver = 0;
  readonly aligner: Aligner;
  readonly #seeds: Seeds;
  readonly #segment = new Segment();
  readonly #follower: Follower;
  #settings!: Settings;
  readonly #otherPeriods: OtherPeriods;
  readonly #streaks = new Streaks();
  #hits: Hit[] = [];
  #open: Open[] = [];
  /** No old array is looked for before this position. */
  #nextOld = 0;

  constructor(readonly heap: Heap) {
    this.aligner = new Aligner(heap);
    this.#seeds = new Seeds(heap);
    this.#follower = new Follower(this.aligner, this.#segment);
    this.#otherPeriods = new OtherPeriods(this.#follower);
  }

  configure(settings: Settings): void {
    if (settings === this.#settings) return;
    this.#settings = settings;
    this.aligner.configure(settings);
    this.#seeds.configure(settings);
    this.#follower.settings = settings;
  }

  /** Takes the seeds from `from` to `to`. Their hits may reach from `least` to `most`. */
  tile(dna: Dna, least: number, from: number, to: number, most: number): Hit[] {
    const segment = this.#segment;
    const shift = load(this.heap, dna, least, most, this.#settings.maxUnknown);
    const { bytes, loops } = this.heap;
    const shortest = leastLength(this.#settings);
    segment.shift = shift;
    this.passedOver = 0;
    const hits: Hit[] = [];
    for (let start = least; start < to; start = segment.end) {
      while (start < to && bytes[start + shift] === 0) start++;
      segment.start = start;
      segment.end = loops.skipBases(start + shift) - shift;
      if (segment.end - start < shortest || segment.end <= from || start >= to) continue;
      for (const hit of this.#searchSegment(Math.max(start, from), Math.min(segment.end, to))) hits.push(hit);
    }
    return hits;
  }

  #searchSegment(from: number, to: number): Hit[] {
    const { shift, start, end } = this.#segment;
    const seeds = this.#seeds;
    const aligner = this.aligner;
    const { words } = this.heap;
    seeds.open(start + shift, from + shift, end + shift);
    const { triedUntil, clock } = seeds;
    const granted = aligner.work + CREDIT * (end - start);
    let passedTo = from;
    this.#open = [];
    this.#nextOld = 0;
    this.#hits = [];
    this.#streaks.open(start, end, longestSearched(this.#settings));
    for (let block = from; block < to; block += SEED_BLOCK) {
      const count = seeds.find(block + shift, Math.min(to, block + SEED_BLOCK) + shift);
      for (let seed = SEEDS >> 2, last = seed + 2 * count; seed < last; seed += 2) {
        const distance = words[seed + 1];
        if (triedUntil[distance] >= clock + words[seed]) continue;
        const at = words[seed] - shift;
        if (at - distance < start) continue;
        if (aligner.work <= granted + CREDIT * (at - from))
          triedUntil[distance] = clock + shift + this.#trySeed(at, distance);
        else {
          this.passedOver = this.passedOver + Math.min(at - passedTo, SEED_REACH);
          passedTo = at;
        }
      }
    }
    if (this.#hits.length === 0) return this.#hits;
    const hits = withoutRedundant(this.#hits, this.#settings);
    const others = this.#otherPeriods.find(hits, aligner.work + CREDIT * (end - start));
    this.passedOver += this.#otherPeriods.passedOver;
    return withoutRedundant(others, this.#settings, hits);
  }

  #addCores(hit: Hit): void {
    const settings = this.#settings;
    const shortest = Math.max(leastLength(settings), LEAST_COPIES * hit.period);
    for (const { start, end } of coresOf(hit)) {
      if (end - start < shortest || end - start === hit.end - hit.start) continue;
      const core = partOf(hit, start, end, settings.scores, weakShare(this.heap, this.#segment, start, end));
      if (core && isRepeat(core, settings) && isTrusted(core, settings)) this.#hits.push(core);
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

    if (distance < LANES) {
      // Whole copies of a shorter unit would only be aligned as that unit again.
      const { shift } = this.#segment;
      const root = rootLength(this.heap.bytes, at + shift - distance, distance);
      const tried = this.#seeds.triedUntil[root] - this.#seeds.clock - shift;
      if (tried >= at) return tried;
    }
    const workBefore = aligner.work;
    const mayBeOld = !around && distance >= LANES && at >= this.#nextOld && this.#streaks.add(at, distance);
    const hit = around
      ? this.#follower.followInside(around.hit, at, distance)
      : this.#follower.follow(at, distance, mayBeOld);
    if (mayBeOld && !hit) this.#nextOld = at + (aligner.work - workBefore) / OLD_CREDIT;
    if (around) around.nextTry = at + aligner.work - workBefore;
    if (hit) {
      if (mayBeChance(hit.bits, this.#settings)) this.#addCores(hit);
      this.#hits.push(hit);
      open.push({ hit, nextTry: at });
    }
    return this.#follower.reached;
  }
}
