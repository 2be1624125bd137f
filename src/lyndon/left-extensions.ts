// Algorithm 3 of the paper: O(n) comparisons. `leftExtension` is its L-LCE, which counts the
// position itself; `windowStart` is its c and `shift` its d.
import type { Order } from "./order.js";

/** For each position with a next smaller suffix, how far the two match going left. */
export function extendLeft(nextSmaller: Int32Array, order: Order, leftExtension: Int32Array): void {
  const length = nextSmaller.length;
  // The text after `windowStart` repeats what stands `shift` after it, up to where that scan began.
  let windowStart = length;
  let shift = 0;

  for (let left = length - 1; left >= 0; left--) {
    const right = nextSmaller[left];
    if (right === length) continue;

    if (left > windowStart && left - leftExtension[left + shift] > windowStart) {
      leftExtension[left] = leftExtension[left + shift];
      continue;
    }
    shift = right - left;
    windowStart = Math.min(windowStart, left);
    while (windowStart >= 0 && order(windowStart, windowStart + shift) === 0) windowStart--;
    leftExtension[left] = left - windowStart;
  }
}
