// An engine's loops together with views of their memory.
import { EDIT_ROWS, EDITS, MAX_EDITS, TEXT, TEXT_PADDING } from "../../../kernel/approximate/layout.js";
import { decodeBase64, LazyModule } from "../../runs/engines/kernel-module.js";
import type { Settings } from "../settings.js";
import { KERNEL_BASE64 } from "./binary.js";
import { type Loops, PAGE_BYTES } from "./loops.js";
import { PlainLoops } from "./plain.js";

const kernelModule = new LazyModule(() => decodeBase64(KERNEL_BASE64));

export class Heap {
  bytes = new Uint8Array(0);
  words = new Int32Array(0);
  edits = this.words;
  editRows = this.words;

  constructor(readonly loops: Loops) {
    this.reserveText(0);
  }

  /** May replace the views. */
  reserveText(length: number): void {
    const { memory } = this.loops;
    const needed = TEXT + length + TEXT_PADDING;
    if (needed <= this.bytes.length) return;
    memory.grow(Math.ceil((needed - memory.buffer.byteLength) / PAGE_BYTES));
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.edits = new Int32Array(memory.buffer, EDITS, MAX_EDITS);
    this.editRows = new Int32Array(memory.buffer, EDIT_ROWS, MAX_EDITS);
  }
}

export function createHeap(engine: Settings["engine"]): Heap {
  const simd = engine === "portable" ? undefined : kernelModule.instantiate<Loops>({});
  if (!simd && engine === "simd") {
    throw new RangeError('engine "simd" cannot serve: WebAssembly with SIMD is not available here');
  }
  return new Heap(simd ?? new PlainLoops());
}
