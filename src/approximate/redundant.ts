// An array has a hit at its monomer, and one at its higher order if that is clearly better. Other readings of it go.

import { scoreIn } from "../alignment/parts.js";
import type { Hit } from "../repeats/hit.js";
import { CLEARLY_BETTER, COVERED, covers, inOrder, timesIn } from "./compare.js";
import type { Settings } from "./settings.js";
import { isTrusted, mayBeChance } from "./settings.js";

/** Inside a better hit, fewer copies of another period are mostly an accident of its mutations. */
const FEW_COPIES = 2.5;
/** A higher order in a part of an array must have this share of the errors there, or less. */
const FEWER_ERRORS = 1 / 3;
/** Mild scores invent periods inside a unit. One of less identity needs this share of that unit's bits a base. */
const INVENTED = { identity: 780, bits: 0.4 };

const lengthOf = ({ start, end }: Hit): number => end - start;
const hasFewCopies = ({ span, period }: Hit): boolean => span < FEW_COPIES * period;

/** Of two that score the same the longer is kept, and then the first. */
const isBetter = (other: Hit, hit: Hit, isFirst: boolean): boolean =>
  (other.score - hit.score || lengthOf(other) - lengthOf(hit) || Number(isFirst)) > 0;

/** `other` covers `hit`. */
function replaces(other: Hit, hit: Hit, isFirst: boolean, settings: Settings): boolean {
  const { scores } = settings;
  const times = timesIn(other.period, hit.period);
  if (mayBeChance(other.bits, settings) && !mayBeChance(hit.bits, settings)) return false;
  // Several seeds may lead to one hit.
  if (settings.keepsRedundant) return other.period === hit.period && isBetter(other, hit, isFirst);
  if (times === 1) return isBetter(other, hit, isFirst);
  // `other` will not be shown.
  if (other.period > settings.filter.maxPeriod) return false;
  // A shorter period inside a longer unit is a repeat of its own, unless it is an accident.
  if (other.period > hit.period) {
    const isInvented =
      hit.identity < INVENTED.identity && hit.bits / lengthOf(hit) < (INVENTED.bits * other.bits) / lengthOf(other);
    return other.score > hit.score && (hasFewCopies(hit) || isInvented);
  }
  // The periods are unrelated: `hit` stays if it explains a part of `other` better.
  if (times === 0) {
    if (other.score <= hit.score) return false;
    return hasFewCopies(hit) || covers(hit, other) || scoreIn(other, hit, scores) >= scoreIn(hit, other, scores);
  }
  // `hit` is a higher order of `other`, and stays only if it is clearly better.
  if (other.score * CLEARLY_BETTER < hit.score) return false;
  if (hasFewCopies(hit)) return true;
  const perfect = scores.match * (Math.min(hit.end, other.end) - Math.max(hit.start, other.start));
  const own = scoreIn(hit, other, scores);
  const others = scoreIn(other, hit, scores);
  return own < CLEARLY_BETTER * others || perfect - own > FEWER_ERRORS * (perfect - others);
}

/** Whether it only stands between an array's monomer and its higher order. */
function isBetween(hit: Hit, around: Hit[], { scores }: Settings): boolean {
  const isMonomer = (other: Hit) => timesIn(other.period, hit.period) > 1 && covers(other, hit);
  const isHigherOrder = (other: Hit) =>
    other.period > hit.period &&
    !hasFewCopies(other) &&
    covers(other, hit) &&
    scoreIn(other, hit, scores) > scoreIn(hit, other, scores);
  return around.some(isMonomer) && around.some(isHigherOrder);
}

/** Whether its unit is made of those of two neighbours, which explain it as well. One copy of any unit fits for free. */
function isChimera(hit: Hit, around: Hit[], { scores }: Settings): boolean {
  if (hit.identity === 1000 && hit.span >= 3 * hit.period) return false;
  const shorter = around.filter(({ period }) => 2 * period <= hit.period);
  const gain = (part: Hit, start: number, end: number) =>
    scoreIn(part, { start, end }, scores) - scores.match * part.period;
  return shorter.some((left, index) =>
    shorter.slice(index + 1).some((right) => {
      const leftEnd = Math.min(left.end, hit.end);
      const rightStart = Math.max(right.start, hit.start);
      const covered =
        Math.min(right.end, hit.end) - Math.max(left.start, hit.start) - Math.max(0, rightStart - leftEnd);
      if (right.end <= left.end || covered < COVERED * lengthOf(hit)) return false;
      const best = Math.max(
        ...[leftEnd, rightStart].map((cut) => gain(left, hit.start, cut) + gain(right, cut, hit.end)),
      );
      return best >= gain(hit, hit.start, hit.end);
    }),
  );
}

/** The others, in order. `thinned` have been through this before, so a cluster of overlapping hits with none `added` stays as it is. */
export function withoutRedundant(added: Hit[], settings: Settings, thinned: Hit[] = []): Hit[] {
  const hits = thinned.concat(added).sort(inOrder);
  if (hits.length < 2 || added.length === 0) return hits;
  const isAdded = new Set(added);
  const kept: Hit[] = [];
  for (let first = 0, next = 0; first < hits.length; first = next) {
    let hasAdded = false;
    for (let end = hits[first].end; next < hits.length && hits[next].start < end; next++) {
      end = Math.max(end, hits[next].end);
      hasAdded ||= isAdded.has(hits[next]);
    }
    const cluster = hits.slice(first, next);
    for (const hit of hasAdded && cluster.length > 1 ? thinCluster(cluster, settings) : cluster) kept.push(hit);
  }
  return kept;
}

function thinCluster(hits: Hit[], settings: Settings): Hit[] {
  const isDropped = new Uint8Array(hits.length);
  forOverlapping(hits, (first, later) => {
    const a = hits[first];
    const b = hits[later];
    if (covers(a, b) && replaces(a, b, true, settings)) isDropped[later] = 1;
    else if (covers(b, a) && replaces(b, a, false, settings)) isDropped[first] = 1;
  });
  const kept = hits.filter((_, index) => !isDropped[index]);
  // It takes two others to drop a hit for the reasons below.
  if (settings.keepsRedundant || kept.length < 3) return kept;

  const around = kept.map((): Hit[] => []);
  const meet = (index: number, other: Hit) => {
    if (isTrusted(other, settings)) around[index].push(other);
  };
  forOverlapping(kept, (first, later) => {
    meet(first, kept[later]);
    meet(later, kept[first]);
  });
  return kept.filter((hit, index) => {
    const others = around[index];
    return !(others.length > 1 && (isBetween(hit, others, settings) || isChimera(hit, others, settings)));
  });
}

function forOverlapping(hits: Hit[], visit: (first: number, later: number) => void): void {
  for (let first = 0; first < hits.length; first++) {
    for (let later = first + 1; later < hits.length && hits[later].start < hits[first].end; later++)
      visit(first, later);
  }
}
