// What an alignment has between two positions, in time that does not grow with its length.

import { joined } from "../bytes/chunks.js";
import { utf8 } from "../bytes/encoding.js";
import { basePrice, bitsOf } from "../repeats/bits.js";
import { changedHit, type Hit } from "../repeats/hit.js";
import type { Alignment, Scores } from "./cigar.js";
import { CigarWriter, DELETION, INSERTION, MATCH, MISMATCH, NINE, visitSteps, ZERO } from "./cigar.js";

/** A place between two steps of a CIGAR, and what has been counted before it. */
interface Place {
  offset: number;
  position: number;
  span: number;
  matches: number;
  mismatches: number;
  gaps: number;
}

/** Not by spreading, for the reason that `blankHit` gives. */
const copyOf = ({ offset, position, span, matches, mismatches, gaps }: Place): Place => ({
  offset,
  position,
  span,
  matches,
  mismatches,
  gaps,
});

/** In bytes of a CIGAR. */
const MARK_SPACING = 256;
const marksOf = new WeakMap<Uint8Array, Place[]>();

/** Moves a place past the whole steps that end by a position and start before an offset. Returns the next step's kind. */
function advance(place: Place, cigar: Uint8Array, position: number, offset = cigar.length): number {
  while (place.offset < offset) {
    let at = place.offset;
    let count = 0;
    while (cigar[at] <= NINE) count = 10 * count + cigar[at++] - ZERO;
    const step = cigar[at];
    if (place.position + (step === DELETION ? 1 : count) > position) return step;
    take(place, step, count);
    place.offset = at + 1;
  }
  return MATCH;
}

function take(place: Place, step: number, count: number): void {
  if (step !== DELETION) place.position += count;
  if (step !== INSERTION) place.span += count;
  if (step === MATCH) place.matches += count;
  else if (step === MISMATCH) place.mismatches += count;
  else place.gaps += count;
}

/** A new place at or before a position, and near it. */
function markBefore({ start, cigar }: Alignment, position: number): Place {
  const first = { offset: 0, position: start, span: 0, matches: 0, mismatches: 0, gaps: 0 };
  if (cigar.length <= MARK_SPACING) return first;
  let marks = marksOf.get(cigar);
  if (!marks) {
    marks = [];
    for (const place = first; place.offset < cigar.length; ) {
      marks.push(copyOf(place));
      advance(place, cigar, Infinity, Math.min(cigar.length, place.offset + MARK_SPACING));
    }
    marksOf.set(cigar, marks);
  }
  let low = 0;
  let high = marks.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (marks[middle].position < position) low = middle;
    else high = middle;
  }
  return copyOf(marks[low]);
}

/** The last place whose bases all stand before a position. A deletion at the position comes after it. */
export function placeAt(alignment: Alignment, position: number): Place {
  const place = markBefore(alignment, position);
  advance(place, alignment.cigar, position);
  return place;
}

function scoreBefore(alignment: Alignment, position: number, { match, mismatch, gap }: Scores): number {
  const place = markBefore(alignment, position);
  const step = advance(place, alignment.cigar, position);
  take(place, step, position - place.position);
  return match * place.matches - mismatch * place.mismatches - gap * place.gaps;
}

/** What a hit scores on the bases that it shares with a stretch. */
export function scoreIn(hit: Hit, { start, end }: { start: number; end: number }, scores: Scores): number {
  if (start >= hit.end || end <= hit.start) return 0;
  if (start <= hit.start && end >= hit.end) return hit.score;
  return scoreBefore(hit, Math.min(end, hit.end), scores) - scoreBefore(hit, Math.max(start, hit.start), scores);
}

/** The stretch of a hit that scores most at some other scores. */
export function bestStretch(hit: Hit, { match, mismatch, gap }: Scores): { start: number; end: number } {
  const best = { start: hit.start, end: hit.start, score: 0 };
  let start = hit.start;
  let score = 0;
  visitSteps({ ...hit, period: Infinity }, (step, count, position) => {
    if (step === MATCH && score <= 0) {
      start = position;
      score = 0;
    }
    score += count * (step === MATCH ? match : step === MISMATCH ? -mismatch : -gap);
    if (score > best.score) Object.assign(best, { start, end: position + count, score });
  });
  return best;
}

/**
 * What a hit has between two positions, from its first match there to its last, with its unit turned to start where
 * that does. Nothing if it has no match there. `weakAround` is as for `basePrice`.
 */
export function partOf(hit: Hit, from: number, to: number, scores: Scores, weakAround: number): Hit | undefined {
  const first = placeAt(hit, Math.max(from, hit.start));
  const cigar = new CigarWriter();
  const counted = Object.assign(copyOf(first), { matches: 0, mismatches: 0, gaps: 0 });
  /** The edits since the last match, which count only if another follows. */
  const edits: [step: number, count: number][] = [];
  const rest = { start: first.position, period: Infinity, cigar: hit.cigar.subarray(first.offset) };
  let start = -1;
  let skipped = 0;
  visitSteps(rest, (step, whole, position, column) => {
    if (step !== MATCH) edits.push([step, whole]);
    const begin = Math.max(from, position);
    const end = Math.min(to, position + whole);
    if (step !== MATCH || begin >= end) return position < to;
    if (start < 0) {
      start = begin;
      skipped = first.span + column + begin - position;
      edits.length = 0;
    }
    edits.push([MATCH, end - begin]);
    for (const [kind, count] of edits.splice(0)) {
      cigar.add(kind, count);
      take(counted, kind, count);
    }
    return true;
  });
  if (start < 0) return undefined;
  const { period } = hit;
  const { matches, mismatches, gaps } = counted;
  const unit = joined([hit.unit.subarray(skipped % period), hit.unit], period);
  return {
    start,
    end: start + counted.position - first.position,
    period,
    span: counted.span - first.span,
    score: scores.match * matches - scores.mismatch * mismatches - scores.gap * gaps,
    identity: Math.floor((1000 * matches) / (matches + mismatches + gaps)),
    bits: bitsOf(basePrice(unit, weakAround), period, matches, mismatches, gaps),
    unit,
    cigar: cigar.finish(),
  };
}

/** A short CIGAR that is the hit's own between two positions, and takes the bases outside for mismatches. */
export function clipped(hit: Hit, from: number, to: number): Hit {
  if (hit.cigar.length <= MARK_SPACING) return hit;
  const first = placeAt(hit, from);
  const last = placeAt(hit, to);
  advance(last, hit.cigar, Infinity, Math.min(hit.cigar.length, last.offset + 1));
  const [head, tail] = [first.position - hit.start, hit.end - last.position].map((bases) => utf8(`${bases}X`));
  return changedHit(hit, { cigar: joined([head, hit.cigar.subarray(first.offset, last.offset), tail]) });
}
