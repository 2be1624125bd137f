// How far a scan has come, in the bytes of its files as they are stored.
import type { RecordBatch } from "../inputs/sequences/record-batch.js";
import type { Source } from "./source.js";

export interface Progress {
  /** Of the files as they are stored. Nothing if a pipe is among them. */
  totalBytes: number | undefined;
  doneBytes: number;
  symbols: number;
  /** The input at hand. */
  file?: string;
  /** It is a text that has been read whole, and is being worked on. */
  isLoaded?: boolean;
}

/** Keeps a `Progress` up to date. Reading runs ahead of scanning, so bytes count as done at the pace of the scan. */
export class Meter {
  /** Of the earlier files. */
  #before = { bytes: 0, symbols: 0 };
  #readBytes = 0;
  /** The batch at hand, known by the residues before it, and the bytes that it stands for. */
  #batch = { residuesBefore: -1, from: 0, to: 0 };

  constructor(readonly progress: Progress) {}

  /** Returns their size, unless a pipe is among them. */
  expect(sources: Source[]): number | undefined {
    const total = sources.reduce((sum, source) => sum + source.size(), 0);
    this.progress.totalBytes = Number.isNaN(total) ? undefined : total;
    return this.progress.totalBytes;
  }

  startFile(file: string): void {
    this.#before = { bytes: this.#readBytes, symbols: this.progress.symbols };
    this.#batch.residuesBefore = -1;
    this.progress.file = file;
    this.progress.isLoaded = false;
  }

  /** This many bytes of the file have been read. */
  readonly onRead = (bytes: number): void => {
    this.#readBytes = this.#before.bytes + bytes;
  };

  /** The batch has been scanned up to this offset. */
  readonly onScanned = (batch: RecordBatch, offset: number): void => {
    const { residuesBefore, residueCount } = batch;
    const { progress } = this;
    const scanned = batch.residuesUpTo(offset);
    const symbols = this.#before.symbols + residuesBefore + scanned;
    if (symbols <= progress.symbols) return;
    if (this.#batch.residuesBefore !== residuesBefore) {
      this.#batch = { residuesBefore, from: progress.doneBytes, to: this.#readBytes };
    }
    const { from, to } = this.#batch;
    progress.doneBytes = from + ((to - from) * scanned) / residueCount;
    progress.symbols = symbols;
  };

  /** What a text that is about to be scanned reports to. */
  forText(): (share: number, symbols: number) => void {
    const { progress } = this;
    const from = progress.doneBytes;
    return (share, symbols) => {
      progress.doneBytes = from + share * (this.#readBytes - from);
      progress.symbols = this.#before.symbols + symbols;
      progress.isLoaded = true;
    };
  }
}
