// The portable engine, and the oracle of kernel/approximate/.
import {
  COLUMN_BYTES,
  LAP_PADDING,
  LAST_COUNT,
  MISMATCHES,
  STAND_IN,
  UNIT,
  UNKNOWN_BASE,
  VOTES,
} from "../../../kernel/approximate/layout.js";
import { byteTable } from "../../bytes/ascii.js";
import { IS_WEAK } from "../../repeats/bits.js";
import { type Loops, PAGE_BYTES } from "./loops.js";
import { findDistancesPlainly } from "./plain-distances.js";
import { draftPlainly } from "./plain-draft.js";
import { endCigarPlainly, takeEditsPlainly } from "./plain-edits.js";
import { extendPlainly } from "./plain-extend.js";
import { bestGapPlainly } from "./plain-gaps.js";
import { findSeedsPlainly, rememberWordsPlainly } from "./plain-seeds.js";
import { walkPlainly } from "./plain-walk.js";

const UPPER_CASE = 0xdf;
const IS_BASE = byteTable(/[ACGTU]/i);

class PlainMemory {
  buffer = new ArrayBuffer(0);
  bytes = new Uint8Array(0);
  words = new Int32Array(0);

  grow(pages: number): void {
    const before = this.bytes;
    this.buffer = new ArrayBuffer(before.length + pages * PAGE_BYTES);
    this.bytes = new Uint8Array(this.buffer);
    this.words = new Int32Array(this.buffer);
    this.bytes.set(before);
  }
}

export class PlainLoops implements Loops {
  readonly memory = new PlainMemory();
  #scores = { match: 0, mismatch: 0, gap: 0 };

  foldBases(from: number, end: number): void {
    const { bytes } = this.memory;
    for (let at = from; at < end; at++) bytes[at] = IS_BASE[bytes[at]] ? bytes[at] & UPPER_CASE : 0;
  }

  skipBases(at: number): number {
    return this.memory.bytes.indexOf(0, at);
  }

  countWeak(at: number, end: number): number {
    return this.memory.bytes.subarray(at, end).reduce((count, base) => count + IS_WEAK[base], 0);
  }

  layUnit(source: number, period: number, lap: number): void {
    const { bytes } = this.memory;
    for (let at = 0; at < lap + 2 * LAP_PADDING; at++) {
      const base = bytes[source + (at % period)];
      bytes[UNIT + at] = base === UNKNOWN_BASE ? STAND_IN : base;
    }
  }

  rememberWords(at: number, end: number, clock: number): void {
    rememberWordsPlainly(this.memory, at, end, clock);
  }

  findSeeds(at: number, end: number, clock: number, maxDistance: number, nearLoss: number): number {
    return findSeedsPlainly(this.memory, at, end, clock, maxDistance, nearLoss);
  }

  setScores(match: number, mismatch: number, gap: number): void {
    this.#scores = { match, mismatch, gap };
  }

  extend(...given: Parameters<Loops["extend"]>): number {
    return extendPlainly(this.memory, this.#scores, ...given);
  }

  walk(...given: Parameters<Loops["walk"]>): number {
    return walkPlainly(this.memory, this.#scores, ...given);
  }

  clearEdits(period: number): void {
    this.memory.bytes.fill(0, VOTES, VOTES + period * COLUMN_BYTES).fill(0, MISMATCHES, LAST_COUNT + 4);
  }

  takeEdits(count: number, from: number, to: number): void {
    takeEditsPlainly(this.memory, count, from, to);
  }

  endCigar(): number {
    return endCigarPlainly(this.memory);
  }

  draft(...given: Parameters<Loops["draft"]>): number {
    return draftPlainly(this.memory, ...given);
  }

  findDistances(...given: Parameters<Loops["findDistances"]>): void {
    findDistancesPlainly(this.memory, ...given);
  }

  bestGap(...given: Parameters<Loops["bestGap"]>): number {
    return bestGapPlainly(this.memory, this.#scores, ...given);
  }
}
