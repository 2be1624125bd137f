import {
  FAR_NEEDS,
  FLANK,
  LANES,
  LAST_SEEN,
  NEAR,
  NEAR_GAINS,
  NEAR_SCORES,
  NEAR_VECTORS,
  RESEED_BITS,
  SEEDS,
  WORD,
} from "./layout";

/**
 * The gains with the loss added, and the loss. `findSeeds` stores them and `scan` loads them once: if `scan` computed
 * them, V8 would move the sums into its loop.
 */
const GAINS = NEAR_VECTORS;
const LOSS = GAINS + NEAR;

/** Two bits a base tell A, C, G and T apart, and take U for T. */
// @inline
function withBase(word: u32, base: u32): u32 {
  return ((word << 2) + ((base >> 1) & 3)) & ((1 << (2 * WORD)) - 1);
}

// @inline
function scored(scores: v128, base: v128, earlier: v128, gains: v128, loss: v128): v128 {
  return i8x16.sub_sat_u(i8x16.add(scores, v128.and(i8x16.eq(base, earlier), gains)), loss);
}

// @inline
function withoutSeeds(scores: v128): v128 {
  return i8x16.max_s(scores, i8x16.splat(0));
}

// @inline
function matchesOf(at: u32, distance: u32): u32 {
  return popcnt(i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance))));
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

export function rememberWords(at: u32, end: u32, clock: u32): void {
  let word: u32 = 0;
  for (let before = at - WORD; before < at; before++) word = withBase(word, load<u8>(before));
  for (; at < end; at++) {
    word = withBase(word, load<u8>(at));
    store<u32>(word << 2, clock + at, LAST_SEEN);
  }
}

export function findSeeds(at: u32, end: u32, clock: u32, maxDistance: u32, nearLoss: u8): u32 {
  const loss = i8x16.splat(nearLoss);
  v128.store(LOSS, loss);
  for (let lane = 0; lane < NEAR; lane += LANES) v128.store(lane, i8x16.add(v128.load(lane, NEAR_GAINS), loss), GAINS);
  return scan(at, end, clock, maxDistance > <u32>NEAR ? maxDistance - NEAR : 0);
}

function scan(at: u32, end: u32, clock: u32, farDistances: u32): u32 {
  const loss = v128.load(LOSS);
  const gains0 = v128.load(GAINS);
  const gains1 = v128.load(GAINS + LANES);
  const gains2 = v128.load(GAINS + 2 * LANES);
  const gains3 = v128.load(GAINS + 3 * LANES);
  let scores0 = v128.load(NEAR_SCORES);
  let scores1 = v128.load(NEAR_SCORES + LANES);
  let scores2 = v128.load(NEAR_SCORES + 2 * LANES);
  let scores3 = v128.load(NEAR_SCORES + 3 * LANES);
  let word: u32 = 0;
  for (let before = at - WORD; before < at; before++) word = withBase(word, load<u8>(before));
  let out: u32 = 0;
  let lastFar: u32 = 0;

  for (; at < end; at++) {
    const base = v128.load8_splat(at);
    scores0 = scored(scores0, base, v128.load(at - NEAR), gains0, loss);
    scores1 = scored(scores1, base, v128.load(at - NEAR, LANES), gains1, loss);
    scores2 = scored(scores2, base, v128.load(at - NEAR, 2 * LANES), gains2, loss);
    scores3 = scored(scores3, base, v128.load(at - NEAR, 3 * LANES), gains3, loss);
    if (i8x16.bitmask(v128.or(v128.or(scores0, scores1), v128.or(scores2, scores3)))) {
      let lanes = lanesOf(scores0, scores1) | (lanesOf(scores2, scores3) << (2 * LANES));
      const least = 1 + <u32>clz(lanes);
      out = addSeed(out, at, least);
      lanes ^= (<u64>1) << (NEAR - least);
      if (lanes) out = addSeed(out, at, 1 + <u32>clz(lanes));
      scores0 = withoutSeeds(scores0);
      scores1 = withoutSeeds(scores1);
      scores2 = withoutSeeds(scores2);
      scores3 = withoutSeeds(scores3);
    }

    word = withBase(word, load<u8>(at));
    const distance = clock + at - load<u32>(word << 2, LAST_SEEN);
    store<u32>(word << 2, clock + at, LAST_SEEN);
    if (distance - (NEAR + 1) < farDistances) {
      const matches = matchesOf(at + 1 - WORD - FLANK, distance) + matchesOf(at + 1, distance);
      const far = distance + ((at >> RESEED_BITS) << 17);
      if (matches >= load<u8>(clz(distance), FAR_NEEDS) && far !== lastFar) {
        out = addSeed(out, at, distance);
        lastFar = far;
      }
    }
  }

  v128.store(NEAR_SCORES, scores0);
  v128.store(NEAR_SCORES + LANES, scores1);
  v128.store(NEAR_SCORES + 2 * LANES, scores2);
  v128.store(NEAR_SCORES + 3 * LANES, scores3);
  return out >> 3;
}
