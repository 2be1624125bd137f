// One instance of the SIMD kernel: its memory, and its steps in the order in which they are called.

import { MAX_PORTABLE_LENGTH } from "../../lyndon/order.js";
import type { RunColumns } from "./columns.js";
import { type Filter, KEEP_ALL, longestPeriodKept, sameFilter, shortestKept } from "./filter.js";
import { type KernelExports, type KernelHost, kernelModule } from "./kernel-module.js";
import { PortableSource } from "./portable.js";
import { shortestKeptInBytes } from "./wide.js";

/** What WebAssembly's 4 GiB hold, with room for the kernel's own use. */
export const MAX_KERNEL_BYTES = 4_000_000_000;

const PAGE_BYTES = 65536;
const NEVER = 2 ** 32 - 1;
const MIN_BLOCKS_TO_PROBE = 32;
/** Per byte. Real texts have far fewer. */
const DENSE_MEDIUM_RUNS = 1 / 32;

const TALLIED = [
  "samplesChained",
  "samplesThinned",
  "bytesJumped",
  "bytesReplayed",
  "bytesByBreaks",
  "pairings",
  "mediumCandidates",
  "runsFiled",
] as const;

/** Tests shrink these, so that short texts cross every seam and take every fallback. */
export interface Tuning {
  /** A block is 2 to this power bytes, at most 8192. */
  blockShift: number;
  /** A power of two up to 16. Periods from 32 × (windowCells + 1) on are long. */
  windowCells: number;
  /** A batch ends with the block in which it reaches this many runs; at most 4096. */
  batchRuns: number;
  /** Long periods go to the portable engine once this many bytes per byte of text have been compared. */
  workPerByte: number;
  /** A longer text cannot go to the portable engine, so it has no budget. */
  maxPortableBytes: number;
}

export const TUNED: Tuning = {
  blockShift: 13,
  windowCells: 16,
  batchRuns: 2048,
  workPerByte: 256,
  maxPortableBytes: MAX_PORTABLE_LENGTH,
};

export class Kernel {
  /** The caller's bytes. `reserve` and `open` may replace this view. */
  bytes: Uint8Array = new Uint8Array(0);
  /** For a text in parts. That of a whole text may be greater. */
  readonly minLongPeriod: number;
  readonly exports: KernelExports;
  /** The address of `bytes`. */
  readonly base: number;
  readonly #tuning: Tuning;
  readonly #padding: number;
  #batch!: RunColumns;
  #filter = KEEP_ALL;
  #symbolBytes = 1;
  #longestPeriod = Infinity;
  #isWhole = false;
  /** Under the present filter. */
  #minLongPeriod: number;
  #start = 0;
  #end = 0;
  #free = 0;

