// Memory past the text, for what grows with it. Everything is freed at once.
import { outOfMemory } from "../host";

const PAGE_SHIFT = 16;
/** The last page stays unused, so that no address wraps. */
const MAX_PAGES: u64 = 65535;
const PAGES_PER_GROWTH: u64 = 64;

let unused: u32 = 0;

export function resetArena(start: u32): void {
  unused = start;
}

// @inline
export function allocate(size: u32): u32 {
  const start = unused;
  const pages = ((<u64>start + size) >> PAGE_SHIFT) + 1;
  if (pages > <u64>memory.size()) grow(pages);
  unused += size;
  return start;
}

function grow(pages: u64): void {
  const target = min(pages + PAGES_PER_GROWTH, MAX_PAGES);
  if (pages > target || memory.grow(<i32>target - memory.size()) < 0) outOfMemory();
}
