// One pass over a walk's edits gives the votes, the counts and the CIGAR, so they cannot disagree.

import {
  ALL_EDITS,
  CIGAR,
  CIGAR_LENGTH,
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
  LETTERS,
  LONG_COUNT,
  LONG_LETTERS,
  MAX_LONG,
  MISMATCHES,
  STAND_IN,
  UNKNOWN_BASE,
  VOTES,
} from "../../../kernel/approximate/layout.js";
import { DELETION, INSERTION, MATCH, MISMATCH } from "../../alignment/cigar.js";
import { writeDigits } from "../../bytes/digits.js";
import type { Views } from "./loops.js";
import { letterOf } from "./loops.js";

export function endCigarPlainly({ bytes, words }: Views): number {
  if (words[LAST_COUNT >> 2] === 0) return words[CIGAR_LENGTH >> 2];
  const end = writeDigits(bytes, CIGAR + words[CIGAR_LENGTH >> 2], words[LAST_COUNT >> 2] >>> 0);
  bytes[end] = words[LAST_STEP >> 2];
  return end + 1 - CIGAR;
}

function addStep(views: Views, step: number, count: number): void {
  const { words } = views;
  if (count === 0) return;
  if (step !== words[LAST_STEP >> 2]) {
    words[CIGAR_LENGTH >> 2] = endCigarPlainly(views);
    words[LAST_COUNT >> 2] = 0;
  }
  words[LAST_STEP >> 2] = step;
  words[LAST_COUNT >> 2] += count;
}

export function takeEditsPlainly(views: Views, count: number, from: number, to: number): void {
  const { words } = views;
  const [codeOf, rowOf] = [EDITS, EDIT_ROWS].map((list) => (edit: number) => words[(list >> 2) + edit]);
  for (let edit = count - 1; edit >= 0; ) {
    const [code, row] = [codeOf(edit), rowOf(edit)];
    const kind = code % KINDS;
    const votes = (VOTES >> 2) + code - kind;
    addStep(views, MATCH, row - from);
    words[votes + ALL_EDITS]++;
    if (kind < INSERTED) {
      words[votes + kind]++;
      words[(kind === DELETED ? DELETIONS : MISMATCHES) >> 2]++;
      words[votes + GROWTH] -= Number(kind === DELETED);
      addStep(views, kind === DELETED ? DELETION : MISMATCH, 1);
      from = row + Number(kind !== DELETED);
      edit--;
      continue;
    }
    // Several inserted bases are one vote.
    const letters: number[] = [];
    for (from = row; edit >= 0 && (codeOf(edit) ^ code) < LETTERS && rowOf(edit) === from; edit--, from++) {
      letters.push(letterOf(codeOf(edit)) === letterOf(UNKNOWN_BASE) ? letterOf(STAND_IN) : letterOf(codeOf(edit)));
    }
    words[votes + INSERTED + letters[0]]++;
    words[votes + GROWTH]++;
    words[INSERTIONS >> 2] += letters.length;
    addStep(views, INSERTION, letters.length);
    if (letters.length === 1) continue;
    words[votes + LONG_COUNT]++;
    words[votes + LONG_LETTERS] = letters.slice(0, MAX_LONG).reduceRight((later, letter) => later * LETTERS + letter);
  }
  addStep(views, MATCH, to - from);
}
