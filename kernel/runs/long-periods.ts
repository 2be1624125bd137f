// Long periods: the paper's next smaller suffixes, over the sampled positions alone. When a position
// pops another that stands a long period before it, the two may be a run's Lyndon roots.

import { shortestKept } from "../host";
import { blockShift, minLongPeriod, VECTOR } from "../limits";
import { FLOOR, forgetLinks, Link, pop, push } from "./chain";
import { forgetJumps, Jump, jumpBefore, noteLongRun, noteMatch, rootsToJump } from "./jumps";
import { addLongRun } from "./long-runs";
import { countedMatchEnd, countedMatchStart, forgetMatches, overBudget, setBudget } from "./matches";
import { SAMPLES, sampleBlock } from "./sample";
import { tally } from "./tally";
import { farMatchEnd, mismatches, textEnd, textStart } from "./text";
import { thinSamples } from "./thin";

let chainTop = changetype<Link>(FLOOR);
/** Bytes are compared after an exclusive or with this. */
let flip: u32 = 0;
let cursor: u32 = 0;

export function startLongPeriods(budget: f64): void {
  forgetLinks();
  setBudget(budget);
}

/** Under the reversed order the end of the text is the greatest symbol instead of the least. */
export function startOrder(reversed: bool): void {
  chainTop = changetype<Link>(FLOOR);
  flip = reversed ? 0xff : 0;
  cursor = textStart;
  forgetJumps();
  forgetMatches();
}

/** Goes on for up to `blocks` blocks. Returns false once the order is finished or the budget is spent. */
export function advanceOrder(blocks: u32): bool {
  for (; blocks > 0; blocks--) {
    const count = min(textEnd - cursor, 1 << blockShift);
    let samplesEnd = thinSamples(cursor, count, sampleBlock(cursor, count, <u8>flip), flip);
    cursor += count;
    if (cursor === textEnd && !flip) {
      store<u32>(samplesEnd, textEnd);
      samplesEnd += 4;
    }
    if (samplesEnd > SAMPLES) chainSamples(samplesEnd);
    tally().samplesChained += (samplesEnd - SAMPLES) / 4;
    if (cursor === textEnd || overBudget()) return false;
    const blockEnd = cursor;
    const jump = jumpBefore(cursor);
    if (jump) jumpOverRoots(jump);
    // A stretch of one symbol has no samples. The text's last block is never skipped.
    else if (!mismatches(cursor - 1, cursor)) cursor = farMatchEnd(cursor, 1, textEnd - 1);
    tally().bytesJumped += cursor - blockEnd;
  }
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
      const differing = mismatches(end - distance, end);
      end += ctz(differing | (1 << VECTOR));
      if (!differing || end >= textEnd) end = longMatchEnd(position, end, distance);
      extension = end - position;

      if (end === textEnd) {
        if (flip) break;
      } else if ((load<u8>(end) ^ flip) > (load<u8>(end - distance) ^ flip)) break;

      if (mayBeSquare(end, distance)) reportIfRun(position, end, distance);
      extension = min(extension, top.extension);
      top = pop(top);
    }
    top = push(top, position, extension);
    sample += 4;
  } while (sample < samplesEnd);
  chainTop = top;
}

function longMatchEnd(position: u32, known: u32, distance: u32): u32 {
  const end = countedMatchEnd(position, known, distance);
  noteMatch(position, distance, end);
  return end;
}

/** Compares the first word of each half of the square that would end at `end`, with no branch to mispredict. */
// @inline
function mayBeSquare(end: u32, period: u32): bool {
  const middle = end - period;
  const start = middle - min(period, middle - textStart);
  return <bool>(<u32>(period >= minLongPeriod) & <u32>(load<u64>(start) === load<u64>(middle)));
}

/** Only a run's last root has less than a period of matches to its right, so each run is reported once. */
function reportIfRun(nextRoot: u32, end: u32, period: u32): void {
  if (end - nextRoot >= period) return;
  const start = countedMatchStart(nextRoot - period, period);
  if (end - start < period * 2) return;
  noteLongRun(nextRoot);
  addLongRun(start, end, period, end - start >= shortestKept(period));
}

/**
 * Deep in a run every root is sampled, but the chain finds no other long run at or between
 * them. In a decreasing run each root would pop the one before; in an increasing run they all stay.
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
