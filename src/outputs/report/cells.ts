// The cells of a map that are not empty, by band and then bin. Each is three numbers at seven bits a byte:
// the step from the cell before, the covered symbols, and the runs that start there.
import { joined } from "../../bytes/chunks.js";
import { FIRST_ROW } from "./bands.js";

/** No map has more bins. */
export const MAX_BINS = 2 ** 14;

export class CellWriter {
  #bytes = new Uint8Array(256);
  #length = 0;
  #place = 0;

  add(band: number, bin: number, covered: number, runs: number): void {
    if (this.#length + 24 > this.#bytes.length) this.#bytes = joined([this.#bytes], 2 * this.#bytes.length);
    const place = (band - FIRST_ROW) * MAX_BINS + bin;
    this.#number(place - this.#place);
    this.#number(covered);
    this.#number(runs);
    this.#place = place;
  }

  /** Returns the cells so far, and starts again. */
  take(): Uint8Array {
    const cells = this.#bytes.slice(0, this.#length);
    this.#length = this.#place = 0;
    return cells;
  }

  #number(value: number): void {
    for (; value >= 128; value = Math.floor(value / 128)) this.#bytes[this.#length++] = 128 | (value & 127);
    this.#bytes[this.#length++] = value;
  }
}

export type CellVisitor = (band: number, bin: number, covered: number, runs: number) => void;

/** Visits the cells of the map whose bins are `merged` times as wide. */
export function readCells(cells: Uint8Array, merged: number, visit: CellVisitor): void {
  let at = 0;
  function number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      value += scale * (cells[at] & 127);
      if (cells[at++] < 128) return value;
    }
  }
  let [place, band, bin, covered, runs] = [0, 0, 0, 0, 0];
  while (at < cells.length) {
    place += number();
    const nextBand = FIRST_ROW + Math.floor(place / MAX_BINS);
    const nextBin = Math.floor((place % MAX_BINS) / merged);
    if (covered > 0 && (nextBand !== band || nextBin !== bin)) {
      visit(band, bin, covered, runs);
      covered = runs = 0;
    }
    band = nextBand;
    bin = nextBin;
    covered += number();
    runs += number();
  }
  if (covered > 0) visit(band, bin, covered, runs);
}
