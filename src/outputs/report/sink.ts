// Gathers what the page shows: a summary with more of the longest runs, and the maps.
import { basename } from "node:path";
import { printable } from "../../bytes/display.js";
import { asBuffer, decodeBytes } from "../../bytes/encoding.js";
import type { Repeats, Sink } from "../../core/repeats.js";
import { nameOf, type Subject } from "../../core/subject.js";
import type { SymbolUnit } from "../../inputs/text/symbol-text.js";
import { BED_NAME, BED_TEXT } from "../rows/escapes.js";
import { DEFAULT_MAX_UNIT } from "../rows/format.js";
import { MAX_CLASS_PERIOD } from "../summary/classes.js";
import { describeRun, Longest, type LongRun } from "../summary/longest.js";
import { SummarySink } from "../summary/summary.js";
import type { ListedRun, ReportData, Search, SymbolName } from "./data.js";
import { listedRun, shortName } from "./excerpts.js";
import { CopyAligner, type Excerpt, excerptOf } from "./first-copies.js";
import { inlineJson } from "./html.js";
import { type Track, Tracks } from "./tracks.js";

const LISTED_RUNS = 500;
/** With the maps and the script, either keeps the page under 5 MB. */
const MAX_LIST_BYTES = { runs: 1_200_000, approximate: 1_800_000 };
const LISTED_FILES = 20;

type Candidate = ListedRun & LongRun & { excerpt?: Excerpt };

export class ReportSink implements Sink {
  readonly #tracks = new Tracks();
  readonly #summary: SummarySink<Candidate>;
  readonly #search: Search | undefined;
  readonly #by: SymbolUnit | undefined;
  readonly #hasSeveralFiles: boolean;
  readonly #separator: string;
  readonly #files: string[] = [];
  #fileCount = 0;
  #symbolName: SymbolName | undefined;

  constructor(by: SymbolUnit | undefined, hasSeveralFiles: boolean, search?: Search) {
    this.#search = search;
    this.#hasSeveralFiles = hasSeveralFiles;
    this.#by = by;
    this.#separator = by === "word" ? " " : by === "line" ? "\n" : "";
    this.#summary = new SummarySink(new Longest(LISTED_RUNS, (...row) => this.#describe(...row)));
  }

  enter(subject: Subject): void {
    const { kind } = subject;
    const unit = kind === "text" && subject.decode === decodeBytes ? "byte" : "character";
    const inText = this.#by === "word" || this.#by === "line" ? this.#by : unit;
    const name = kind === "dna" ? "base" : kind === "protein" ? "residue" : inText;
    this.#symbolName = (this.#symbolName ?? name) === name ? name : "symbol";
  }

  take(subject: Subject, runs: Repeats): void {
    this.#summary.take(subject, runs);
    this.#tracks.add(subject.length, runs);
  }

  leave(subject: Subject): void {
    this.#summary.leave(subject);
    this.#tracks.closeRecord(subject.length, () => this.#label(subject.file, shortName(nameOf(subject))));
  }

  /** The summary takes all files as one, so that it keeps no list of runs for each. */
  closeFile(file: string): void {
    if (this.#fileCount++ < LISTED_FILES) this.#files.push(printable(shortName(Buffer.from(file))));
  }

  finish(): Omit<ReportData, "version" | "options" | "isDefaultFilter"> {
    this.#summary.closeFile("");
    const summary = this.#summary.summary();
    const { overview, records, recordsWithRuns } = this.#tracks.finish();
    return {
      ...summary,
      longest: this.#rowsThatFit(summary.longest),
      search: this.#search,
      files: this.#files,
      fileCount: this.#fileCount,
      symbolName: this.#symbolName ?? "symbol",
      separator: this.#separator,
      maxClassPeriod: MAX_CLASS_PERIOD,
      maps: { overview: inBase64(overview), records: records.map(inBase64), recordsWithRuns },
    };
  }

  #describe(subject: Subject, repeats: Repeats, row: number): Candidate {
    const [start, end, period] = [repeats.starts[row], repeats.ends[row], repeats.periods[row]];
    const place = { start, end, period, offset: this.#tracks.offset };
    const run = { file: subject.file, ...listedRun(subject, place, this.#separator) };
    if (!this.#search) return run;
    const { unit } = describeRun(subject, repeats, row, DEFAULT_MAX_UNIT);
    return { ...run, unit, excerpt: excerptOf(subject, repeats, row) };
  }

  /** Records of different files can have one name. */
  #label(file: string, name: string): string {
    return printable(this.#hasSeveralFiles && file !== name ? `${basename(file)}: ${name}` : name);
  }

  #rowsThatFit(runs: Candidate[]): ReportData["longest"] {
    const rows: ReportData["longest"] = [];
    const aligner = this.#search && new CopyAligner(this.#search.scores);
    let bytes = 0;
    for (const { file, excerpt, ...run } of runs) {
      const bed = `${BED_NAME.apply(run.name)}\t${run.start}\t${run.end}\t${BED_TEXT.apply(run.unit)}\n`;
      const row = {
        ...run,
        name: this.#label(file, run.name),
        bed,
        approximate: excerpt && aligner?.align(run, excerpt),
      };
      bytes += Buffer.byteLength(inlineJson(row));
      if (bytes > MAX_LIST_BYTES[aligner ? "approximate" : "runs"]) break;
      rows.push(row);
    }
    return rows;
  }
}

const inBase64 = (track: Track): Track<string> => ({ ...track, cells: asBuffer(track.cells).toString("base64") });
