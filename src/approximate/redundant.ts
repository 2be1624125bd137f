// An array is one hit at its basic period, and a second only for a longer unit that scores clearly better.

import type { Hit } from "../repeats/hit.js";
import { CLEARLY_BETTER, covers, timesIn } from "./compare.js";

/** Inside a better hit, fewer copies of another period are mostly an accident of its mutations. */
const FEW_COPIES = 2.5;

const lengthOf = ({ start, end }: Hit): number => end - start;

/** Of two that score the same the longer is kept, and then the first. */
function replaces(other: Hit, hit: Hit, isFirst: boolean): boolean {
  if (!covers(other, hit)) return false;
  const times = timesIn(other.period, hit.period);
  if (times > 1) return other.score * CLEARLY_BETTER >= hit.score;
  if (times === 0) {
    const isAnotherReading = hit.period > other.period && covers(hit, other);
    return other.score > hit.score && (isAnotherReading || hit.span < FEW_COPIES * hit.period);
  }
  return (other.score - hit.score || lengthOf(other) - lengthOf(hit) || Number(isFirst)) > 0;
}

/** Several seeds may lead to one hit. */
const isTwinOf = (other: Hit, hit: Hit, isFirst: boolean): boolean =>
  other.period === hit.period && replaces(other, hit, isFirst);

/** The hits are in order. Only those that overlap are compared. */
export function withoutRedundant(hits: Hit[], onlyTwins = false): Hit[] {
  const drops = onlyTwins ? isTwinOf : replaces;
  const isDropped = new Uint8Array(hits.length);
  for (let first = 0; first < hits.length; first++) {
    for (let later = first + 1; later < hits.length && hits[later].start < hits[first].end; later++) {
      if (drops(hits[first], hits[later], true)) isDropped[later] = 1;
      else if (drops(hits[later], hits[first], false)) isDropped[first] = 1;
    }
  }
  return hits.filter((_, index) => !isDropped[index]);
}
