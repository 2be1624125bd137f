// Algorithm 3 of the paper: O(n) comparisons. `leftExtension` is its L-LCE, which counts the
// position itself; `windowStart` is its c and `shift` its d.
import type { SuffixLinks } from "./next-smaller.js";
import type { Order } from "./order.js";

/**
 * Finds how far each position and its next smaller suffix match going left. Where that completes a square, it calls
 * `onSquare`, which may overwrite the links from that position on.
 */
export function extendLeft(
  links: SuffixLinks,
  order: Order,
  leftExtension: Int32Array,
  onSquare: (left: number) => void,
): void {
  const { nextSmaller, rightExtension } = links;
  // The text after `windowStart` repeats what stands `shift` after it, up to where that scan began.
  let windowStart = links.length | 0;
  let shift = 0;

  for (let left = (windowStart - 1) | 0; left >= 0; left--) {
    const rightwards = rightExtension[left];
    if (rightwards === 0) {
      leftExtension[left] = 0;
      continue;
    }
    const distance = (nextSmaller[left] - left) | 0;
    let leftwards = left > windowStart ? leftExtension[left + shift] : left + 1;
    if (left - leftwards <= windowStart) {
      shift = distance;
      // The position itself is known to match.
      windowStart = Math.min(windowStart, left - 1);
      while (windowStart >= 0 && order(windowStart, windowStart + shift) === 0) windowStart--;
      leftwards = left - windowStart;
    }
    leftExtension[left] = leftwards;
    if (leftwards + rightwards > distance) onSquare(left);
  }
}
