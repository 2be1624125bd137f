// Covered symbols and runs per band of periods and bin of positions, while they are being counted.
import { BANDS, FIRST_ROW } from "./bands.js";
import { CellWriter, MAX_BINS } from "./cells.js";

/** No power of two, so that one bin of all the bands does not fall into one set of the cache. */
const ROW = MAX_BINS + 8;

export class Grid {
  /** A power of two, so that its inverse is exact. */
  #binWidth = 1;
  #inverse = 1;
  #bins = 0;
  #rows = 0;
  readonly #covered = new Float64Array((BANDS - FIRST_ROW) * ROW);
  readonly #runs = new Uint32Array((BANDS - FIRST_ROW) * ROW);
  readonly #writer = new CellWriter();

  /** Widens the bins until this many hold `length` positions. */
  fit(length: number, bins: number): void {
    while (length > bins * this.#binWidth) this.#mergePairs();
    this.#bins = Math.ceil(length * this.#inverse);
  }

  /** The stretches of one band must not overlap. That also bounds the bins that all of them cross. */
  add(band: number, from: number, to: number): void {
    const row = band - FIRST_ROW;
    if (row >= this.#rows) this.#rows = row + 1;
    const bin = (from * this.#inverse) | 0;
    let cell = row * ROW + bin;
    for (let edge = (bin + 1) * this.#binWidth; edge < to; edge += this.#binWidth) {
      this.#covered[cell++] += edge - from;
      from = edge;
    }
    this.#covered[cell] += to - from;
  }

  /** Its start must also be covered, or its cell counts as empty. */
  countRun(band: number, start: number): void {
    this.#runs[(band - FIRST_ROW) * ROW + ((start * this.#inverse) | 0)]++;
  }

  /** Returns the cells so far, and starts again. */
  take(): { binWidth: number; cells: Uint8Array } {
    const [covered, bins, binWidth] = [this.#covered, this.#bins, this.#binWidth];
    for (let row = 0; row < this.#rows; row++) {
      for (let bin = 0, cell = row * ROW; bin < bins; bin++, cell++) {
        if (covered[cell] === 0) continue;
        this.#writer.add(FIRST_ROW + row, bin, covered[cell], this.#runs[cell]);
        covered[cell] = this.#runs[cell] = 0;
      }
    }
    this.#rows = this.#bins = 0;
    this.#binWidth = this.#inverse = 1;
    return { binWidth, cells: this.#writer.take() };
  }

  #mergePairs(): void {
    const [covered, runs] = [this.#covered, this.#runs];
    for (let row = 0; row < this.#rows * ROW; row += ROW) {
      for (let bin = 1; bin < this.#bins; bin++) {
        covered[row + (bin >> 1)] += covered[row + bin];
        runs[row + (bin >> 1)] += runs[row + bin];
        covered[row + bin] = runs[row + bin] = 0;
      }
    }
    this.#bins = Math.ceil(this.#bins / 2);
    this.#binWidth *= 2;
    this.#inverse /= 2;
  }
}
