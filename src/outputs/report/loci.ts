// One array is often found at several periods. Its longest row stands for the others.

interface Placed {
  record: number;
  start: number;
  end: number;
}

/** A row that lies half or more inside another has its middle there, so only one stretch of this width is searched. */
const STRETCH = 4096;

const liesMostlyIn = (run: Placed, other: Placed): boolean =>
  2 * (Math.min(run.end, other.end) - Math.max(run.start, other.start)) >= run.end - run.start;

/** Takes runs longest first. Gives the longest of each locus, with the runs that lie half or more inside it. */
export function lociOf<T extends Placed>(runs: T[]): Map<T, T[]> {
  const loci = new Map<T, T[]>();
  const headsByRecord = new Map<number, T[][]>();
  for (const run of runs) {
    const heads = headsByRecord.get(run.record) ?? [];
    headsByRecord.set(run.record, heads);
    const head = heads[Math.floor((run.start + run.end) / 2 / STRETCH)]?.find((other) => liesMostlyIn(run, other));
    if (head) {
      loci.get(head)?.push(run);
      continue;
    }
    loci.set(run, []);
    for (let stretch = Math.floor(run.start / STRETCH); stretch * STRETCH <= run.end; stretch++) {
      heads[stretch] ??= [];
      heads[stretch].push(run);
    }
  }
  return loci;
}
