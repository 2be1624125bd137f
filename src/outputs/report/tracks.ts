// Maps of position against period, gathered as the runs stream by: one of all records end to end, and one
// for each of the longest records. With regions, a record counts only from its first region or run to its last.
// The playground runs this in the browser.
import type { Subject } from "../../core/subject.js";
import type { Table } from "../../repeats/table.js";
import { visitUnknown } from "../summary/unknown.js";
import { BANDS, bandOf, OUTSIDE, UNKNOWN } from "./bands.js";
import { CellWriter, MAX_BINS, readCells } from "./cells.js";
import { Grid } from "./grid.js";
import { boundsIn, type RegionBounds } from "./regions.js";

export interface Track<Cells = Uint8Array> {
  name: string;
  /** Its number among all records. The overview has none. */
  record?: number;
  /** Where its first bin starts: among all records end to end, and in its own. */
  offset: number;
  from: number;
  length: number;
  binWidth: number;
  cells: Cells;
}

export interface Maps<Cells = Uint8Array> {
  overview: Track<Cells>;
  /** In the order of the input. */
  records: Track<Cells>[];
  /** Also counts those that have no map. */
  recordsWithRuns: number;
}

/** The bytes are those of all records' cells. The overview may take a third as many again. */
const LIMITS = { records: 200, bytes: 1_500_000 };
const OVERVIEW_BINS = 2 ** 12;
const LEAST_BINS = 2 ** 9;
/** Beyond the least number of bins, narrower ones would cost as much as the runs themselves. */
const LEAST_BIN_WIDTH = 64;

export class Tracks {
  /** The number of the current record. */
  record = 0;
  readonly #overview = new Grid();
  readonly #grid = new Grid();
  /** The longest first. */
  readonly #kept: Track[] = [];
  /** Per band, the furthest end so far among all records end to end. */
  readonly #coveredTo = new Float64Array(BANDS);
  /** The length of the earlier records. */
  #passed = 0;
  // What the current record's map spans so far, and with how many bins.
  #from = 0;
  #to = 0;
  #bins = 0;
  #bytes = 0;
  #recordsWithRuns = 0;
  #hasRuns = false;
  #isDrawn = false;

  constructor(
    readonly regions?: RegionBounds,
    readonly limits = LIMITS,
  ) {}

  /** From the current record's first run on, this turns its positions into those of all records end to end. */
  get offset(): number {
    return this.#passed - this.#from;
  }

  add(subject: Subject, { kind, length, starts, ends, periods }: Table): void {
    if (length === 0) return;
    if (!this.#hasRuns) this.#open(subject, starts[0]);
    if (this.regions) for (let run = 0; run < length; run++) if (ends[run] > this.#to) this.#reach(ends[run]);
    const [offset, passed, coveredTo, overview] = [this.offset, this.#passed, this.#coveredTo, this.#overview];
    const grid = this.#isDrawn ? this.#grid : undefined;
    for (let run = 0; run < length; run++) {
      const band = bandOf(periods[run]);
      const to = offset + ends[run];
      const counted = coveredTo[band];
      let from = offset + starts[run];
      overview.countRun(band, from);
      grid?.countRun(band, from - passed);
      if (to <= counted) continue;
      if (from < counted) from = counted;
      coveredTo[band] = to;
      if (kind !== "runs") from = offset + this.#markToLastUnknown(subject, band, from - offset, ends[run]);
      if (from === to) continue;
      overview.add(band, from, to);
      grid?.add(band, from - passed, to - passed);
    }
  }

  /** The name is only asked of a record that gets a map. */
  closeRecord(subject: Subject, name: () => string): void {
    const bounds = boundsIn(subject, this.regions);
    if (!this.#hasRuns) this.#span(bounds, Infinity);
    const [record, from, to] = [this.record, this.#from, this.#to];
    this.#reach(to);
    visitUnknown(subject, from, to, (start, end) => this.#mark(UNKNOWN, start, end));
    for (let at = 0; at <= bounds.length; at += 2)
      this.#mark(OUTSIDE, at > 0 ? bounds[at - 1] : from, bounds[at] ?? to);
    if (this.#isDrawn)
      this.#keep({ name: name(), record, offset: this.#passed, from, length: to - from, ...this.#grid.take() });
    this.record++;
    this.#passed += to - from;
    this.#hasRuns = this.#isDrawn = false;
  }

  finish(): Maps {
    const name = this.regions ? "All regions" : "All records";
    const overview = { name, offset: 0, from: 0, length: this.#passed, ...this.#overview.take() };
    while (overview.cells.length > this.limits.bytes / 3) coarsen(overview);
    return {
      overview,
      records: this.#kept.sort((a, b) => a.offset - b.offset),
      recordsWithRuns: this.#recordsWithRuns,
    };
  }

  /** Runs come by start, so none stands out further to the left than the first. */
  #span(bounds: ArrayLike<number>, firstStart: number): void {
    this.#to = bounds.length > 0 ? bounds[bounds.length - 1] : 0;
    this.#from = Math.min(bounds[0] ?? 0, firstStart);
  }

  #open(subject: Subject, firstStart: number): void {
    this.#hasRuns = true;
    this.#recordsWithRuns++;
    this.#span(boundsIn(subject, this.regions), firstStart);
    const length = this.#to - this.#from;
    this.#isDrawn = length > (this.#kept[this.limits.records - 1]?.length ?? 0);
    // A record's bins go with its share of the input so far.
    const share = (2 * MAX_BINS * length) / (this.#passed + length);
    const bins = Math.min(MAX_BINS, share, this.regions ? Infinity : length / LEAST_BIN_WIDTH);
    this.#bins = Math.max(LEAST_BINS, Math.floor(bins));
    this.#reach(this.#to);
  }

  #reach(to: number): void {
    this.#to = to;
    this.#overview.fit(this.offset + to, OVERVIEW_BINS);
    if (this.#isDrawn) this.#grid.fit(to - this.#from, this.#bins);
  }

  #mark(row: number, from: number, to: number): void {
    if (to <= from) return;
    this.#overview.add(row, this.offset + from, this.offset + to);
    if (this.#isDrawn) this.#grid.add(row, from - this.#from, to - this.#from);
  }

  /** Unknown symbols in a row are not covered. Returns where the last of them ends. */
  #markToLastUnknown(subject: Subject, band: number, from: number, to: number): number {
    visitUnknown(subject, from, to, (start, end) => {
      this.#mark(band, from, start);
      from = end;
    });
    return from;
  }

  #keep(track: Track): void {
    const kept = this.#kept;
    kept.splice(kept.findLastIndex(({ length }) => length >= track.length) + 1, 0, track);
    this.#bytes += track.cells.length;
    if (kept.length > this.limits.records) this.#bytes -= kept.pop()?.cells.length ?? 0;
    while (this.#bytes > this.limits.bytes) {
      const largest = kept.reduce((a, b) => (b.cells.length > a.cells.length ? b : a));
      this.#bytes -= largest.cells.length;
      coarsen(largest);
      this.#bytes += largest.cells.length;
    }
  }
}

function coarsen(track: Track): void {
  const writer = new CellWriter();
  readCells(track.cells, 2, (...cell) => writer.add(...cell));
  track.cells = writer.take();
  track.binWidth *= 2;
}
