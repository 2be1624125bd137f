// Gathers what the page shows: a summary with more of the longest runs, the maps, and the table of records.
import { basename } from "node:path";
import { printable } from "../../bytes/display.js";
import { asBuffer, decodeBytes } from "../../bytes/encoding.js";
import { nameOf, type Subject } from "../../core/subject.js";
import type { SymbolUnit } from "../../inputs/text/text-input.js";
import type { Sink, Table } from "../../repeats/table.js";
import { BED_NAME, BED_TEXT } from "../rows/escapes.js";
import { MAX_CLASS_PERIOD } from "../summary/classes.js";
import { type Described, Longest } from "../summary/longest.js";
import { SummarySink } from "../summary/summary.js";
import type { ListedRun, ReportData, Search, SymbolName } from "./data.js";
import { PeriodExamples } from "./examples.js";
import { listedRun, shortName } from "./excerpts.js";
import { firstCopies } from "./first-copies.js";
import { inlineJson } from "./html.js";
import { rowsThatFit } from "./list.js";
import { RecordTable } from "./records.js";
import type { RegionBounds } from "./regions.js";
import { type Track, Tracks } from "./tracks.js";
import { LongestByWindow } from "./windows.js";

const LONGEST_RUNS = 500;
const MAX_LIST_BYTES = 2_400_000;
/** With the script, this keeps the page under 5 MB. The list has to make do with what the rest leaves. */
const MAX_DATA_BYTES = 4_500_000;
const LISTED_FILES = 20;

export interface ReportSettings {
  by?: SymbolUnit;
  hasSeveralFiles: boolean;
  search?: Search;
  regions?: RegionBounds;
}

type Placed = ListedRun & Described;

export class ReportSink implements Sink {
  readonly #tracks: Tracks;
  readonly #records: RecordTable;
  readonly #summary = new SummarySink(new Longest(LONGEST_RUNS, (...row) => this.#candidate(...row)));
  readonly #windows = new LongestByWindow((...row) => this.#candidate(...row));
  readonly #examples = new PeriodExamples(
    (...row) => this.#describe(...row),
    (period) => this.#summary.coveredBy(period),
  );
  readonly #separator: string;
  readonly #files: string[] = [];
  #fileCount = 0;
  #symbolName: SymbolName | undefined;

  constructor(readonly settings: ReportSettings) {
    const { by, regions } = settings;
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
    this.#records.add(subject, runs);
  }

  leave(subject: Subject): void {
    this.#summary.leave(subject);
    const name = () => this.#label(subject.file, shortName(nameOf(subject)));
    this.#tracks.closeRecord(subject, name);
    this.#records.closeRecord(subject, name);
  }

  /** The summary takes all files as one, so that it keeps no list of runs for each. */
  closeFile(file: string): void {
    if (this.#fileCount++ < LISTED_FILES) this.#files.push(printable(shortName(Buffer.from(file))));
  }

  finish(): Omit<ReportData, "version" | "options" | "isDefaultFilter"> {
    this.#summary.closeFile("");
    const { longest, commonestPeriods, ...numbers } = this.#summary.summary();
    const { overview, records, recordsWithRuns } = this.#tracks.finish();
    const { search, regions } = this.settings;
    const rest = {
      ...numbers,
      commonestPeriods: commonestPeriods.map((counts) => {
        const example = this.#examples.of(counts.period);
        return { ...counts, example: example && this.#labelled(example) };
      }),
      recordRows: this.#records.finish(),
      known: this.#records.known,
      hasRegions: regions !== undefined,
      windowWidth: this.#windows.width,
      search,
      files: this.#files,
      fileCount: this.#fileCount,
      symbolName: this.#symbolName ?? "symbol",
      separator: this.#separator,
      maxClassPeriod: MAX_CLASS_PERIOD,
      maps: { overview: inBase64(overview), records: records.map(inBase64), recordsWithRuns },
    };
    const room = Math.min(MAX_LIST_BYTES, MAX_DATA_BYTES - Buffer.byteLength(inlineJson(rest)));
    const gathered = [...longest, ...this.#windows.finish()];
    const { rows, longestDropped } = rowsThatFit(gathered, (run) => this.#rowOf(run), room);
    const longestUnseen = numbers.runs > longest.length ? longest[longest.length - 1].length : 0;
    return { ...rest, longest: rows, listedFrom: Math.max(longestDropped, longestUnseen) + 1 };
  }

  #describe(subject: Subject, table: Table, row: number): Placed {
    const { record, offset } = this.#tracks;
    return { file: subject.file, record, offset, ...listedRun(subject, table, row, this.#separator) };
  }

  #candidate(subject: Subject, table: Table, row: number): Placed {
    return { ...this.#describe(subject, table, row), approximate: firstCopies(subject, table, row) };
  }

  /** Records of different files can have one name. */
  #label(file: string, name: string): string {
    return printable(this.settings.hasSeveralFiles && file !== name ? `${basename(file)}: ${name}` : name);
  }

  #labelled({ file, ...run }: Placed): ListedRun {
    return { ...run, name: this.#label(file, run.name) };
  }

  #rowOf(run: Placed): ReportData["longest"][number] {
    const bed = `${BED_NAME.apply(run.name)}\t${run.start}\t${run.end}\t${BED_TEXT.apply(run.unit)}\n`;
    return { ...this.#labelled(run), bed };
  }
}

const inBase64 = (track: Track): Track<string> => ({ ...track, cells: asBuffer(track.cells).toString("base64") });
