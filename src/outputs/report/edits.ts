// A copy as its differences from the consensus. A number is so many matches, a capital a substitution, "-" a deletion
// and a small letter an inserted base: under CAGCAT, "2T1g-1" is CATCGT.

export const GAP = "-";

export interface SpelledCopy {
  /** For each base of the consensus that the copy reaches: its own base, or a gap. */
  paired: string[];
  /** What is inserted before each of those, and after the last. */
  inserted: string[];
}

export function spelledCopy(edits: string, consensus: string): SpelledCopy {
  const paired: string[] = [];
  const inserted: string[] = [];
  for (const [edit, matches, insertion] of edits.matchAll(/(\d+)|([a-z]+)|./g)) {
    if (insertion) inserted[paired.length] = insertion;
    else paired.push(...(matches ? consensus.slice(paired.length, paired.length + Number(matches)) : edit));
  }
  return { paired, inserted: Array.from({ length: paired.length + 1 }, (_, at) => inserted[at] ?? "") };
}
