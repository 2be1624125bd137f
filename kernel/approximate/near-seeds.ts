// Each near distance has a running score, in a lane of four vectors. What a base adds to all of them is a slice of its
// code's row of changes, so a step is four loads and four sums.
import { CODE_BITS, see, withCode, wordBefore } from "./far-seeds";
import {
  CHANGES,
  CHANGES_BYTES,
  DISTANCES,
  LANES,
  NEAR,
  NEAR_GAIN,
  NEAR_LIMITS,
  NEAR_SCORES,
  NO_SCORE,
  SEEDS,
} from "./layout";

/** So many bases are scored before one test tells whether any made a seed. */
const GROUP: u32 = 16;

/** For each of the four codes, a gain where the text has it and a loss elsewhere. */
function layChanges(at: u32, end: u32, loss: i32): void {
  const losses = i8x16.splat(<i8>-loss);
  const rises = i8x16.splat(<i8>(NEAR_GAIN + loss));
  for (let out = CHANGES; at < end; at += LANES, out += LANES) {
    const codes = v128.and(v128.load(at), i8x16.splat(<i8>CODE_BITS));
    v128.store(out, changesAt(codes, 0, rises, losses));
    v128.store(out, changesAt(codes, 2, rises, losses), CHANGES_BYTES);
    v128.store(out, changesAt(codes, 4, rises, losses), 2 * CHANGES_BYTES);
    v128.store(out, changesAt(codes, 6, rises, losses), 3 * CHANGES_BYTES);
  }
}

// @inline
function changesAt(codes: v128, code: i8, rises: v128, losses: v128): v128 {
  return i8x16.add(losses, v128.and(i8x16.eq(codes, i8x16.splat(code)), rises));
}

/** The address of the slice for a base with this code. `toChanges` leads from the text to the first row. */
// @inline
function sliceOf(code: u32, at: u32, toChanges: u32): u32 {
  return code * (CHANGES_BYTES / 2) + at + toChanges;
}

// @inline
function overLimits(scores: v128, vector: u32): v128 {
  return i8x16.gt_s(scores, v128.load(NEAR_LIMITS + vector * LANES));
}

/**
 * Scores the groups that make no seed, and returns where the first other starts. Their words are noted on the way, that
 * group's too, since the wait for the table hides behind the vectors' work.
 */
function skipGroups(at: u32, end: u32, toChanges: u32, toDistances: u32, clock: u32): u32 {
  let scores0 = v128.load(NEAR_SCORES);
  let scores1 = v128.load(NEAR_SCORES + LANES);
  let scores2 = v128.load(NEAR_SCORES + 2 * LANES);
  let scores3 = v128.load(NEAR_SCORES + 3 * LANES);
  let word = wordBefore(at);
  for (; at < end; at += GROUP) {
    let peaks0 = scores0;
    let peaks1 = scores1;
    let peaks2 = scores2;
    let peaks3 = scores3;
    let next = at;
    const last = min(end, at + GROUP);
    do {
      const code = load<u8>(next) & CODE_BITS;
      const slice = sliceOf(code, next, toChanges);
      scores0 = i8x16.add_sat_s(scores0, v128.load(slice));
      scores1 = i8x16.add_sat_s(scores1, v128.load(slice, LANES));
      scores2 = i8x16.add_sat_s(scores2, v128.load(slice, 2 * LANES));
      scores3 = i8x16.add_sat_s(scores3, v128.load(slice, 3 * LANES));
      peaks0 = i8x16.max_s(peaks0, scores0);
      peaks1 = i8x16.max_s(peaks1, scores1);
      peaks2 = i8x16.max_s(peaks2, scores2);
      peaks3 = i8x16.max_s(peaks3, scores3);
      word = withCode(word, code);
      store<u32>(toDistances + (next << 2), see(word, clock + next));
    } while (++next < last);
    const low = v128.or(overLimits(peaks0, 0), overLimits(peaks1, 1));
    if (i8x16.bitmask(v128.or(low, v128.or(overLimits(peaks2, 2), overLimits(peaks3, 3))))) break;
    v128.store(NEAR_SCORES, scores0);
    v128.store(NEAR_SCORES + LANES, scores1);
    v128.store(NEAR_SCORES + 2 * LANES, scores2);
    v128.store(NEAR_SCORES + 3 * LANES, scores3);
  }
  return at;
}

// @inline
function lanesOf(low: v128, high: v128): u64 {
  return <u32>(i8x16.bitmask(low) | (i8x16.bitmask(high) << LANES));
}

// @inline
function addSeed(out: u32, lastBase: u32, distance: u32): u32 {
  store<u32>(out, lastBase + 1, SEEDS);
  store<u32>(out, distance, SEEDS + 4);
  return out + 8;
}

// @inline
function startedAnew(scores: v128, seeds: v128): v128 {
  return v128.bitselect(i8x16.splat(<i8>NO_SCORE), scores, seeds);
}

function scoreEach(at: u32, end: u32, toChanges: u32, out: u32): u32 {
  let scores0 = v128.load(NEAR_SCORES);
  let scores1 = v128.load(NEAR_SCORES + LANES);
  let scores2 = v128.load(NEAR_SCORES + 2 * LANES);
  let scores3 = v128.load(NEAR_SCORES + 3 * LANES);
  for (; at < end; at++) {
    const slice = sliceOf(load<u8>(at) & CODE_BITS, at, toChanges);
    scores0 = i8x16.add_sat_s(scores0, v128.load(slice));
    scores1 = i8x16.add_sat_s(scores1, v128.load(slice, LANES));
    scores2 = i8x16.add_sat_s(scores2, v128.load(slice, 2 * LANES));
    scores3 = i8x16.add_sat_s(scores3, v128.load(slice, 3 * LANES));
    const seeds0 = overLimits(scores0, 0);
    const seeds1 = overLimits(scores1, 1);
    const seeds2 = overLimits(scores2, 2);
    const seeds3 = overLimits(scores3, 3);
    if (!i8x16.bitmask(v128.or(v128.or(seeds0, seeds1), v128.or(seeds2, seeds3)))) continue;
    let lanes = lanesOf(seeds0, seeds1) | (lanesOf(seeds2, seeds3) << (2 * LANES));
    const least = 1 + <u32>clz(lanes);
    out = addSeed(out, at, least);
    lanes ^= (<u64>1) << (NEAR - least);
    if (lanes) out = addSeed(out, at, 1 + <u32>clz(lanes));
    scores0 = startedAnew(scores0, seeds0);
    scores1 = startedAnew(scores1, seeds1);
    scores2 = startedAnew(scores2, seeds2);
    scores3 = startedAnew(scores3, seeds3);
  }
  v128.store(NEAR_SCORES, scores0);
  v128.store(NEAR_SCORES + LANES, scores1);
  v128.store(NEAR_SCORES + 2 * LANES, scores2);
  v128.store(NEAR_SCORES + 3 * LANES, scores3);
  return out;
}

/** Writes the near seeds to SEEDS, and returns their bytes. Leaves in DISTANCES how long ago each word was last seen. */
export function findNearSeeds(at: u32, end: u32, clock: u32, loss: i32): u32 {
  layChanges(at - NEAR, end, loss);
  const toChanges = CHANGES - at;
  const toDistances = DISTANCES - (at << 2);
  let out: u32 = 0;
  for (; at < end; at += GROUP) {
    at = skipGroups(at, end, toChanges, toDistances, clock);
    out = scoreEach(at, min(end, at + GROUP), toChanges, out);
  }
  return out;
}
