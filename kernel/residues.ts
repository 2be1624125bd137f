// Sequence files at the speed of memory. src/genome/plain-workspace.ts does the same a byte at a time.
import { VECTOR } from "./limits";

const LINE_FEED: u32 = 10;
const CARRIAGE_RETURN: u32 = 13;
const UPPER_CASE: u8 = 0xdf;
const LETTERS: u8 = 26;
const A: u8 = 65;

/** Where the last `copyLetters` stopped writing, and how many line feeds it passed. */
export const COPIED = <u32>memory.data(8, 4);

/**
 * Copies letters in upper case, passing over line feeds and over carriage returns before them, up to
 * the first other byte or `end`. Returns where it stopped. Up to a vector past the copy is overwritten.
 */
export function copyLetters(at: u32, end: u32, out: u32): u32 {
  let lines: u32 = 0;
  while (at < end) {
    const upper = v128.and(v128.load(at), i8x16.splat(UPPER_CASE));
    const others = i8x16.bitmask(i8x16.ge_u(i8x16.sub(upper, i8x16.splat(A)), i8x16.splat(LETTERS)));
    v128.store(out, upper);
    if (!others && end - at >= VECTOR) {
      at += VECTOR;
      out += VECTOR;
      continue;
    }
    const letters = min(<u32>ctz(others), end - at);
    at += letters;
    out += letters;
    if (end - at >= 2 && load<u8>(at) === CARRIAGE_RETURN && load<u8>(at, 1) === LINE_FEED) at++;
    if (at === end || load<u8>(at) !== LINE_FEED) break;
    at++;
    lines++;
  }
  store<u32>(COPIED, out);
  store<u32>(COPIED, lines, 4);
  return at;
}

/** From "@" on, per byte value: all ones if it is in the set. */
const LETTER_SET = <u32>memory.data(<i32>(2 * VECTOR), 16);

/** Bit k of `letters` stands for the byte 64 + k, so bit 1 for "A". */
export function setLetters(letters: u32): void {
  for (let k: u32 = 0; k < 2 * VECTOR; k++) store<u8>(k, ((letters >> k) & 1) * 0xff, LETTER_SET);
}

/** The first position before `end` whose byte is not in the set, or with `inside` false is in it; else `end`. */
export function skipLetters(at: u32, end: u32, inside: bool): u32 {
  const low = v128.load(LETTER_SET);
  const high = v128.load(LETTER_SET, VECTOR);
  const expected: u32 = inside ? 0xffff : 0;
  for (; at < end; at += VECTOR) {
    const index = i8x16.sub(v128.load(at), i8x16.splat(A - 1));
    const members = v128.or(i8x16.swizzle(low, index), i8x16.swizzle(high, i8x16.sub(index, i8x16.splat(16))));
    const unexpected = i8x16.bitmask(members) ^ expected;
    if (unexpected) return min(at + ctz(unexpected), end);
  }
  return end;
}
