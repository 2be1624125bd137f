// The first copies of an approximate repeat, aligned, in bounded time and space however long it or its period is.
// The playground runs this in the browser.
import { DEFAULT_MAX_PERIOD, type Scores } from "../../approximate/settings.js";
import { type Details, type Repeats, spelledUnit } from "../../core/repeats.js";
import { type Subject, spelled } from "../../core/subject.js";
import { type Alignment, alignToUnit, GAP } from "./align.js";
import type { AlignedCopy, Approximate } from "./data.js";
import { editsOf } from "./edits.js";

/** An excerpt has about so many bases, within these numbers of copies. */
const EXCERPT = { bases: 3000, leastCopies: 3, mostCopies: 200 };
/** Of the consensus. By default none is longer. */
const SHOWN_BASES = DEFAULT_MAX_PERIOD;
const MAX_LINES = 60;
/** What one list may spend on excerpts of more than `EXCERPT.bases`. Past it, they are cut to that. */
const LONG_EXCERPT_BASES = 4_000_000;

/** What is kept of a repeat until it is known to be listed, since most are pushed out by longer ones. */
export interface Excerpt extends Pick<Approximate, "span" | "score" | "identity"> {
  unit: string;
  bases: string;
}

export function excerptOf(subject: Subject, repeats: Repeats, row: number): Excerpt {
  const { spans, scores, identities } = repeats.details as Details;
  const [start, end, period] = [repeats.starts[row], repeats.ends[row], repeats.periods[row]];
  const copies = Math.min(EXCERPT.mostCopies, Math.max(EXCERPT.leastCopies, Math.floor(EXCERPT.bases / period) - 1));
  return {
    span: spans[row],
    score: scores[row],
    identity: identities[row],
    unit: spelledUnit(subject, repeats, row, period),
    // One more copy makes room for insertions, and takes the loose end of the alignment.
    bases: spelled(subject, start, Math.min(end, start + (copies + 1) * period)),
  };
}

/** Aligns the repeats of one list, which share its allowance in the order that they come. */
export class CopyAligner {
  #allowance = LONG_EXCERPT_BASES;

  constructor(readonly scores: Scores) {}

  align({ start, end }: { start: number; end: number }, { unit, bases, ...numbers }: Excerpt): Approximate {
    if (bases.length > this.#allowance) bases = bases.slice(0, EXCERPT.bases);
    else if (bases.length > EXCERPT.bases) this.#allowance -= bases.length;
    const consensus = unit.slice(0, SHOWN_BASES);
    const all = splitAfter(alignToUnit(bases, unit, this.scores), unit.length);
    if (start + bases.length < end && all.length > 1) all.pop();

    const copies: AlignedCopy[] = [];
    let at = start;
    for (const copy of all) {
      const edits = editsOf(splitAfter(copy, consensus.length)[0]);
      const last = copies.at(-1);
      if (last?.edits === edits && consensus === unit) last.times++;
      else if (copies.length < MAX_LINES) copies.push({ start: at, times: 1, edits });
      else break;
      at += copy.text.replaceAll(GAP, "").length;
    }
    return { ...numbers, consensus, copies, alignedTo: at };
  }
}

/** Parts with `count` bases of the unit each, or fewer in the last. An insertion between two goes to the first. */
function splitAfter({ text, unit }: Alignment, count: number): Alignment[] {
  const cuts = [0];
  for (let at = 0, seen = 0; at < unit.length; at++) {
    if (unit[at] === GAP) continue;
    if (seen > 0 && seen % count === 0) cuts.push(at);
    seen++;
  }
  return cuts.map((from, part) => ({ text: text.slice(from, cuts[part + 1]), unit: unit.slice(from, cuts[part + 1]) }));
}
