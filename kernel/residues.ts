// Sequence files at the speed of memory. src/core/plain-workspace.ts does the same a byte at a time.
// These steps need no other before them, unless they say so.
import { VECTOR } from "./limits";

const LINE_FEED: u32 = 10;
const CARRIAGE_RETURN: u32 = 13;
const SPACE: u32 = 32;
const UPPER_CASE: u8 = 0xdf;
const LETTERS: u8 = 26;
const A: u8 = 65;

/** Two further results of the last `copyResidues` or `rewriteResidues`. */
export const RESULTS = <u32>memory.data(8, 4);

// @inline
function areLetters(bytes: v128): v128 {
  return i8x16.lt_u(i8x16.sub(v128.and(bytes, i8x16.splat(UPPER_CASE)), i8x16.splat(A)), i8x16.splat(LETTERS));
}

/** Per high half of a byte a bit, and per low half the bits of those with which it is one of "*-.", "?" and "~". */
// @inline
function areMarks(bytes: v128): v128 {
  const high = i8x16.swizzle(i8x16(0, 0, 1, 2, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 0), i8x16.shr_u(bytes, 4));
  const low = i8x16.swizzle(i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 5, 2), v128.and(bytes, i8x16.splat(15)));
  return i8x16.ne(v128.and(high, low), i8x16.splat(0));
}

/** From memory V8 loads these once a call; from numbers it would build them for each vector. */
const LETTER_TEST = <u32>memory.data<u8>([UPPER_CASE, A, 0x80 - LETTERS]);

/**
 * Copies marks, and letters in upper case, passing over line feeds and over carriage returns before them, up to
 * the first other byte or `end`. Returns where it stopped. Up to a vector past the copy is overwritten.
 * RESULTS are where the copy ends, and how many line feeds were passed.
 */
export function copyResidues(at: u32, end: u32, out: u32): u32 {
  const upperCase = v128.load8_splat(LETTER_TEST);
  const first = v128.load8_splat(LETTER_TEST, 1);
  const toTopBit = v128.load8_splat(LETTER_TEST, 2);
  let lines: u32 = 0;
  while (at < end) {
    // Nearly all of a file is letters and line feeds, which get a loop of their own.
    while (at + VECTOR < end) {
      const upper = v128.and(v128.load(at), upperCase);
      const others = i8x16.bitmask(i8x16.add_sat_u(i8x16.sub(upper, first), toTopBit));
      v128.store(out, upper);
      if (!others) {
        at += VECTOR;
        out += VECTOR;
        continue;
      }
      const letters = ctz(others);
      if (load<u8>(at + letters) !== LINE_FEED) break;
      at += letters + 1;
      out += letters;
      lines++;
    }
    const bytes = v128.load(at);
    const letters = areLetters(bytes);
    let others = i8x16.bitmask(letters) ^ 0xffff;
    v128.store(out, v128.and(bytes, i8x16.splat(UPPER_CASE)));
    if (others && <u32>load<u8>(at + ctz(others)) > SPACE) {
      others &= ~i8x16.bitmask(areMarks(bytes));
      v128.store(out, v128.bitselect(v128.load(out), bytes, letters));
    }
    if (!others && end - at >= VECTOR) {
      at += VECTOR;
      out += VECTOR;
      continue;
    }
    const residues = min(<u32>ctz(others), end - at);
    at += residues;
    out += residues;
    if (end - at >= 2 && load<u8>(at) === CARRIAGE_RETURN && load<u8>(at, 1) === LINE_FEED) at++;
    if (at === end || load<u8>(at) !== LINE_FEED) break;
    at++;
    lines++;
  }
  store<u32>(RESULTS, out);
  store<u32>(RESULTS, lines, 4);
  return at;
}

/** From "@" on, per byte value: all ones if it is in the set. */
const LETTER_SET = <u32>memory.data(<i32>(2 * VECTOR), 16);

/** Bit k of `letters` stands for the byte 64 + k, so bit 1 for "A". */
export function setLetters(letters: u32): void {
  for (let k: u32 = 0; k < 2 * VECTOR; k++) store<u8>(k, ((letters >> k) & 1) * 0xff, LETTER_SET);
}

// @inline
function membersAt(at: u32, low: v128, high: v128): u32 {
  const index = i8x16.sub(v128.load(at), i8x16.splat(A - 1));
  return i8x16.bitmask(v128.or(i8x16.swizzle(low, index), i8x16.swizzle(high, i8x16.sub(index, i8x16.splat(16)))));
}

/** After `setLetters`: the first position before `end` whose byte is not in the set, or with `inside` false is in it; else `end`. */
export function skipLetters(at: u32, end: u32, inside: bool): u32 {
  const low = v128.load(LETTER_SET);
  const high = v128.load(LETTER_SET, VECTOR);
  const expected: u32 = inside ? 0xffff : 0;
  for (; at < end; at += VECTOR) {
    const unexpected = membersAt(at, low, high) ^ expected;
    if (unexpected) return min(at + ctz(unexpected), end);
  }
  return end;
}

/** After `setLetters`: how many bytes are in the set. */
export function countLetters(at: u32, end: u32): u32 {
  const low = v128.load(LETTER_SET);
  const high = v128.load(LETTER_SET, VECTOR);
  let count: u32 = 0;
  for (; end - at >= VECTOR; at += VECTOR) count += popcnt(membersAt(at, low, high));
  return count + popcnt(membersAt(at, low, high) & ((1 << (end - at)) - 1));
}

/**
 * Passes `count` residues among a file's bytes, or as many as stand before `end`, and turns each letter into
 * `(letter & keep) | set`. Returns where it stopped. RESULTS are how many it passed, and whether any was in lower case.
 */
export function rewriteResidues(at: u32, end: u32, count: u32, keep: u8, set: u8): u32 {
  let left = count;
  let seen = i8x16.splat(0);
  while (at < end && left > 0) {
    const bytes = v128.load(at);
    let letters = areLetters(bytes);
    let width = min(end - at, VECTOR);
    let residues = i8x16.bitmask(v128.or(letters, areMarks(bytes))) & ((1 << width) - 1);
    if (width < VECTOR || popcnt<u32>(residues) > left) {
      while (popcnt<u32>(residues) > left) {
        width = 31 - clz(residues);
        residues ^= 1 << width;
      }
      letters = v128.and(
        letters,
        i8x16.lt_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>width)),
      );
    }
    seen = v128.or(seen, v128.and(bytes, letters));
    v128.store(at, v128.bitselect(v128.or(v128.and(bytes, i8x16.splat(keep)), i8x16.splat(set)), bytes, letters));
    left -= popcnt<u32>(residues);
    at += width;
  }
  store<u32>(RESULTS, count - left);
  store<u32>(RESULTS, <u32>v128.any_true(v128.andnot(seen, i8x16.splat(UPPER_CASE))), 4);
  return at;
}
