// The chain of previous smaller suffixes, as a stack that grows in the arena.
import { allocate } from "./arena";

@unmanaged
export class Link {
  position: u32;
  /** The common prefix with the previous smaller suffix. */
  extension: u32;
  /** How many jumped-over roots stand on the chain below this one, `period` apart. */
  implied: u32;
  period: u32;
  below: Link;
  /** Kept after a pop, to be used again. */
  above: Link | null;
}

/** Under every link, and itself no position. */
export const FLOOR = <u32>memory.data(<i32>offsetof<Link>(), 16);

/** For when the arena that held the links has been reset. */
export function forgetLinks(): void {
  changetype<Link>(FLOOR).above = null;
}

// @inline
export function push(top: Link, position: u32, extension: u32): Link {
  const spare = top.above;
  const link = spare ? spare : newLink(top);
  link.position = position;
  link.extension = extension;
  link.implied = 0;
  return link;
}

// @inline
export function pop(top: Link): Link {
  if (!top.implied) return top.below;
  popImplied(top, 1);
  return top;
}

/** Makes `top` the implied root that stands `count` below it. */
// @inline
export function popImplied(top: Link, count: u32): void {
  top.implied -= count;
  top.position -= count * top.period;
  top.extension += count * top.period;
}

function newLink(below: Link): Link {
  const link = changetype<Link>(allocate(offsetof<Link>()));
  link.below = below;
  link.above = null;
  below.above = link;
  return link;
}
