// Compiles the inlined kernel on first use.
import { KERNEL_BASE64 } from "./binary.js";

/** See kernel/index.ts. Addresses that the kernel returns are signed, so negative above 2 GiB. */
export interface KernelExports {
  memory: WebAssembly.Memory;
  STARTS: WebAssembly.Global;
  ENDS: WebAssembly.Global;
  PERIODS: WebAssembly.Global;
  COLUMN_RUNS: WebAssembly.Global;
  TEXT_PADDING: WebAssembly.Global;
  MAX_SHORT_PERIOD: WebAssembly.Global;
  minLongPeriod: WebAssembly.Global;
  LOOSE: WebAssembly.Global;
  MAX_LOOSE: WebAssembly.Global;
  RESULTS: WebAssembly.Global;
  ROW_INPUT: WebAssembly.Global;
  ROW_BUFFER: WebAssembly.Global;
  ROWS_WRITTEN: WebAssembly.Global;
  TALLY: WebAssembly.Global;
  work: WebAssembly.Global;
  textBase(): number;
  configure(blockShift: number, windowCells: number, batchRuns: number): void;
  boundPeriods(longest: number): void;
  readFilter(): void;
  openText(start: number, end: number, lastStart: number, free: number): void;
  startLongPeriods(budget: number): void;
  startOrder(reversed: boolean): void;
  advanceOrder(stop: number): void;
  surveyPart(from: number, to: number, isCutAtStart: boolean, isCutAtEnd: boolean): number;
  chainLoose(from: number, to: number, count: number): number;
  addLongRun(start: number, end: number, period: number, isKept: boolean): void;
  seek(from: number, to: number, zero: number): void;
  nextBatch(): number;
  copyResidues(at: number, end: number, out: number): number;
  rewriteResidues(at: number, end: number, count: number, keep: number, set: number): number;
  startRows(maxPeriod: number, maxLength: number, classifies: boolean): void;
  writeRows(starts: number, ends: number, periods: number, from: number, to: number, zero: number): number;
  writeMergedRows(from: number, to: number, zero: number): number;
  countLetters(at: number, end: number): number;
  keepRunsOfLetters(count: number): number;
  setLetters(letters: number): void;
  skipLetters(at: number, end: number, inside: boolean): number;
}

/** See kernel/host.ts. */
export type KernelHost = {
  shortestKept(period: number): number;
  keepsAllFrom(period: number): boolean;
  outOfMemory(): never;
};

export function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Node 20's atob is slow.
  if (typeof Buffer === "function") return Buffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** A content security policy, an edge runtime or an old processor can refuse WebAssembly. */
export class LazyModule {
  /** Null once it has been refused. A thread may be given one that another has compiled. */
  compiled: WebAssembly.Module | null | undefined;
  #hasRun = false;

  constructor(readonly bytes: () => Uint8Array<ArrayBuffer>) {}

  compile(): WebAssembly.Module | null {
    try {
      if (this.compiled === undefined) this.compiled = new WebAssembly.Module(this.bytes());
    } catch {
      this.compiled = null;
    }
    return this.compiled;
  }

  /** Nothing where the module is refused, or its address space is, as under `ulimit -v`. */
  instantiate<Exports>(host: WebAssembly.ModuleImports): Exports | undefined {
    const module = this.compile();
    try {
      const instance = module && new WebAssembly.Instance(module, { host });
      this.#hasRun = true;
      return instance?.exports as Exports | undefined;
    } catch {
      // Failing is slow, so it is not tried again unless it has worked before.
      if (!this.#hasRun) this.compiled = null;
      return undefined;
    }
  }
}

export const kernelModule = new LazyModule(() => decodeBase64(KERNEL_BASE64));