  /** Nothing where WebAssembly is refused. */
  static create(tuning = TUNED, module = kernelModule): Kernel | undefined {
    const exports = module.instantiate<KernelExports>({
      shortestKept: (period): number => Math.min((kernel as Kernel).#shortestKept(period), NEVER),
      keepsAllFrom: (period): boolean => (kernel as Kernel).#keepsAllFrom(period),
      outOfMemory: () => {
        throw new RangeError("input has more long repeats than WebAssembly's memory can hold beside it");
      },
    } satisfies KernelHost);
    const kernel = exports && new Kernel(exports, tuning);
    exports?.readFilter();
    return kernel;
  }

  private constructor(exports: KernelExports, tuning: Tuning) {
    this.exports = exports;
    this.base = exports.textBase();
    this.#tuning = tuning;
    this.#padding = exports.TEXT_PADDING.value;
    exports.configure(tuning.blockShift, tuning.windowCells, tuning.batchRuns);
    this.minLongPeriod = exports.minLongPeriod.value;
    this.#minLongPeriod = this.minLongPeriod;
    this.#refreshViews();
  }

  /** Makes `bytes` at least this long, and keeps what it holds. Pages cost nothing until they are touched. */
  reserve(length: number): Uint8Array {
    const missing = length - this.bytes.length;
    if (missing > 0) {
      // Growing is slow enough to do in large steps.
      const step = Math.max(missing, Math.min(this.bytes.length / 2, MAX_KERNEL_BYTES - this.bytes.length));
      this.exports.memory.grow(Math.ceil(step / PAGE_BYTES));
      this.#refreshViews(true);
    }
    return this.bytes;
  }

  /**
   * With symbols of several bytes, runs of bytes are kept where they may give a run that the filter keeps. If no other
   * kernel has a part of the text, this one may make more periods medium.
   */
  setFilter(filter: Filter, symbolBytes = 1, isWhole = false): void {
    if (sameFilter(filter, this.#filter) && symbolBytes === this.#symbolBytes && isWhole === this.#isWhole) return;
    this.#isWhole = isWhole;
    this.#filter = filter;
    this.#symbolBytes = symbolBytes;
    this.#longestPeriod = longestPeriodKept(filter) * symbolBytes;
    this.exports.boundPeriods(isWhole ? Math.min(this.#longestPeriod, NEVER) : NEVER);
    this.#minLongPeriod = this.exports.minLongPeriod.value;
    this.exports.readFilter();
  }

  /** Makes a range of `bytes` the text. No run will be asked for from `lastStart` on. Bytes from `free` on are lost. */
  open(start: number, end: number, free: number, lastStart = end): void {
    const { base } = this;
    this.#start = start;
    this.#end = end;
    this.#free = free;
    this.exports.openText(base + start, base + end, base + lastStart, base + free);
  }

  /** In place of `findLongRuns`: runs that are already known, counted from `zero`. */
  addLongRuns({ length, starts, ends, periods }: RunColumns, zero: number): void {
    const address = this.base + zero;
    for (let run = 0; run < length; run++) {
      this.exports.addLongRun(address + starts[run], address + ends[run], periods[run], true);
    }
    this.#refreshViews();
  }

  get keepsLongRuns(): boolean {
    return this.#longestPeriod >= this.#minLongPeriod;
  }

  /** Whether the filter and the length of the open text allow a long run. */
  get mayHaveLongRuns(): boolean {
    return this.keepsLongRuns && this.#end - this.#start >= 2 * this.#minLongPeriod;
  }

  findLongRuns(): void {
    if (!this.mayHaveLongRuns && !this.#needsEchoes()) return;
    this.startLongRuns();
    for (const reversed of [false, true]) {
      this.startOrder(reversed);
      this.chainUpTo(this.#end);
    }
    this.finishLongRuns();
  }

  // The long step in parts: `startLongRuns`, then for each order `startOrder` and a `surveyPart`, or the parts from left
  // to right by `chainLoose` or `chainUpTo`, and at last `finishLongRuns`. kernel/runs/parts.ts has the idea.

  startLongRuns(): void {
    this.exports.startLongPeriods(this.#budget);
  }

  startOrder(reversed: boolean): void {
    this.exports.startOrder(reversed);
  }

  /** The samples that the part leaves loose, counted from `zero`. Nothing if it cannot be settled alone. */
  surveyPart(
    from: number,
    to: number,
    zero: number,
    isCutAtStart: boolean,
    isCutAtEnd: boolean,
  ): Uint32Array | undefined {
    const count = this.exports.surveyPart(this.base + from, this.base + to, isCutAtStart, isCutAtEnd);
    this.#refreshViews();
    return count < 0 ? undefined : this.#loose.subarray(0, count).map((address) => address - this.base - zero);
  }

  /** Returns false, and does nothing, if the chain has jumped into the part. */
  chainLoose(from: number, to: number, zero: number, loose: Uint32Array): boolean {
    this.#loose.set(loose.map((position) => this.base + zero + position));
    return this.exports.chainLoose(this.base + from, this.base + to, loose.length) !== 0;
  }

  chainUpTo(end: number): void {
    this.exports.advanceOrder(this.base + end);
    this.#refreshViews();
  }

  get #loose(): Uint32Array {
    const { memory, LOOSE, MAX_LOOSE } = this.exports;
    return new Uint32Array(memory.buffer, LOOSE.value, MAX_LOOSE.value);
  }

  finishLongRuns(): void {
    this.#refreshViews();
    if (this.work > this.#budget) this.#findLongRunsPortably();
  }

  get #budget(): number {
    const length = this.#end - this.#start;
    return length > this.#tuning.maxPortableBytes ? Infinity : this.#tuning.workPerByte * length;
  }

  /** Bytes compared in the last search for long runs. */
  get work(): number {
    return this.exports.work.value;
  }

  /** Totals since the kernel was created. See kernel/runs/tally.ts. */
  get tally(): Record<(typeof TALLIED)[number], number> {
    const { memory, TALLY } = this.exports;
    const totals = new Float64Array(memory.buffer, TALLY.value, TALLIED.length);
    return Object.fromEntries(TALLIED.map((name, index) => [name, totals[index]])) as Kernel["tally"];
  }

  /** Batches will hold the runs that start from `from` up to `to`, counted from `zero`. */
  seek(from: number, to: number, zero: number): void {
    this.exports.seek(this.base + from, this.base + to, this.base + zero);
  }

  next(): RunColumns | undefined {
    const length = this.exports.nextBatch();
    this.#batch.length = length;
    return length > 0 ? this.#batch : undefined;
  }

  /** Drops from the last batch the runs that have another letter than those which the kernel was last given. */
  keepRunsOfLetters(): RunColumns {
    this.#batch.length = this.exports.keepRunsOfLetters(this.#batch.length);
    return this.#batch;
  }

  /** Where medium runs are dense, replaying them saves more than finding long runs costs, even if none is kept. */
  #needsEchoes(): boolean {
    const blockBytes = 2 ** this.#tuning.blockShift;
    const length = this.#end - this.#start;
    if (length < MIN_BLOCKS_TO_PROBE * blockBytes) return false;
    const middle = this.#start + Math.floor(length / 2);
    this.seek(middle, middle + blockBytes, this.#start);
    const maxShortPeriod = this.exports.MAX_SHORT_PERIOD.value;
    let medium = 0;
    for (let runs = this.next(); runs; runs = this.next()) {
      for (let run = 0; run < runs.length; run++) if (runs.periods[run] > maxShortPeriod) medium++;
    }
    return medium > DENSE_MEDIUM_RUNS * blockBytes;
  }

  #findLongRunsPortably(): void {
    this.open(this.#start, this.#end, this.#free);
    const text = this.bytes.subarray(this.#start, this.#end);
    const shortest = (period: number) => (period < this.#minLongPeriod ? Infinity : this.#shortestKept(period));
    const source = new PortableSource(text.length, (left, right) => text[left] - text[right], shortest);
    for (let runs = source.next(); runs; runs = source.next()) this.addLongRuns(runs, this.#start);
  }

  #keepsAllFrom(period: number): boolean {
    const hasNoBound = this.#longestPeriod === Infinity && this.#symbolBytes === 1;
    return hasNoBound && this.#shortestKept(period) === 2 * period;
  }

  #shortestKept(period: number): number {
    if (this.#symbolBytes === 1) return shortestKept(this.#filter, period);
    return shortestKeptInBytes(this.#filter, period, this.#symbolBytes);
  }

  /** Growing a memory that is not shared detaches every view of it, which leaves them empty. It never shrinks. */
  #refreshViews(hasGrown = this.bytes.length === 0): void {
    const { memory, STARTS, ENDS, PERIODS, COLUMN_RUNS } = this.exports;
    if (!hasGrown) return;
    const missing = this.base + this.#padding + 1 - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    const column = (address: WebAssembly.Global) => new Uint32Array(memory.buffer, address.value, COLUMN_RUNS.value);
    this.bytes = new Uint8Array(memory.buffer, this.base, memory.buffer.byteLength - this.base - this.#padding);
    this.#batch = { length: 0, starts: column(STARTS), ends: column(ENDS), periods: column(PERIODS) };
  }
}
