// Medium periods: the hits of each band are verified, or where they flood it, the block is searched at its breaks.

import { MAX_SHORT_PERIOD, minLongPeriod, VECTOR } from "../limits";
import { BANDS, Band, bandsEnd, GRAM, HITS, MAX_ANCHORS, probeBand, takePrints } from "./bands";
import { estimateBreaks, findRunsAtBreaks } from "./breaks";
import { NEVER } from "./filter";
import { fileIfRun } from "./medium-runs";
import { listBits } from "./set-bits";
import { tally } from "./tally";
import { matchEnd, matchStart, mismatches, textEnd, textStart } from "./text";

// Measured, in nanoseconds. The first two are what all bands cost for each anchor and candidate of the first.
const ANCHOR_COST: u32 = 8;
const CANDIDATE_COST: u32 = 12;
const SIFT_COST: u32 = 10;
const BREAK_COST: u32 = 12;
/** And one more for each so many other breaks that it is paired with. */
const PAIRINGS: u32 = 16;

/** Per hit, in 16 bits: its entry in HITS times 16, and its period in the band. */
const CANDIDATES = <u32>memory.data(<i32>(MAX_ANCHORS * VECTOR * 2), 64);

/** The short period whose breaks served the last block, or 0, and what the bands would have cost there. */
let background: u32 = 0;
let costOfBands: u32 = 0;

/** After `planBands`: files the medium runs that start in the `count` positions at `block`. */
export function findMediumRuns(block: u32, count: u32): void {
  if (bandsEnd === BANDS) return;
  if (background && costOfBreaks(block, count, background) >= costOfBands) background = 0;
  // The bands set `background` when they give up.
  const isDone = !background && findRunsByBands(block, count);
  if (!isDone) findRunsAtBreaks(block, count, background);
}

/** A new text starts with the bands. */
export function forgetBackground(): void {
  background = 0;
}

/** Returns false, with nothing filed, if the first band shows a background. The others may show one for the next block. */
function findRunsByBands(block: u32, count: u32): bool {
  const room = textEnd - block;
  let candidates: u32 = 0;
  takePrints(block, count, room);
  for (let next = BANDS; next < bandsEnd; next += offsetof<Band>()) {
    const band = changetype<Band>(next);
    if (band.firstPeriod * 2 > room) break;
    const hitsEnd = probeBand(band, min(count, room - band.firstPeriod * 2 + 1));
    if (hitsEnd === 0) continue;
    const candidatesEnd = listCandidates(band, block, count, hitsEnd);
    if (next === BANDS)
      seekBackground(block, count, (ANCHOR_COST * hitsEnd) / 4 + (CANDIDATE_COST * candidatesEnd) / 2);
    if (background) return false;
    verifyCandidates(band, block, count, candidatesEnd);
    candidates += candidatesEnd / 2;
  }
  tally().mediumCandidates += candidates;
  seekBackground(block, count, SIFT_COST * candidates);
  return true;
}

function seekBackground(block: u32, count: u32, cost: u32): void {
  // Below this the bands are cheap in any case.
  if (cost / 2 < count) return;
  costOfBands = cost;
  for (let period: u32 = 1; period <= MAX_SHORT_PERIOD; period++) {
    const ofBreaks = costOfBreaks(block, count, period);
    if (ofBreaks >= cost) continue;
    background = period;
    // Sparse changes break every period alike, and the least is the cheapest to go by.
    cost = ofBreaks / 2;
  }
}

function costOfBreaks(block: u32, count: u32, period: u32): u32 {
  const breaks = estimateBreaks(block, count, period);
  return breaks * (BREAK_COST + (breaks * minLongPeriod) / (PAIRINGS * count));
}

function verifyCandidates(band: Band, block: u32, count: u32, candidatesEnd: u32): void {
  const first = band.firstPeriod;
  const stride = band.stride;
  const likelyEnd = siftCandidates(band, block, candidatesEnd);
  for (let next: u32 = 0; next < likelyEnd; next += 2) {
    const candidate = <u32>load<u16>(next, CANDIDATES);
    const anchor = block + anchorOf(candidate);
    const period = first + (candidate % VECTOR);
    const start = matchStart(anchor, period, max(anchor - stride, textStart));
    if (start + stride > anchor && start < block + count) fileIfRun(block, start, anchor, period);
  }
}

// @inline
function anchorOf(candidate: u32): u32 {
  return load<u16>((candidate / VECTOR) << 2, HITS + 2);
}

/**
 * Fills CANDIDATES, and returns the bytes used. Several hits at one anchor suggest a stretch whose period is their
 * spacing, and a period that still fits in that stretch can only make a unit that is a repeat:
 *
 *     A T A T A T A T A T A T A T A T A T G
 *     ^ the anchor hits 10, 12 and 14. A stretch of period 2 goes on for 18, which rules out all periods up to 16.
 */
function listCandidates(band: Band, block: u32, count: u32, hitsEnd: u32): u32 {
  const first = band.firstPeriod;
  const limit = min(block + count + band.stride + first + 2 * VECTOR, textEnd);
  const eight = i16x8.splat(8);
  let base = i16x8.splat(0);
  let out = CANDIDATES;
  /** The end of the furthest such stretch, less its period. */
  let settled: u32 = 0;
  for (let next: u32 = 0; next < hitsEnd; next += 4) {
    const anchor = block + load<u16>(next, HITS + 2);
    let hits = <u32>load<u16>(next, HITS) & periodsPast(settled, anchor + first);
    if (hits & (hits - 1)) {
      const inner = ctz(hits & (hits - 1)) - ctz(hits);
      // The two fingerprints of a hit must span a whole inner period.
      if (inner <= band.stride + GRAM && inner < first)
        settled = max(settled, matchEnd(anchor + inner, inner, limit) - inner);
      hits &= periodsPast(settled, anchor + first);
    }
    out = listBits(out, hits & 0xff, base);
    out = listBits(out, hits >> 8, i16x8.add(base, eight));
    base = i16x8.add(i16x8.add(base, eight), eight);
  }
  return out - CANDIDATES;
}

/** Bit k: whether `from + k` is past `settled`. */
// @inline
function periodsPast(settled: u32, from: u32): u32 {
  return 0xffff << min(max(settled + 1, from) - from, VECTOR);
}

/** Most fail on the sixteen bytes each side: an earlier anchor's run, or too few matches. That takes no branch. */
function siftCandidates(band: Band, block: u32, candidatesEnd: u32): u32 {
  const first = band.firstPeriod;
  // At the start of the text, the bytes before it say nothing.
  const stride = block === textStart ? NEVER : band.stride;
  let out: u32 = 0;
  for (let next: u32 = 0; next < candidatesEnd; next += 2) {
    const candidate = <u32>load<u16>(next, CANDIDATES);
    const anchor = block + anchorOf(candidate);
    const period = first + (candidate % VECTOR);
    const left = clz((mismatches(anchor - VECTOR, anchor - VECTOR + period) << 16) | 0x8000);
    const right = ctz(mismatches(anchor, anchor + period) | 0x10000);
    const goesOn = (left | right) / VECTOR;
    const isLongEnough = <u32>(left + right >= period) | goesOn;
    store<u16>(out, candidate, CANDIDATES);
    out += (<u32>(left < stride) & isLongEnough) << 1;
  }
  return out;
}
