// The positions that may start or end the Lyndon root of a long run. A root's suffix is smaller than
// all that follow within its period, and the next root's is smaller than all before it within the
// period. So each has the least key, ties included, of a window to its right or to its left.
import { CELL, MAX_BLOCK, MAX_WINDOW_CELLS, VECTOR, windowCells } from "../limits";
import { firstBits, textEnd, wideMismatches } from "./text";

/** A key is a suffix's first bytes, most significant first. With a zero byte on top it orders as an f64. */
const KEY_BYTES: u32 = 7;
const KEY: u32 = 8;

/** The tables cover the block's cells and a window each side. */
const MAX_CELLS = MAX_BLOCK / CELL + 2 * MAX_WINDOW_CELLS + 4;
const CELL_MINIMA = <u32>memory.data(<i32>(MAX_CELLS * KEY), 64);
/** Per cell: the least key of the window that starts with it. */
const WINDOW_MINIMA = <u32>memory.data(<i32>((MAX_CELLS + MAX_WINDOW_CELLS) * KEY), 64);

export const SAMPLES = <u32>memory.data(<i32>(MAX_BLOCK + 2 * CELL) * 4, 64);

/** The block that would follow the last one, whose cells it shares for two windows. */
let nextBlock: u32 = 0;
let lastCells: u32 = 0;

/** For another text, or the other order. */
export function forgetCells(): void {
  nextBlock = 0;
}

/**
 * Writes the sampled ones of the `count` positions at `block` to SAMPLES, and returns where they end.
 * Bytes are compared after an exclusive or with `flip`.
 */
export function sampleBlock(block: u32, count: u32, flip: u8): u32 {
  const flipLanes = i8x16.splat(flip);
  const cells = (count + CELL - 1) / CELL;
  const knownCells = block === nextBlock ? 2 * windowCells : 0;
  if (knownCells) memory.copy(CELL_MINIMA, CELL_MINIMA + lastCells * KEY, knownCells * KEY);
  findCellMinima(block - windowCells * CELL, knownCells, cells + 2 * windowCells, flipLanes);
  nextBlock = block + cells * CELL;
  lastCells = cells;
  findWindowMinima(cells + 2 * windowCells);
  let out = SAMPLES;
  for (let first: u32 = 0; first < cells; first += 64) {
    out = sampleCandidates(block, first, findCandidates(first, min(cells - first, 64)), flipLanes, out);
  }

  // A key that reaches past the text says nothing, so all of those positions are taken.
  const keyed = max(block, min(block + count, textEnd - KEY_BYTES + 1));
  while (out > SAMPLES && load<u32>(out - 4) >= keyed) out -= 4;
  for (let at = keyed; at < block + count; at++, out += 4) store<u32>(out, at);
  return out;
}

// The keys of two neighbouring positions, from offset 0, 2, 4 or 6 of `bytes`.
// @inline
function keys0(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(6, 5, 4, 3, 2, 1, 0, -1, 7, 6, 5, 4, 3, 2, 1, -1));
}
// @inline
function keys2(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(8, 7, 6, 5, 4, 3, 2, -1, 9, 8, 7, 6, 5, 4, 3, -1));
}
// @inline
function keys4(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(10, 9, 8, 7, 6, 5, 4, -1, 11, 10, 9, 8, 7, 6, 5, -1));
}
// @inline
function keys6(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(12, 11, 10, 9, 8, 7, 6, -1, 13, 12, 11, 10, 9, 8, 7, -1));
}

/** In one lane or the other, the least of the eight keys at `at`. */
// @inline
function leastOfEight(at: u32, flip: v128): v128 {
  const bytes = v128.xor(v128.load(at), flip);
  return f64x2.pmin(f64x2.pmin(keys0(bytes), keys2(bytes)), f64x2.pmin(keys4(bytes), keys6(bytes)));
}

