// The majority's unit. Only differences were counted: the other copies match.
import {
  ALL_EDITS,
  COLUMN_BYTES,
  DELETED,
  DELETIONS,
  DRAFT,
  GROWTH,
  HAS_CHANGED,
  INSERTED,
  INSERTIONS,
  LETTER_BITS,
  LETTERS,
  LONG_COUNT,
  LONG_LETTERS,
  POOLED,
  UNIT,
  UNKNOWN_BASE,
  VOTES,
} from "./layout";

/** By letter, a byte each from the lowest: nothing, A, nothing, C, T, U, nothing, G. */
const BASES: u64 = ((<u64>0x47005554) << 32) | 0x43004100;
/** The letters of the five bases, three bits each. */
const BASE_LETTERS = 0o75431;

// @inline
function baseOf(letter: i32): i32 {
  return <i32>(BASES >> (8 * letter)) & 0xff;
}

// @inline
function votesFor(column: i32, kind: i32): i32 {
  return load<i32>(column * COLUMN_BYTES + 4 * kind, VOTES);
}

/** Of the letters, with `offset` added, the kind with most votes, or `winner`. Of equal ones the first. */
function likeliest(column: i32, offset: i32, winner: i32): i32 {
  for (let letters = BASE_LETTERS; letters; letters >>= LETTER_BITS) {
    const kind = offset + (letters % LETTERS);
    if (votesFor(column, kind) > votesFor(column, winner)) winner = kind;
  }
  return winner;
}

function sumOf(column: i32, offset: i32): i32 {
  let sum = 0;
  for (let letters = BASE_LETTERS; letters; letters >>= LETTER_BITS)
    sum += votesFor(column, offset + (letters % LETTERS));
  return sum;
}

function poolGaps(period: i32, copies: i32): void {
  for (let first = 0, last = 0, sum = 0; last < period; last++) {
    sum += votesFor(last, GROWTH);
    if (last - first === POOLED) sum -= votesFor(first++, GROWTH);
    if (2 * abs(sum) <= copies) continue;
    const sign = sum < 0 ? -1 : 1;
    last = min(period - 1, last + POOLED / 2);
    let best = first;
    for (let column = first; column <= last; column++) {
      if (sign * votesFor(column, GROWTH) > sign * votesFor(best, GROWTH)) best = column;
    }
    const kind = sign < 0 ? DELETED : likeliest(best, INSERTED, INSERTED + 1);
    store<i32>(best * COLUMN_BYTES + 4 * kind, votesFor(best, kind) + copies, VOTES);
    store<i32>(best * COLUMN_BYTES + 4 * ALL_EDITS, votesFor(best, ALL_EDITS) + copies, VOTES);
    first = last + 1;
    sum = 0;
  }
}

function elected(column: i32, base: i32, copies: i32): i32 {
  const matches = copies - votesFor(column, DELETED) - votesFor(column, UNKNOWN_BASE % LETTERS) - sumOf(column, 0);
  const winner = likeliest(column, 0, DELETED);
  if (votesFor(column, winner) <= max(0, matches)) return base;
  store<i32>(HAS_CHANGED, 1);
  return baseOf(winner);
}

function electedLetters(column: i32, crossings: i32): i32 {
  if (2 * sumOf(column, INSERTED) <= crossings) return 0;
  store<i32>(HAS_CHANGED, 1);
  if (2 * votesFor(column, LONG_COUNT) > crossings) return votesFor(column, LONG_LETTERS);
  return likeliest(column, INSERTED, INSERTED + 1) - INSERTED;
}

export function draft(period: i32, phase: i32, wholeCopies: i32, rest: i32): i32 {
  let out = 0;
  store<i32>(HAS_CHANGED, 0);
  if (wholeCopies > 2 && 2 * (load<i32>(INSERTIONS) + load<i32>(DELETIONS)) > wholeCopies) {
    poolGaps(period, wholeCopies + <i32>(2 * rest >= period));
  }
  for (let taken = 0, column = phase; taken < period; taken++) {
    const copies = wholeCopies + <i32>(taken < rest);
    let base = <i32>load<u8>(column, UNIT);
    if (2 * votesFor(column, ALL_EDITS) > copies) base = elected(column, base, copies);
    if (base && out < 2 * period) store<u8>(out++, base, DRAFT);
    column = column + 1 === period ? 0 : column + 1;
    const crossings = wholeCopies + <i32>(taken + 1 < rest) - <i32>(taken + 1 === period && rest === 0);
    if (2 * votesFor(column, ALL_EDITS) <= crossings) continue;
    for (let letters = electedLetters(column, crossings); letters && out < 2 * period; letters >>= LETTER_BITS) {
      store<u8>(out++, baseOf(letters % LETTERS), DRAFT);
    }
  }
  return out;
}
