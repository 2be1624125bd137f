// Long periods: the paper's next smaller suffixes, over the sampled positions alone. When a position
// pops another that stands a long period before it, the two may be a run's Lyndon roots.

import { blockShift, minLongPeriod } from "../limits";
import { FLOOR, forgetLinks, Link, pop, push } from "./chain";
import { keepsLongRun } from "./filter";
import { forgetJumps, Jump, jumpBefore, noteLongRun, noteMatch, rootsToJump } from "./jumps";
import { addLongRun } from "./long-runs";
import { countedMatchEnd, countedMatchStart, forgetMatches, overBudget, setBudget } from "./matches";
import {
  addLoose,
  addLooseChain,
  giveUpPart,
  isCutAtEnd,
  isCutAtStart,
  isPart,
  isUndecided,
  LOOSE,
  setPart,
} from "./parts";
import { forgetCells, SAMPLES, sampleBlock } from "./sample";
import { tally } from "./tally";
import { farMatchEnd, mismatches, textEnd, textStart, wideMismatches } from "./text";
import { thinSamples } from "./thin";
import { lastInStep, MAX_TRACT_PERIOD, passImplied } from "./tracts";

let chainTop = changetype<Link>(FLOOR);
/** Bytes are compared after an exclusive or with this. */
let flip: u32 = 0;
let cursor: u32 = 0;
/** The tract in which the last sample was paired with its neighbour. The period is 0 if there is none. */
let tractPeriod: u32 = 0;
let tractEnd: u32 = 0;

/** After `openText`. */
export function startLongPeriods(budget: f64): void {
  forgetLinks();
  setBudget(budget);
}

/** After `startLongPeriods`. Under the reversed order the end of the text is the greatest symbol instead of the least. */
export function startOrder(reversed: bool): void {
  chainTop = changetype<Link>(FLOOR);
  flip = reversed ? 0xff : 0;
  cursor = textStart;
  setPart(false, false, false);
  forgetJumps();
  forgetMatches();
  forgetCells();
}

/** After `startOrder`: chains the samples before `stop`, unless the budget is spent first. A jump may go further. */
export function advanceOrder(stop: u32): void {
  while (cursor < stop && !overBudget() && !isUndecided) {
    const count = min(stop - cursor, 1 << blockShift);
    let samplesEnd = thinSamples(cursor, count, sampleBlock(cursor, count, <u8>flip), flip);
    cursor += count;
    if (cursor === textEnd && !flip) {
      store<u32>(samplesEnd, textEnd);
      samplesEnd += 4;
    }
    if (samplesEnd > SAMPLES) chainSamples(samplesEnd);
    tally().samplesChained += (samplesEnd - SAMPLES) / 4;
    if (cursor === textEnd || overBudget()) return;
    const blockEnd = cursor;
    const jump = jumpBefore(cursor);
    if (jump && isPart) giveUpPart();
    else if (jump) jumpOverRoots(jump);
    // A stretch of one symbol has no samples. The text's last block is never skipped.
    else if (!mismatches(cursor - 1, cursor)) cursor = farMatchEnd(cursor, 1, textEnd - 1);
    tally().bytesJumped += cursor - blockEnd;
  }
}

/** After `startOrder`, on a part alone. Returns how many samples are in LOOSE, or −1 if it is undecided. */
export function surveyPart(from: u32, to: u32, cutAtStart: bool, cutAtEnd: bool): i32 {
  setPart(true, cutAtStart, cutAtEnd);
  cursor = from;
  advanceOrder(to);
  const count = addLooseChain(chainTop);
  return isUndecided || overBudget() ? -1 : count;
}

/**
 * After `startOrder` and the parts before it, in place of `advanceOrder(to)`: chains the `count` samples that the host
 * has put back in LOOSE. Returns false, and does nothing, if a jump has already gone past `from`.
 */
export function chainLoose(from: u32, to: u32, count: u32): bool {
  if (cursor > from) return false;
  memory.copy(SAMPLES, LOOSE, count << 2);
  if (count > 0) chainSamples(SAMPLES + (count << 2));
  // The chain has not seen what a jump relies on.
  forgetJumps();
  cursor = to;
  return true;
}

