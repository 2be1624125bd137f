// Algorithm 2 of the paper, interleaved with finding the next smaller suffixes: O(n) comparisons.
// `nextSmaller` is its nss, `rightExtension` its R-LCE, `windowEnd` its c and `shift` its d.
import type { Direction, Order } from "./order.js";

const NONE = -1;
export const LINK_BYTES_PER_SYMBOL = 16;

/** For each position, the nearest smaller suffix on either side and the prefix shared with it. */
export class SuffixLinks {
  /** The text's length where there is none. */
  readonly nextSmaller: Int32Array;
  readonly rightExtension: Int32Array;
  /** NONE where there is none. */
  readonly previousSmaller: Int32Array;
  readonly previousExtension: Int32Array;

  /** `memory` holds at least LINK_BYTES_PER_SYMBOL × `length` bytes, in any state. */
  constructor(
    readonly length: number,
    memory: ArrayBuffer,
  ) {
    const array = (index: number) => new Int32Array(memory, 4 * index * length, length);
    this.nextSmaller = array(0);
    this.rightExtension = array(1);
    this.previousSmaller = array(2);
    this.previousExtension = array(3);
  }
}

/**
 * Goes left to right along the chain of previous smaller suffixes. Each new position pops the larger
 * suffixes off the chain, and is their next smaller one.
 */
export function linkSuffixes(links: SuffixLinks, order: Order, direction: Direction): void {
  const { length, nextSmaller, rightExtension, previousSmaller, previousExtension } = links;
  // The text up to `windowEnd` repeats what stands `shift` before it, back to where that scan began.
  let windowEnd = 0;
  let shift = 0;
  nextSmaller.fill(length);

  for (let right = 0; right < length; right++) {
    let left = right - 1;
    let extension = 0;

    while (left !== NONE) {
      if (right + extension < windowEnd) {
        // Copy the extension of the pair one shift back if it ends inside the window, else skip to its end.
        let earlier = length;
        if (nextSmaller[left - shift] === right - shift) earlier = rightExtension[left - shift];
        else if (previousSmaller[right - shift] === left - shift) earlier = previousExtension[right - shift];
        extension = Math.min(earlier, windowEnd - right);
      }
      let sign = -1;
      for (; right + extension < length; extension++) {
        sign = order(right + extension, left + extension);
        if (sign !== 0) break;
        sign = -1;
      }
      if (right + extension >= windowEnd) {
        windowEnd = right + extension;
        shift = right - left;
      }
      if (sign * direction > 0) break;

      // Pop `left`, and with it every suffix that shares more with it than `right` does.
      let shared: number;
      do {
        nextSmaller[left] = right;
        rightExtension[left] = extension;
        shared = previousExtension[left];
        left = previousSmaller[left];
      } while (shared > extension && left !== NONE);
      if (shared < extension) {
        extension = shared;
        break;
      }
    }

    previousSmaller[right] = left;
    previousExtension[right] = extension;
  }
}
