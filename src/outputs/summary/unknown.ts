// The residues that match nothing, such as N. A text has none.
import type { Subject } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";

/** Visits each stretch of them. The whole record must be at hand, as it is in a sink's `leave`. */
export function visitUnknown(
  subject: Subject,
  from: number,
  to: number,
  visit: (from: number, to: number) => void,
): void {
  if (subject.kind === "text") return;
  const { workspace, kind, zero } = subject;
  for (let at = zero + from, end = zero + to; at < end; ) {
    const start = workspace.skip(at, end, kind, true);
    if (start === end) return;
    at = workspace.skip(start, end, kind, false);
    visit(start - zero, at - zero);
  }
}

export function countUnknown(subject: Subject, from = 0, to = subject.length): number {
  if (subject.kind === "text") return 0;
  return to - from - subject.workspace.countMatching(subject.zero + from, subject.zero + to, subject.kind);
}

/** How many symbols count as covered from `from` to `to`, which lie inside one row. */
export type CountCovered = (from: number, to: number) => number;

export const countAll: CountCovered = (from, to) => to - from;

/** Only known symbols are covered. A run has no others, but a merged or approximate row may. */
export const coveredCounter = (subject: Subject, { kind }: Table): CountCovered =>
  kind === "runs" ? countAll : (from, to) => to - from - countUnknown(subject, from, to);

/** Never above 1, whatever is counted as covered. */
export const shareOfKnown = (covered: number, known: number): number => covered / (Math.max(covered, known) || 1);
