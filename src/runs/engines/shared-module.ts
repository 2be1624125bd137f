// The kernel with a memory that other threads can read and write. Only that declaration differs.
import { joined } from "../../bytes/chunks.js";
import { kernelModule, LazyModule } from "./kernel-module.js";

const FIRST_SECTION = 8;
const MEMORY_SECTION = 5;
/** Flags for a shared memory, which must state its maximum: here 65,536 pages. */
const [SHARED, MAXIMUM] = [3, [0x80, 0x80, 0x04]];

export const sharedKernelModule = new LazyModule(() => {
  const bytes = kernelModule.bytes();
  let at = FIRST_SECTION;
  while (bytes[at++] !== MEMORY_SECTION) {
    let [size, shift] = [0, 0];
    do size |= (bytes[at] & 0x7f) << (7 * shift++);
    while (bytes[at++] & 0x80);
    at += size;
  }
  // The section's size, one memory, no flags, and its initial pages.
  const end = at + 1 + bytes[at];
  const section = [1, SHARED, ...bytes.subarray(at + 3, end), ...MAXIMUM];
  return joined([bytes.subarray(0, at), Uint8Array.of(section.length, ...section), bytes.subarray(end)]);
});
