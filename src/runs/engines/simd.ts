// The SIMD engine: a text in a kernel of its own for as long as its runs are being read.

import type { RunColumns } from "./columns.js";
import type { Filter } from "./filter.js";
import { Kernel } from "./kernel.js";
import { RealignedSource } from "./realigned.js";
import type { RunSource } from "./source.js";
import { wholeSymbols } from "./wide.js";

/** WebAssembly memory never shrinks, so an idle kernel that has grown past this is left to the collector. */
const MAX_IDLE_BYTES = 16 * 2 ** 20;

let idle: Kernel | undefined;
let idleAndLarge: WeakRef<Kernel> | undefined;

/** Reuses a kernel where it can: memory costs more to touch for the first time than to scan. */
export function acquireKernel(): Kernel | undefined {
  const kernel = idle ?? idleAndLarge?.deref() ?? Kernel.create();
  if (idle) idle = undefined;
  else idleAndLarge = undefined;
  return kernel;
}

export function releaseKernel(kernel: Kernel): void {
  if (kernel.bytes.length <= MAX_IDLE_BYTES) idle = kernel;
  else idleAndLarge = new WeakRef(kernel);
}

class KernelSource implements RunSource {
  constructor(
    readonly kernel: Kernel,
    readonly byteLength: number,
  ) {
    kernel.open(0, byteLength, byteLength);
    kernel.findLongRuns();
    this.rewind();
  }

  next(): RunColumns | undefined {
    return this.kernel.next();
  }

  rewind(): void {
    this.kernel.seek(0, this.byteLength, 0);
  }

  close(): void {
    releaseKernel(this.kernel);
  }
}

/** The runs of the `length` symbols at the start of the kernel's bytes. */
export function simdSource(kernel: Kernel, length: number, symbolBytes: number, filter: Filter): RunSource {
  kernel.setFilter(filter, symbolBytes, true);
  const bytes = new KernelSource(kernel, length * symbolBytes);
  return symbolBytes === 1 ? bytes : new RealignedSource(bytes, wholeSymbols(symbolBytes), filter);
}
