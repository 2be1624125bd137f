// The first copies of an approximate repeat, aligned, in bounded time and space however long it or its period is.
// The playground runs this in the browser.
import { DEFAULT_MAX_PERIOD, type Scores } from "../../approximate/settings.js";
import { type RecordSubject, type Subject, spelled } from "../../core/subject.js";
import { type Details, type Repeats, spelledUnit } from "../../repeats/table.js";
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
/** A merged row's best member is sought by its first bases. Gaps make its length differ from its span by a share. */
const MEMBER = { probe: 32, fewDifferences: 3, slack: 0.05 };

/** What is kept of a repeat until it is known to be listed, since most are pushed out by longer ones. */
export interface Excerpt extends Pick<Approximate, "span" | "score" | "identity" | "isPart"> {
  unit: string;
  /** Where `bases` start, counted from the start of the row. */
  skipped?: number;
  bases: string;
}

/** The first place up to `last` where the bases differ little, or else least, from the start of the repeated unit. */
function likeliestStart({ residues, zero }: RecordSubject, first: number, last: number, unit: string): number {
  let [best, fewest] = [first, MEMBER.probe];
  for (let start = first; start <= last && fewest > 0; start++) {
    let differences = 0;
    for (let at = 0; at < MEMBER.probe && differences < fewest; at++)
      differences += Number(residues[zero + start + at] !== unit.charCodeAt(at % unit.length));
    if (differences < fewest) [best, fewest] = [start, differences];
    // A probe that only partly lies in the member can differ little too.
    if (fewest <= MEMBER.fewDifferences) last = Math.min(last, best === first ? first : best + MEMBER.probe);
  }
  return best;
}

export function excerptOf(subject: Subject, repeats: Repeats, row: number, isMerged = false): Excerpt {
  const { spans, scores, identities } = repeats.details as Details;
  const [start, end, period] = [repeats.starts[row], repeats.ends[row], repeats.periods[row]];
  const copies = Math.min(EXCERPT.mostCopies, Math.max(EXCERPT.leastCopies, Math.floor(EXCERPT.bases / period) - 1));
  const unit = spelledUnit(subject, repeats, row, period);
  const [least, most] = [-1, 1].map((sign) => Math.round(spans[row] * (1 + sign * MEMBER.slack)));
  const lastStart = end - Math.max(least, MEMBER.probe);
  const from = isMerged ? likeliestStart(subject as RecordSubject, start, lastStart, unit) : start;
  const isPart = isMerged && (from > start || end - start > most);
  const to = isPart ? Math.min(end, from + spans[row]) : end;
  return {
    ...(isPart && { isPart, skipped: from - start }),
    span: spans[row],
    score: scores[row],
    identity: identities[row],
    unit,
    // One more copy makes room for insertions, and takes the loose end of the alignment.
    bases: spelled(subject, from, Math.min(to, from + (copies + 1) * period)),
  };
}

/** Aligns the repeats of one list, which share its allowance in the order that they come. */
export class CopyAligner {
  #allowance = LONG_EXCERPT_BASES;

  constructor(readonly scores: Scores) {}

  align(
    { start, end }: { start: number; end: number },
    { unit, bases, skipped = 0, ...numbers }: Excerpt,
  ): Approximate {
    if (numbers.isPart) [start, end] = [start + skipped, Math.min(end, start + skipped + numbers.span)];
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
