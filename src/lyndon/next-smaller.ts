// Algorithm 2 of the paper, interleaved with finding the next smaller suffixes: O(n) comparisons.
// `nextSmaller` is its nss, `rightExtension` its R-LCE, `windowEnd` its c and `shift` its d.
import type { Direction, Order } from "./order.js";

const NONE = -1;
export const LINK_BYTES_PER_SYMBOL = 16;

/** For each position, the nearest smaller suffix on either side and the prefix shared with it. */
export class SuffixLinks {
  /** The text's length where there is none. */
  readonly nextSmaller: Int32Array;
  /** 0 where there is none. */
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
  const { nextSmaller, rightExtension, previousSmaller, previousExtension } = links;
  // `| 0` spares V8 its checks for overflow: positions fit 31 bits.
  const length = links.length | 0;
  const isReversed = direction < 0;
  // The text up to `windowEnd` repeats what stands `shift` before it, back to where that scan began.
  let windowEnd = 0;
  let shift = 0;

  for (let right = 0; right < length; right++) {
    let left = (right - 1) | 0;
    let extension = 0;

    while (left !== NONE) {
      const distance = (right - left) | 0;
      let end = (right + extension) | 0;
      if (end < windowEnd) {
        // Copy the extension of the pair one shift back if it ends inside the window, else skip to its end.
        const leftTwin = (left - shift) | 0;
        const rightTwin = (right - shift) | 0;
        let earlier = length;
        if (nextSmaller[leftTwin] === rightTwin) earlier = rightExtension[leftTwin];
        else if (previousSmaller[rightTwin] === leftTwin) earlier = previousExtension[rightTwin];
        if (earlier < ((windowEnd - right) | 0)) end = (right + earlier) | 0;
        else {
          end = windowEnd;
          shift = distance;
        }
      }
      let sign = end < length ? order(end, (end - distance) | 0) : -1;
      while (sign === 0) {
        end = (end + 1) | 0;
        windowEnd = end;
        shift = distance;
        sign = end < length ? order(end, (end - distance) | 0) : -1;
      }
      extension = (end - right) | 0;
      if (isReversed ? sign < 0 : sign > 0) break;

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

    nextSmaller[right] = length;
    rightExtension[right] = 0;
    previousSmaller[right] = left;
    previousExtension[right] = extension;
  }
}
