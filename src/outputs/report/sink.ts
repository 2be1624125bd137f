// Gathers what the page shows: a summary with more of the longest runs, the maps, the records and the families.
// The playground runs this in the browser.
import { type FrameOptions, Frames } from "../../alignment/frames.js";
import { printable } from "../../bytes/display.js";
import { decodeBytes, utf8 } from "../../bytes/encoding.js";
import { nameOf, type Subject } from "../../core/subject.js";
import type { SymbolUnit } from "../../inputs/text/text-input.js";
import type { Sink, Table } from "../../repeats/table.js";
import type { FamilySink } from "../families/sink.js";
import { BED_NAME } from "../rows/escapes.js";
import { MAX_CLASS_PERIOD } from "../summary/classes.js";
import { type Described, Longest } from "../summary/longest.js";
import { SummarySink } from "../summary/summary.js";
import { BriefRows } from "./brief-rows.js";
import type { Findings, ListedRun, Search, SymbolName } from "./data.js";
import { PeriodExamples } from "./examples.js";
import { briefRun, flanksOf, shortName } from "./excerpts.js";
import { familySink, listedFamilies } from "./families.js";
import { firstCopies } from "./first-copies.js";
import { longestFirst } from "./order.js";
import { LEADING_RECORDS, RecordTable } from "./records.js";
import type { RegionBounds } from "./regions.js";
import { structureOf } from "./structure.js";
import { Tracks } from "./tracks.js";
import { LongestByWindow } from "./windows.js";

/** These, and the longest of each window, get a full row: one with flanks and an alignment. */
const LONGEST_RUNS = 500;
const LISTED_FILES = 20;

export interface ReportSettings extends FrameOptions {
  by?: SymbolUnit;
  hasSeveralFiles: boolean;
  findArguments: string[];
  search?: Search;
  regions?: RegionBounds;
}

type Placed = ListedRun & Described;

export class ReportSink implements Sink {
  readonly readsMembers: boolean;
  readonly #families: FamilySink | undefined;
  readonly #frames: Frames;
  readonly #tracks: Tracks;
  readonly #records: RecordTable;
  readonly #summary = new SummarySink(new Longest(LONGEST_RUNS, (...row) => this.#describeFully(...row)));
  readonly #windows = new LongestByWindow((...row) => this.#describeFully(...row));
  readonly #brief = new BriefRows((...row) => this.#describe(...row));
  readonly #examples = new PeriodExamples(
    (...row) => this.#describe(...row),
    (period) => this.#summary.coveredBy(period),
  );
  readonly #separator: string;
  readonly #files: string[] = [];
  #fileCount = 0;
  /** Of the current record, once it is asked for. Its rows share the string. */
  #name: string | undefined;
  #symbolName: SymbolName | undefined;

  constructor(readonly settings: ReportSettings) {
    const { by, regions, search, motifs, units } = settings;
    this.#families = search && familySink();
    this.readsMembers = this.#families?.readsMembers ?? false;
    this.#frames = new Frames({ motifs, units });
    this.#tracks = new Tracks(regions);
    this.#records = new RecordTable(regions);
    this.#separator = by === "word" ? " " : by === "line" ? "\n" : "";
  }

  enter(subject: Subject): void {
    const { kind } = subject;
    const unit = kind === "text" && subject.decode === decodeBytes ? "byte" : "character";
    const { by } = this.settings;
    const inText = by === "word" || by === "line" ? by : unit;
    const name = kind === "dna" ? "base" : kind === "protein" ? "residue" : inText;
    this.#symbolName = (this.#symbolName ?? name) === name ? name : "symbol";
  }

  take(subject: Subject, runs: Table): void {
    // Describing a run needs the offset that the tracks settle, and the examples need the summary's counts.
    this.#tracks.add(subject, runs);
    this.#summary.take(subject, runs);
    this.#examples.add(subject, runs);
    this.#windows.add(subject, runs, this.#tracks.offset);
    this.#brief.add(subject, runs);
    this.#records.add(subject, runs);
    this.#families?.take(subject, runs);
  }

  leave(subject: Subject): void {
    this.#summary.leave(subject);
    this.#families?.leave(subject);
    const name = () => this.#label(subject.file, this.#nameOf(subject));
    this.#tracks.closeRecord(subject, name);
    this.#records.closeRecord(subject, name);
    this.#name = undefined;
  }

  /** The summary takes all files as one, so that it keeps no list of runs for each. */
  closeFile(file: string): void {
    if (this.#fileCount++ < LISTED_FILES) this.#files.push(printable(shortName(utf8(file))));
  }

  finish(): Findings {
    this.#summary.closeFile("");
    const { longest, commonestPeriods, ...numbers } = this.#summary.summary();
    const { search, regions, findArguments } = this.settings;
    // The sort is stable, so a full row comes before its brief twin.
    const gathered = [...longest, ...this.#windows.finish(), ...this.#brief.finish()].sort(longestFirst);
    return {
      ...numbers,
      longest: gathered
        .filter((run, at) => at === 0 || longestFirst(gathered[at - 1], run) !== 0)
        .map((run) => this.#labelled(run)),
      listedFrom: this.#brief.longestDropped + 1,
      commonestPeriods: commonestPeriods.map((counts) => {
        const example = this.#examples.of(counts.period);
        return { ...counts, example: example && this.#labelled(example) };
      }),
      recordRows: this.#records.finish(),
      leadingRecords: LEADING_RECORDS,
      known: this.#records.known,
      hasRegions: regions !== undefined,
      search,
      families:
        this.#families &&
        listedFamilies(this.#families.finish(), this.#records.known, (file, name) =>
          this.#label(file, shortName(utf8(name))),
        ),
      files: this.#files,
      fileCount: this.#fileCount,
      findArguments,
      symbolName: this.#symbolName ?? "symbol",
      separator: this.#separator,
      maxClassPeriod: MAX_CLASS_PERIOD,
      maps: this.#tracks.finish(),
    };
  }

  #nameOf(subject: Subject): string {
    this.#name ??= shortName(nameOf(subject));
    return this.#name;
  }

  #describe(subject: Subject, table: Table, row: number): Placed {
    const { record, offset } = this.#tracks;
    const run = briefRun(subject, table, row, this.#separator, { name: this.#nameOf(subject), record, offset });
    run.structure = structureOf(subject, table, row, this.#frames);
    return run;
  }

  #describeFully(subject: Subject, table: Table, row: number): Placed {
    const run = this.#describe(subject, table, row);
    return { ...run, ...flanksOf(subject, run, this.#separator), alignment: firstCopies(subject, table, row) };
  }

  /** Records of different files can have one name. */
  #label(file: string, name: string): string {
    return printable(
      this.settings.hasSeveralFiles && file !== name ? `${file.replace(/.*[/\\]/s, "")}: ${name}` : name,
    );
  }

  #labelled({ file, ...run }: Placed): ListedRun {
    const [name, bedName] = [this.#label(file, run.name), BED_NAME.apply(run.name)];
    return Object.assign(run, { name, bedName: bedName === name ? undefined : bedName });
  }
}
