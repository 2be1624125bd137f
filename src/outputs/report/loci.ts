// One array is often found at several periods. Its longest row stands for the others.

interface Placed {
  record: number;
  start: number;
  end: number;
}

const liesMostlyIn = (run: Placed, other: Placed): boolean =>
  run.record === other.record &&
  2 * (Math.min(run.end, other.end) - Math.max(run.start, other.start)) >= run.end - run.start;

/** Takes runs longest first. Gives the longest of each locus, with the runs that lie half or more inside it. */
export function lociOf<T extends Placed>(runs: T[]): Map<T, T[]> {
  const loci = new Map<T, T[]>();
  const heads: T[] = [];
  for (const run of runs) {
    const head = heads.find((other) => liesMostlyIn(run, other));
    if (head) loci.get(head)?.push(run);
    else {
      heads.push(run);
      loci.set(run, []);
    }
  }
  return loci;
}
