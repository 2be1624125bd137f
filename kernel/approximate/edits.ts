// One pass over a walk's edits gives the votes, the counts and the CIGAR, so they cannot disagree.
import {
  ALL_EDITS,
  CIGAR,
  CIGAR_LENGTH,
  COLUMN_BYTES,
  DELETED,
  DELETIONS,
  EDIT_ROWS,
  EDITS,
  GROWTH,
  INSERTED,
  INSERTIONS,
  KINDS,
  LAST_COUNT,
  LAST_STEP,
  LETTER_BITS,
  LETTERS,
  LONG_COUNT,
  LONG_LETTERS,
  MAX_LONG,
  MISMATCHES,
  STAND_IN,
  UNKNOWN_BASE,
  VOTES,
} from "./layout";

const ZERO = 0x30;
const MATCH = 0x3d;
const MISMATCH = 0x58;
const INSERTION = 0x49;
const DELETION = 0x44;

export function clearEdits(period: u32): void {
  const none = i8x16.splat(0);
  for (let column: u32 = 0; column < period * COLUMN_BYTES; column += COLUMN_BYTES) {
    v128.store(column, none, VOTES);
    v128.store(column, none, VOTES + 16);
    v128.store(column, none, VOTES + 32);
    v128.store(column, none, VOTES + 48);
  }
  for (let word = MISMATCHES; word <= LAST_COUNT; word += 4) store<u32>(word, 0);
}

// @inline
function add(address: u32, count: i32): void {
  store<i32>(address, load<i32>(address) + count);
}

/** Returns the CIGAR's new length. */
// @inline
function putStep(out: u32, step: u32, count: u32): u32 {
  if (count >= 10) return putLongStep(out, step, count);
  store<u16>(out, (step << 8) | (ZERO + count), CIGAR);
  return out + (count > 0 ? 2 : 0);
}

function putLongStep(out: u32, step: u32, count: u32): u32 {
  for (let rest = count; rest > 0; rest /= 10) out++;
  store<u8>(out, step, CIGAR);
  for (let digit = out - 1; count > 0; count /= 10) store<u8>(digit--, ZERO + (count % 10), CIGAR);
  return out + 1;
}

export function endCigar(): u32 {
  return putStep(load<u32>(CIGAR_LENGTH), load<u32>(LAST_STEP), load<u32>(LAST_COUNT));
}

export function takeEdits(edits: i32, from: u32, to: u32): void {
  let out = load<u32>(CIGAR_LENGTH);
  let lastStep = load<u32>(LAST_STEP);
  let lastCount = load<u32>(LAST_COUNT);
  for (let edit = edits - 1; ; edit--) {
    const row = edit < 0 ? to : load<u32>(edit << 2, EDIT_ROWS);
    if (row > from) {
      if (lastStep !== MATCH) {
        out = putStep(out, lastStep, lastCount);
        lastCount = 0;
      }
      lastStep = MATCH;
      lastCount += row - from;
    }
    if (edit < 0) break;

    const code = load<u32>(edit << 2, EDITS);
    const kind = code % KINDS;
    const votes = VOTES + ((code - kind) << 2);
    let step: u32 = kind === DELETED ? DELETION : MISMATCH;
    let count: u32 = 1;
    add(votes + 4 * ALL_EDITS, 1);
    if (kind < <u32>INSERTED) {
      add(votes + 4 * kind, 1);
      add(kind === DELETED ? DELETIONS : MISMATCHES, 1);
      add(votes + 4 * GROWTH, -(<i32>(kind === DELETED)));
    } else {
      step = INSERTION;
      count = voteInsertion(votes, edit);
      edit -= count - 1;
    }
    from = row + (kind === DELETED ? 0 : count);
    if (lastStep !== step) {
      out = putStep(out, lastStep, lastCount);
      lastCount = 0;
    }
    lastStep = step;
    lastCount += count;
  }
  store<u32>(CIGAR_LENGTH, out);
  store<u32>(LAST_STEP, lastStep);
  store<u32>(LAST_COUNT, lastCount);
}

/** Several inserted bases are one vote. Is given the edit of the first, and counts them. */
function voteInsertion(votes: u32, first: i32): u32 {
  const code = load<u32>(first << 2, EDITS);
  const row = load<i32>(first << 2, EDIT_ROWS);
  let letters: u32 = 0;
  let count = 0;
  for (; count <= first; count++) {
    const next = load<u32>((first - count) << 2, EDITS);
    if ((next ^ code) >= <u32>LETTERS || load<i32>((first - count) << 2, EDIT_ROWS) !== row + count) break;
    const letter = next % LETTERS === UNKNOWN_BASE % LETTERS ? STAND_IN % LETTERS : next % LETTERS;
    if (count < MAX_LONG) letters |= letter << (LETTER_BITS * count);
  }
  add(votes + 4 * (INSERTED + (letters % LETTERS)), 1);
  add(votes + 4 * GROWTH, 1);
  add(INSERTIONS, count);
  if (count > 1) {
    add(votes + 4 * LONG_COUNT, 1);
    store<u32>(votes + 4 * LONG_LETTERS, letters);
  }
  return count;
}
