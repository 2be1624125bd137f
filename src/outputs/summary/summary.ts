// Counts and coverage, gathered as the runs stream by.

import type { RecordSubject, Subject } from "../../core/subject.js";
import { bestOf, type Sink, type Table, unitCodeOf } from "../../repeats/table.js";
import { type ClassCount, ClassCounter, MAX_CLASS_PERIOD, mergeClasses } from "./classes.js";
import { type Described, type Longest, longestOf } from "./longest.js";
import { EXACT, PERIOD_BINS, periodBin, periodRange } from "./periods.js";
import { mostCoveredFirst, type SinglePeriod, SinglePeriods } from "./single-periods.js";
import { countUnknown, coveredCounter } from "./unknown.js";

export interface PeriodCount {
  minPeriod: number;
  maxPeriod: number;
  runs: number;
  covered: number;
}

export interface Totals {
  records: number;
  symbols: number;
  runs: number;
  /** Known symbols inside at least one run. */
  covered: number;
  coveredShare: number;
  runsPerMegabase: number;
  /** Those of the symbols that match nothing, such as N. */
  unknown: number;
}

export interface Statistics<Long = Described> extends Totals {
  periods: PeriodCount[];
  classes: ClassCount[];
  longest: Long[];
  commonestPeriods: SinglePeriod[];
}

export interface Summary<Long = Described> extends Statistics<Long> {
  files: ({ file: string } & Statistics<Long>)[];
}

const LISTED_CLASSES = 20;
const LISTED_PERIODS = 20;

class Counts {
  records = 0;
  symbols = 0;
  unknown = 0;
  covered = 0;
  readonly runsByPeriod = new Float64Array(PERIOD_BINS);
  readonly coveredByPeriod = new Float64Array(PERIOD_BINS);

  add(other: Counts): void {
    this.records += other.records;
    this.symbols += other.symbols;
    this.unknown += other.unknown;
    this.covered += other.covered;
    for (let bin = 0; bin < PERIOD_BINS; bin++) {
      this.runsByPeriod[bin] += other.runsByPeriod[bin];
      this.coveredByPeriod[bin] += other.coveredByPeriod[bin];
    }
  }

  statistics<Long>(classes: ClassCount[], longest: Long[], largePeriods: SinglePeriods): Statistics<Long> {
    const { records, symbols, covered, unknown } = this;
    const runs = this.runsByPeriod.reduce((sum, count) => sum + count);
    const periods = Array.from(this.runsByPeriod, (count, bin) => {
      const [minPeriod, maxPeriod] = periodRange(bin);
      return { minPeriod, maxPeriod, runs: count, covered: this.coveredByPeriod[bin] };
    }).filter((period) => period.runs > 0);
    const smallPeriods = periods
      .filter(({ maxPeriod }) => maxPeriod <= EXACT)
      .map(({ minPeriod, runs, covered }) => ({ period: minPeriod, runs, covered }));
    const singlePeriods = [...smallPeriods, ...largePeriods.commonest(LISTED_PERIODS)];
    return {
      records,
      symbols,
      runs,
      covered,
      coveredShare: covered / (symbols || 1),
      runsPerMegabase: (1e6 * runs) / (symbols || 1),
      periods,
      classes: classes.slice(0, LISTED_CLASSES),
      longest,
      unknown,
      commonestPeriods: singlePeriods.sort(mostCoveredFirst).slice(0, LISTED_PERIODS),
    };
  }
}

export class SummarySink<Long extends Described> implements Sink {
  readonly #total = new Counts();
  readonly #files: Summary<Long>["files"] = [];
  readonly #classCounter = new ClassCounter();
  /** Those that share a bin. */
  readonly #largePeriods = new SinglePeriods();
  readonly #largePeriodsOfAll = new SinglePeriods();
  #classes: ClassCount[] = [];
  #longestOfAll: Long[] = [];
  #counts = new Counts();
  // Runs come by start, so coverage needs only the furthest end so far. Ends count on through all the
  // records, which starts coverage anew in each without clearing anything.
  #passed = 0;
  #coveredTo = 0;
  readonly #coveredToByPeriod = new Float64Array(PERIOD_BINS);

  constructor(readonly longest: Longest<Long>) {}

  take(subject: Subject, table: Table): void {
    const { length, starts, ends, periods } = table;
    const { runsByPeriod, coveredByPeriod } = this.#counts;
    const found = bestOf(table);
    const [passed, coveredToByPeriod, longest] = [this.#passed, this.#coveredToByPeriod, this.longest];
    const maxClassPeriod = subject.kind === "dna" ? MAX_CLASS_PERIOD : 0;
    const count = coveredCounter(subject, table);
    const countOn = (from: number, to: number) => count(from - passed, to - passed);
    let coveredTo = this.#coveredTo;
    let covered = 0;
    for (let run = 0; run < length; run++) {
      const start = passed + starts[run];
      const end = passed + ends[run];
      const period = periods[run];
      const bin = periodBin(period);
      runsByPeriod[bin]++;
      if (end > coveredTo) {
        covered += count(Math.max(start, coveredTo) - passed, ends[run]);
        coveredTo = end;
      }
      const binTo = coveredToByPeriod[bin];
      if (end > binTo) {
        coveredByPeriod[bin] += count(Math.max(start, binTo) - passed, ends[run]);
        coveredToByPeriod[bin] = end;
      }
      if (period > EXACT) this.#largePeriods.add(period, start, end, countOn);
      if (period <= maxClassPeriod)
        this.#classCounter.add(unitCodeOf(subject as RecordSubject, found, run), end - start);
      if (end - start > longest.threshold) longest.offer(run, end - start);
    }
    this.#coveredTo = coveredTo;
    this.#counts.covered += covered;
    longest.settle(subject, table);
  }

  /** So far, in the current file. */
  coveredBy(period: number): number {
    return period > EXACT ? this.#largePeriods.coveredBy(period) : this.#counts.coveredByPeriod[periodBin(period)];
  }

  leave(subject: Subject): void {
    this.#counts.records++;
    this.#counts.symbols += subject.length;
    this.#counts.unknown += countUnknown(subject);
    this.#passed += subject.length;
  }

  closeFile(file: string): void {
    const [classes, longest] = [this.#classCounter.take(), this.longest.take()];
    this.#files.push({ file, ...this.#counts.statistics(classes, longest, this.#largePeriods) });
    this.#largePeriods.moveTo(this.#largePeriodsOfAll);
    this.#total.add(this.#counts);
    this.#classes = mergeClasses([...this.#classes, ...classes]);
    this.#longestOfAll = longestOf([...this.#longestOfAll, ...longest], this.longest.count);
    this.#counts = new Counts();
  }

  summary(): Summary<Long> {
    const all = this.#total.statistics(this.#classes, this.#longestOfAll, this.#largePeriodsOfAll);
    // The order of the fields is that of the JSON.
    const { unknown, commonestPeriods, ...first } = all;
    return { ...first, files: this.#files, unknown, commonestPeriods };
  }
}
