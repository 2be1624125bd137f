// Maps of position against period, gathered as the runs stream by: one of all records end to end, and one
// for each of the longest records. The playground runs this in the browser.
import type { RunColumns } from "../../runs/engines/columns.js";
import { BANDS, bandOf } from "./bands.js";
import { CellWriter, MAX_BINS, readCells } from "./cells.js";
import { Grid } from "./grid.js";

export interface Track<Cells = Uint8Array> {
  name: string;
  /** Where it starts among all records end to end. */
  offset: number;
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
  /** Of the current record. */
  offset = 0;
  readonly #overview = new Grid();
  readonly #record = new Grid();
  /** The longest first. */
  readonly #kept: Track[] = [];
  /** Per band, the furthest end so far among all records end to end. */
  readonly #coveredTo = new Float64Array(BANDS);
  #bytes = 0;
  #recordsWithRuns = 0;
  #hasRuns = false;
  #isDrawn = false;

  constructor(readonly limits = LIMITS) {}

  /** Takes runs of the current record, whose length this is. */
  add(recordLength: number, { length, starts, ends, periods }: RunColumns): void {
    if (length > 0 && !this.#hasRuns) this.#open(recordLength);
    const [offset, coveredTo, overview] = [this.offset, this.#coveredTo, this.#overview];
    const record = this.#isDrawn ? this.#record : undefined;
    for (let run = 0; run < length; run++) {
      const band = bandOf(periods[run]);
      const to = offset + ends[run];
      const counted = coveredTo[band];
      if (to <= counted) continue;
      let from = offset + starts[run];
      if (from < counted) from = counted;
      coveredTo[band] = to;
      overview.add(band, from, to);
      record?.add(band, from - offset, to - offset);
    }
  }

  /** The name is only asked of a record that gets a map. */
  closeRecord(length: number, name: () => string): void {
    if (this.#isDrawn) this.#keep({ name: name(), offset: this.offset, length, ...this.#record.take() });
    this.offset += length;
    this.#hasRuns = this.#isDrawn = false;
  }

  finish(): Maps {
    this.#overview.fit(this.offset, OVERVIEW_BINS);
    const overview = { name: "All records", offset: 0, length: this.offset, ...this.#overview.take() };
    while (overview.cells.length > this.limits.bytes / 3) coarsen(overview);
    return {
      overview,
      records: this.#kept.sort((a, b) => a.offset - b.offset),
      recordsWithRuns: this.#recordsWithRuns,
    };
  }

  #open(length: number): void {
    this.#hasRuns = true;
    this.#recordsWithRuns++;
    this.#overview.fit(this.offset + length, OVERVIEW_BINS);
    this.#isDrawn = length > (this.#kept[this.limits.records - 1]?.length ?? 0);
    if (!this.#isDrawn) return;
    // A record's bins go with its share of the input so far.
    const bins = Math.min(MAX_BINS, (2 * MAX_BINS * length) / (this.offset + length), length / LEAST_BIN_WIDTH);
    this.#record.fit(length, Math.max(LEAST_BINS, Math.floor(bins)));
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
  readCells(track.cells, 2, (band, bin, covered) => writer.add(band, bin, covered));
  track.cells = writer.take();
  track.binWidth *= 2;
}
