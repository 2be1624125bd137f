// The long step on one part of a text, with an empty chain and only a margin of the text around it.
// A sample is loose if it has no smaller one in the part on its left, or none on its right. Every other pair
// is the same as in the whole text, so chaining the loose samples of all parts afterwards finds the rest.
import { MAX_BLOCK } from "../limits";
import { FLOOR, Link } from "./chain";

export const MAX_LOOSE: u32 = MAX_BLOCK;
export const LOOSE = <u32>memory.data(<i32>MAX_LOOSE * 4, 64);

export let isPart = false;
/** Whether the text goes on before, and after, the bytes that are here. */
export let isCutAtStart = false;
export let isCutAtEnd = false;
/** The part cannot be settled alone: a match left the margin, the chain would jump, or too much is loose. */
export let isUndecided = false;
let looseCount: u32 = 0;

export function setPart(part: bool, cutAtStart: bool, cutAtEnd: bool): void {
  isPart = part;
  isCutAtStart = cutAtStart;
  isCutAtEnd = cutAtEnd;
  isUndecided = false;
  looseCount = 0;
}

export function giveUpPart(): void {
  isUndecided = isPart;
}

export function addLoose(position: u32): void {
  if (looseCount === MAX_LOOSE) giveUpPart();
  else store<u32>(looseCount++ << 2, position, LOOSE);
}

/** Adds what is left on the chain, whose lowest link is loose already. Returns how many LOOSE then holds. */
export function addLooseChain(top: Link): u32 {
  let link = changetype<Link>(FLOOR);
  while (link !== top) {
    link = changetype<Link>(link.above);
    for (let below = link.implied; below > 0; below--) addLoose(link.position - below * link.period);
    if (changetype<u32>(link.below) !== FLOOR) addLoose(link.position);
  }
  return looseCount;
}
