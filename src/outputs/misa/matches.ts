// MISA's microsatellites, from runs. For each period MISA searches from left to right for enough whole copies of any unit,
// and goes on after each match. It does not print a match whose unit is itself a repeat, but that uses up its bases too.
import { type Filter, leastCopiesOf, longestPeriodKept } from "../../runs/engines/filter.js";

export const MISA_COPIES = new Map([10, 6, 5, 5, 5, 5].map((copies, index) => [index + 1, copies]));

export interface Match {
  start: number;
  end: number;
  period: number;
}

function copiesNeeded(thresholds: Filter, period: number): number {
  if (period < thresholds.minPeriod || period > thresholds.maxPeriod) return Infinity;
  return Math.max(2, Math.ceil(leastCopiesOf(thresholds, period)));
}

/** The least copies of the runs that can hold a match, printed or not. */
export function copiesOfRuns(thresholds: Filter): Filter["minCopies"] {
  if (typeof thresholds.minCopies === "number") return thresholds.minCopies;
  const copies = new Map<number, number>();
  for (const period of thresholds.minCopies.keys()) {
    const length = period * copiesNeeded(thresholds, period);
    if (length === Infinity) continue;
    // A run also holds matches of each multiple of its period.
    for (let small = 1; small * small <= period; small++) {
      if (period % small > 0) continue;
      for (const divisor of [small, period / small])
        copies.set(divisor, Math.min(copies.get(divisor) ?? Infinity, length / divisor));
    }
  }
  return copies;
}

/** Of one record at a time. */
export class Matches {
  /** Per period, where its search goes on. */
  readonly #resumes = new Map<number, number>();
  /** By start. A match may start later than its run, so it waits for the runs that start before it. */
  readonly #waiting: Match[] = [];
  readonly #longestPeriod: number;

  constructor(
    readonly thresholds: Filter,
    readonly onMatch: (match: Match) => void,
  ) {
    this.#longestPeriod = longestPeriodKept(thresholds);
  }

  /** Runs come by start. */
  addRun(runStart: number, runEnd: number, runPeriod: number): void {
    this.#release(runStart);
    const longest = Math.min(this.#longestPeriod, (runEnd - runStart) / 2);
    for (let period = runPeriod; period <= longest; period += runPeriod) {
      const start = Math.max(runStart, this.#resumes.get(period) ?? 0);
      const copies = Math.floor((runEnd - start) / period);
      if (copies < copiesNeeded(this.thresholds, period)) continue;
      const end = start + copies * period;
      this.#resumes.set(period, end);
      if (period === runPeriod) this.#wait({ start, end, period });
    }
  }

  endRecord(): void {
    this.#release(Infinity);
    if (this.#resumes.size > 0) this.#resumes.clear();
  }

  #wait(match: Match): void {
    const waiting = this.#waiting;
    let at = waiting.length;
    while (at > 0 && (waiting[at - 1].start - match.start || waiting[at - 1].period - match.period) > 0) at--;
    waiting.splice(at, 0, match);
  }

  #release(before: number): void {
    const waiting = this.#waiting;
    while (waiting.length > 0 && waiting[0].start < before) this.onMatch(waiting.shift() as Match);
  }
}
