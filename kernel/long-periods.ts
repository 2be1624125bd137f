// Long periods: the paper's chain of previous smaller suffixes, over the sampled positions alone.
// When a position pops another that stands a long period before it, the two may be a run's roots.
import { allocate } from "./arena";
import { shortestKept } from "./host";
import { blockShift, minLongPeriod, WORD } from "./limits";
import { addLongRun } from "./long-runs";
import { SAMPLES, sampleBlock } from "./sample";
import { matchEnd, matchStart, textEnd, textStart } from "./text";

/** The roots of a run that is not long are jumped over, up to this many long periods before its end. */
const JUMP_MARGIN: u32 = 3;

@unmanaged
class Link {
  position: u32;
  /** The common prefix with the previous smaller suffix. */
  extension: u32;
  /** If not 0: the text has this period from one period before `position` to `periodEnd`. */
  period: u32;
  periodEnd: u32;
  /** How many jumped-over roots stand on the chain below this one, a period apart. */
  implied: u32;
  below: Link;
  /** Kept after a pop, to be used again. */
  above: Link | null;
}

/** Under every link, and itself no position. */
const FLOOR = <u32>memory.data(<i32>offsetof<Link>(), 16);

let chainTop: Link = changetype<Link>(FLOOR);
let flip: u8 = 0;
let cursor: u32 = 0;

/** Bytes compared past the first word of each comparison: all of the work that is not plainly linear. */
export let work: f64 = 0;
let budget: f64 = 0;

/** Forgets all links: the arena that held them has been reset. */
export function startLongPeriods(workBudget: f64): void {
  changetype<Link>(FLOOR).above = null;
  work = 0;
  budget = workBudget;
}

/** Under the reversed order bytes are flipped, and the end of the text is greatest instead of least. */
export function startOrder(reversed: bool): void {
  chainTop = changetype<Link>(FLOOR);
  flip = reversed ? 0xff : 0;
  cursor = textStart;
}

/** Goes on for up to `blocks` blocks. Returns false once the order is finished or the budget is spent. */
export function advanceOrder(blocks: u32): bool {
  for (; blocks > 0; blocks--) {
    const count = min(textEnd - cursor, 1 << blockShift);
    let samplesEnd = sampleBlock(cursor, count, flip);
    cursor += count;
    const last = cursor == textEnd;
    if (last && !flip) {
      store<u32>(samplesEnd, textEnd);
      samplesEnd += 4;
    }
    chainSamples(samplesEnd);
    if (last || work > budget) return false;
  }
  return true;
}

function chainSamples(samplesEnd: u32): void {
  const end = textEnd;
  const reversed = flip != 0;
  const minLong = minLongPeriod;
  let top = chainTop;
  let passed: u32 = 0;

  for (let sample = SAMPLES; sample < samplesEnd; sample += 4) {
    let position = load<u32>(sample);
    if (position <= passed) continue;
    let extension: u32 = 0;
    let period: u32 = 0;
    let periodEnd: u32 = 0;
    let implied: u32 = 0;

    while (changetype<u32>(top) != FLOOR) {
      const distance = position - top.position;
      // `extension` is a lower bound, and exact unless the last two links tied.
      let at = position + extension;
      const differing = load<u64>(at - distance) ^ load<u64>(at);
      if (differing) at = min(at + (<u32>ctz(differing) >> 3), end);
      else {
        at = longMatchEnd(top, at, distance);
        if (work > budget) return;
      }
      extension = at - position;
      const smaller = (at == end || load<u8>(at) < load<u8>(at - distance)) != reversed;

      if (extension >= distance) {
        period = distance;
        periodEnd = at;
        if (distance < minLong && extension > (2 * JUMP_MARGIN + 1) * minLong) {
          const roots = (extension - JUMP_MARGIN * minLong) / distance;
          position += roots * distance;
          extension -= roots * distance;
          passed = position;
          if (!smaller) implied = roots;
        }
      } else if (smaller && distance >= minLong) {
        // Less than a period matches to the right, so a run here is seen from its last root: once.
        const squareStart = at - 2 * distance;
        if (at - textStart >= 2 * <u64>distance && load<u64>(squareStart) == load<u64>(squareStart + distance)) {
          reportIfRun(top.position, at, distance);
          if (work > budget) return;
        }
      }
      if (!smaller) break;

      extension = min(extension, top.extension);
      if (top.implied) {
        top.implied--;
        top.position -= top.period;
        top.extension += top.period;
      } else top = top.below;
    }

    top = linkAbove(top);
    top.position = position;
    top.extension = extension;
    top.period = period;
    top.periodEnd = periodEnd;
    top.implied = implied;
  }
  chainTop = top;
  cursor = max(cursor, passed + 1);
}

/** Within a run each root takes its match from the one before, so that the run is scanned once. */
@inline
function longMatchEnd(link: Link, from: u32, distance: u32): u32 {
  if (distance == link.period && from <= link.periodEnd) return link.periodEnd;
  const end = matchEnd(from + WORD, distance, textEnd);
  work += <f64>(end - from);
  return end;
}

function reportIfRun(root: u32, end: u32, period: u32): void {
  const shortest = shortestKept(period);
  if (shortest > end - textStart) return;
  const start = matchStart(root, period);
  work += <f64>(root - start);
  if (end - start >= shortest) addLongRun(start, end, period);
}

@inline
function linkAbove(link: Link): Link {
  let above = link.above;
  if (above) return above;
  above = changetype<Link>(allocate(offsetof<Link>()));
  above.below = link;
  above.above = null;
  link.above = above;
  return above;
}
