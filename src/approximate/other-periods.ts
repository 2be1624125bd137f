// Seeds come upon the period that is nearest, and inside a hit few others are tried. So the spectrum of each long hit is
// asked: short words come again at the monomer, and long ones at the higher order.

import { LANES, SPECTRUM_BLOCK } from "../../kernel/approximate/layout.js";
import type { Hit } from "../repeats/hit.js";
import { CLEARLY_BETTER, density, timesIn } from "./compare.js";
import type { Follower } from "./follow.js";
import { binOf } from "./loops/plain-distances.js";
import { isTrusted, LEAST_COPIES, longestSearched } from "./settings.js";
import { isSamePeak, Spectrum } from "./spectrum.js";

/** A shorter hit is not looked into. */
const LEAST_LENGTH = 100;
/** After each failure a peak waits twice as long, so many times over. */
const MOST_DOUBLINGS = 4;
/** The lengths of the words, and how many of the commonest distances of each are tried. */
const WORDS = [
  { length: 6, peaks: 1, finds: "shorter", leastPeriod: 8, leastLength: 0 },
  { length: 12, peaks: 2, finds: "longer", leastPeriod: 0, leastLength: 0 },
  { length: 32, peaks: 2, finds: "longer", leastPeriod: 0, leastLength: 200 },
];
/** So many hits before and after one, in order, are looked at to see if a period is known there. */
const NEIGHBOURS = 32;

export class OtherPeriods {
  /** The bases of the hits that the last `find` had no allowance for. */
  passedOver = 0;
  readonly #spectrum: Spectrum;
  /** Those that overlap the hit in hand. */
  #known: Hit[] = [];
  #found: Hit[] = [];

  constructor(readonly follower: Follower) {
    this.#spectrum = new Spectrum(follower.aligner.heap);
  }

  /** New hits, for as long as the aligner's work is within `allowed`. `hits` are in order. */
  find(hits: Hit[], allowed: number): Hit[] {
    const { aligner, settings } = this.follower;
    this.#found = [];
    this.passedOver = 0;
    for (const [index, hit] of hits.entries()) {
      if (hit.end - hit.start < LEAST_LENGTH || !isTrusted(hit, settings)) continue;
      if (aligner.work > allowed) {
        this.passedOver += hit.end - hit.start;
        continue;
      }
      const near = [
        ...hits.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS),
        ...this.#found.slice(-NEIGHBOURS),
      ];
      this.#known = near.filter(({ start, end }) => start < hit.end && end > hit.start);
      this.#lookInto(hit);
    }
    return this.#found;
  }

  #lookInto(hit: Hit): void {
    const { settings, segment } = this.follower;
    const length = hit.end - hit.start;
    const mayHaveLonger =
      density(hit) * CLEARLY_BETTER < settings.scores.match && hit.span >= 2 * LEAST_COPIES * hit.period;
    const longest = Math.min(
      longestSearched(settings),
      Math.floor((mayHaveLonger ? length : hit.period) / LEAST_COPIES),
    );
    /** Per block, the peaks that have been tried. */
    const tried: number[][] = [];
    for (const word of WORDS) {
      if (hit.period < word.leastPeriod || length < word.leastLength || (word.finds === "longer" && !mayHaveLonger))
        continue;
      // The hit's own period is counted too, since other peaks are measured against it.
      this.#spectrum.open(length, Math.max(longest, Math.min(longestSearched(settings), Math.ceil(1.1 * hit.period))));
      for (let from = hit.start + word.length, block = 0; from < hit.end; from += SPECTRUM_BLOCK, block++) {
        const to = Math.min(hit.end, from + SPECTRUM_BLOCK);
        tried[block] ??= [];
        for (const peak of this.#spectrum.peaks(from + segment.shift, to - from, word.length, word.peaks)) {
          if (peak > binOf(longest) || tried[block].some((other) => isSamePeak(other, peak))) continue;
          tried[block].push(peak);
          this.#tryPeak(hit, peak, from, to);
        }
      }
    }
  }

  /** At each place that no hit of that period covers, but ever more seldom while that fails. */
  #tryPeak(hit: Hit, peak: number, from: number, to: number): void {
    const { follower } = this;
    for (let at = from, failures = 0; at < to; at++) {
      at = from + this.#spectrum.nextIn(peak, at - from, to - from);
      if (at === to) return;
      const distance = this.#spectrum.distanceAt(at - from);
      const holder = this.#known.find(
        ({ start, end, period }) => start <= at && at < end && timesIn(period, distance) === 1,
      );
      if (holder) {
        at = holder.end;
        continue;
      }
      const found =
        distance > hit.period ? follower.followInside(hit, at + 1, distance) : follower.follow(at + 1, distance, true);
      if (found) {
        this.#known.push(found);
        this.#found.push(found);
      }
      failures = found && timesIn(found.period, distance) === 1 ? 0 : Math.min(failures + 1, MOST_DOUBLINGS);
      at = Math.max(follower.reached, at + (Math.max(distance, LANES) << failures));
    }
  }
}
