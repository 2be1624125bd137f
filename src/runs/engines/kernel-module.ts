// Compiles the inlined kernel on first use.
import { KERNEL_BASE64 } from "./binary.js";

/** See kernel/index.ts. Addresses that the kernel returns are signed. */
export interface KernelExports {
  memory: WebAssembly.Memory;
  STARTS: WebAssembly.Global;
  ENDS: WebAssembly.Global;
  PERIODS: WebAssembly.Global;
  COLUMN_RUNS: WebAssembly.Global;
  TEXT_PADDING: WebAssembly.Global;
  COPIED: WebAssembly.Global;
  ROW_INPUT: WebAssembly.Global;
  ROW_BUFFER: WebAssembly.Global;
  ROWS_WRITTEN: WebAssembly.Global;
  TALLY: WebAssembly.Global;
  work: WebAssembly.Global;
  textBase(): number;
  configure(blockShift: number, windowCells: number, batchRuns: number): void;
  readFilter(): void;
  openText(start: number, end: number, lastStart: number, free: number): void;
  startLongPeriods(budget: number): void;
  startOrder(reversed: boolean): void;
  advanceOrder(blocks: number): number;
  addLongRun(start: number, end: number, period: number, isKept: boolean): void;
  seek(from: number, to: number, zero: number): void;
  nextBatch(): number;
  copyLetters(at: number, end: number, out: number): number;
  startRows(maxPeriod: number, maxLength: number, classifies: boolean): void;
  writeRows(from: number, to: number, zero: number): number;
  setLetters(letters: number): void;
  skipLetters(at: number, end: number, inside: boolean): number;
}

/** See kernel/host.ts. */
export type KernelHost = {
  shortestKept(period: number): number;
  outOfMemory(): never;
};

let compiled: WebAssembly.Module | null | undefined;
let hasRun = false;

/** A content security policy, an edge runtime or an old processor can refuse the kernel. */
export function kernelAvailable(): boolean {
  if (compiled === undefined) {
    try {
      const text = atob(KERNEL_BASE64);
      const bytes = new Uint8Array(text.length);
      for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
      compiled = new WebAssembly.Module(bytes);
    } catch {
      compiled = null;
    }
  }
  return compiled !== null;
}

/** Nothing where the kernel is refused, or its address space is, as under `ulimit -v`. */
export function instantiateKernel(host: KernelHost): KernelExports | undefined {
  if (!kernelAvailable()) return undefined;
  try {
    const { exports } = new WebAssembly.Instance(compiled as WebAssembly.Module, { host });
    hasRun = true;
    return exports as unknown as KernelExports;
  } catch {
    // Failing is slow, so it is not tried again unless it has worked before.
    if (!hasRun) compiled = null;
    return undefined;
  }
}