function findCellMinima(start: u32, first: u32, cells: u32, flip: v128): void {
  let at = start + first * CELL;
  let out = first * KEY;
  do {
    // Storing the first half keeps V8 from holding all sixteen vectors of keys at once.
    // Each store writes 8 bytes too many, which the next cell overwrites.
    const first = f64x2.pmin(leastOfEight(at, flip), leastOfEight(at + 8, flip));
    v128.store(out, first, CELL_MINIMA);
    const least = f64x2.pmin(first, f64x2.pmin(leastOfEight(at + 16, flip), leastOfEight(at + 24, flip)));
    v128.store(out, f64x2.pmin(least, f64x2.shuffle(least, least, 1, 0)), CELL_MINIMA);
    at += CELL;
    out += KEY;
  } while (out < cells * KEY);
}

/** A sliding minimum. Each pass makes the window up to four times as wide. */
function findWindowMinima(cells: u32): void {
  const window = windowCells * KEY;
  let table = CELL_MINIMA;
  let width = KEY;
  do {
    const last = min(3 * width, window - width);
    const second = min(width, last);
    const third = min(2 * width, last);
    for (let at: u32 = 0; at < cells * KEY; at += VECTOR) {
      const from = table + at;
      const near = f64x2.pmin(v128.load(from), v128.load(from + second));
      v128.store(at, f64x2.pmin(near, f64x2.pmin(v128.load(from + third), v128.load(from + last))), WINDOW_MINIMA);
    }
    table = WINDOW_MINIMA;
    width *= 4;
  } while (width < window);
}

/** For the cell at this offset in the tables and the next: the greatest key that is the least of a window beside it. */
// @inline
function thresholds(at: u32, window: u32): v128 {
  return f64x2.pmax(v128.load(at, WINDOW_MINIMA), v128.load(at + window, WINDOW_MINIMA + KEY));
}

/** One bit for each of the `count` cells from `first` on: whether it holds a position at or below its threshold. */
function findCandidates(first: u32, count: u32): u64 {
  const window = windowCells * KEY;
  let candidates: u64 = 0;
  let at = (first + ((count + 1) & ~1)) * KEY;
  do {
    at -= VECTOR;
    const pair = f64x2.le(v128.load(at + window, CELL_MINIMA), thresholds(at, window));
    candidates = (candidates << 2) | i64x2.bitmask(pair);
  } while (at > first * KEY);
  return candidates & firstBits(count);
}

/** Per 16-bit lane: whether that one of the eight keys at `at` is at most `threshold`. */
// @inline
function eightAtMost(at: u32, flip: v128, threshold: v128): v128 {
  const bytes = v128.xor(v128.load(at), flip);
  return i16x8.narrow_i32x4_s(
    i16x8.narrow_i32x4_s(f64x2.le(keys0(bytes), threshold), f64x2.le(keys2(bytes), threshold)),
    i16x8.narrow_i32x4_s(f64x2.le(keys4(bytes), threshold), f64x2.le(keys6(bytes), threshold)),
  );
}

// @inline
function sixteenAtMost(at: u32, flip: v128, threshold: v128): u32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(eightAtMost(at, flip, threshold), eightAtMost(at + 8, flip, threshold)));
}

function sampleCandidates(block: u32, first: u32, candidates: u64, flip: v128, out: u32): u32 {
  const window = windowCells * KEY;
  for (; candidates; candidates &= candidates - 1) {
    const cell = first + <u32>ctz(candidates);
    const at = block + cell * CELL;
    // A Lyndon word of several symbols ends in another than it starts with.
    const changes = wideMismatches(at - 1, 1);
    if (!changes) continue;
    const threshold = f64x2.splat(f64x2.extract_lane(thresholds(cell * KEY, window), 0));
    let sampled =
      changes & (sixteenAtMost(at, flip, threshold) | (sixteenAtMost(at + VECTOR, flip, threshold) << VECTOR));
    do {
      store<u32>(out, at + ctz(sampled));
      out += (<u32>(sampled !== 0)) << 2;
      sampled &= sampled - 1;
    } while (sampled);
  }
  return out;
}
