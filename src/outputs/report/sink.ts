// Gathers what the page shows: a summary with more of the longest runs, and the maps.
import { basename } from "node:path";
import { printable } from "../../bytes/display.js";
import { asBuffer, decodeBytes } from "../../bytes/encoding.js";
import type { Repeats, Sink } from "../../core/repeats.js";
import { nameOf, type Subject } from "../../core/subject.js";
import type { SymbolUnit } from "../../inputs/text/symbol-text.js";
import { BED_NAME, BED_TEXT } from "../rows/escapes.js";
import { MAX_CLASS_PERIOD } from "../summary/classes.js";
import { Longest, type LongRun } from "../summary/longest.js";
import { SummarySink } from "../summary/summary.js";
import type { ListedRun, ReportData, SymbolName } from "./data.js";
import { listedRun, shortName } from "./excerpts.js";
import { inlineJson } from "./html.js";
import { type Track, Tracks } from "./tracks.js";

const LISTED_RUNS = 500;
const MAX_LIST_BYTES = 1_200_000;
const LISTED_FILES = 20;

export class ReportSink implements Sink {
  readonly #tracks = new Tracks();
  readonly #summary: SummarySink<ListedRun & LongRun>;
  readonly #by: SymbolUnit | undefined;
  readonly #hasSeveralFiles: boolean;
  readonly #separator: string;
  readonly #files: string[] = [];
  #fileCount = 0;
  #symbolName: SymbolName | undefined;

  constructor(by: SymbolUnit | undefined, hasSeveralFiles: boolean) {
    this.#hasSeveralFiles = hasSeveralFiles;
    this.#by = by;
    this.#separator = by === "word" ? " " : by === "line" ? "\n" : "";
    this.#summary = new SummarySink(
      new Longest(LISTED_RUNS, (subject, { starts, ends, periods }, row) => ({
        file: subject.file,
        ...listedRun(
          subject,
          { start: starts[row], end: ends[row], period: periods[row], offset: this.#tracks.offset },
          this.#separator,
        ),
      })),
    );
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
      files: this.#files,
      fileCount: this.#fileCount,
      symbolName: this.#symbolName ?? "symbol",
      separator: this.#separator,
      maxClassPeriod: MAX_CLASS_PERIOD,
      maps: { overview: inBase64(overview), records: records.map(inBase64), recordsWithRuns },
    };
  }

  /** Records of different files can have one name. */
  #label(file: string, name: string): string {
    return printable(this.#hasSeveralFiles && file !== name ? `${basename(file)}: ${name}` : name);
  }

  #rowsThatFit(runs: (ListedRun & LongRun)[]): ReportData["longest"] {
    const rows: ReportData["longest"] = [];
    let bytes = 0;
    for (const { file, ...run } of runs) {
      const bed = `${BED_NAME.apply(run.name)}\t${run.start}\t${run.end}\t${BED_TEXT.apply(run.unit)}\n`;
      const row = { ...run, name: this.#label(file, run.name), bed };
      bytes += Buffer.byteLength(inlineJson(row));
      if (bytes > MAX_LIST_BYTES) break;
      rows.push(row);
    }
    return rows;
  }
}

const inBase64 = (track: Track): Track<string> => ({ ...track, cells: asBuffer(track.cells).toString("base64") });