function chainSamples(samplesEnd: u32): void {
  let top = chainTop;
  let sample = SAMPLES;
  do {
    const position = load<u32>(sample);
    // A lower bound on the prefix shared with the top link; exact unless the last two links tied.
    let extension: u32 = 0;
    while (changetype<u32>(top) !== FLOOR) {
      const distance = position - top.position;
      let end = position + extension;
      const differing = wideMismatches(end - distance, distance);
      end += ctz(differing);
      if (!differing || end >= textEnd) end = longMatchEnd(position, end, distance);
      extension = end - position;

      if (end === textEnd) {
        if (flip) break;
      } else if ((load<u8>(end) ^ flip) > (load<u8>(end - distance) ^ flip)) break;

      const isRun = mayBeSquare(end, distance) && reportIfRun(top, end, distance);
      if (!isRun && top.implied) passImplied(top, position, extension);
      extension = min(extension, top.extension);
      top = pop(top);
    }
    if (changetype<u32>(top) === FLOOR) addLoose(position);
    top = push(top, position, extension);
    if (tractPeriod) {
      sample = passTract(top, sample, samplesEnd);
      top = chainTop;
    }
    sample += 4;
  } while (sample < samplesEnd);
  chainTop = top;
}

/**
 * `top` is the root at the entry `sample`. Where the tract's roots increase it comes to stand for the next ones too, and
 * where they decrease they are dropped with it. Returns the last entry so passed. Two are left, for a jump to start from.
 */
function passTract(top: Link, sample: u32, samplesEnd: u32): u32 {
  const period = tractPeriod;
  tractPeriod = 0;
  chainTop = top;
  // Loose samples are chained again, and two from one tract must not meet without those between.
  if (isPart && changetype<u32>(top.below) === FLOOR) return sample;
  const last = lastInStep(sample, samplesEnd, period, tractEnd - period) - 8;
  if (last <= sample || overBudget()) return sample;
  const roots = (last - sample) / 4;
  if (top.below.position === top.position - period) {
    top.position += roots * period;
    top.extension -= roots * period;
    top.implied = roots;
    top.period = period;
  } else chainTop = pop(top);
  tally().samplesChained -= roots;
  return last;
}

function longMatchEnd(position: u32, known: u32, distance: u32): u32 {
  const end = countedMatchEnd(position, known, distance);
  noteMatch(position, distance, end);
  if (distance <= MAX_TRACT_PERIOD && end - position >= MAX_TRACT_PERIOD) {
    tractPeriod = distance;
    tractEnd = end;
  }
  if (end === textEnd && isCutAtEnd) giveUpPart();
  return end;
}

/** Compares the first word of each half of the square that would end at `end`, with no branch to mispredict. */
// @inline
function mayBeSquare(end: u32, period: u32): bool {
  const middle = end - period;
  const start = middle - min(period, middle - textStart);
  const isUnknown = <u32>(start === textStart) & <u32>isCutAtStart;
  return <bool>(<u32>(period >= minLongPeriod) & (<u32>(load<u64>(start) === load<u64>(middle)) | isUnknown));
}

/** Only a run's last root has less than a period of matches to its right, so each run is reported once. */
// @inline
function reportIfRun(root: Link, end: u32, period: u32): bool {
  const nextRoot = root.position + period;
  // Two loose samples will be paired again.
  if (end - nextRoot >= period || (isPart && changetype<u32>(root.below) === FLOOR)) return false;
  const start = countedMatchStart(root.position, period);
  if (start === textStart && isCutAtStart) giveUpPart();
  if (end - start < period * 2) return false;
  noteLongRun(nextRoot);
  addLongRun(start, end, period, keepsLongRun(end - start, period));
  return true;
}

/**
 * Deep in a run every root is sampled, but the chain finds no other long run at or between
 * them. In a decreasing run each root would pop the one before; in an increasing run they all stay.
 *
 * Take (ab)¹⁰⁰⁰⁰c, with the chain at the root 8,190. The run ends at 20,000, and a jump leaves 3 × 544 of it, so it
 * passes 5,089 roots and lands on 18,368. Since c > a each root is greater than the last, and one link stands for them
 * all: position 18,368, and 5,088 implied below it, 2 apart. `pop` hands them out one by one. Were the run to end in a
 * smaller symbol, only the last would be left on the chain, so the root is popped and sampling goes on at 18,368.
 */
function jumpOverRoots(jump: Jump): void {
  const roots = rootsToJump(jump);
  const landing = jump.root + roots * jump.period;
  while (chainTop.position > jump.root) chainTop = pop(chainTop);
  const increasing = chainTop.below.position === jump.root - jump.period;
  if (increasing) {
    chainTop = push(chainTop, landing, jump.runEnd - landing);
    chainTop.implied = roots - 1;
    chainTop.period = jump.period;
    cursor = landing + 1;
  } else {
    chainTop = pop(chainTop);
    cursor = landing;
  }
}
