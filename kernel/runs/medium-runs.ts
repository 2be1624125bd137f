// What both searches for medium periods do with a match.
import { VECTOR } from "../limits";
import { noteEcho } from "./echoes";
import { shortestRun } from "./filter";
import { addPending } from "./pending";
import { isPrimitive } from "./primitive";
import { farMatchEnd, matchEnd, textEnd } from "./text";

/** The matches at distance `period` start at `start` and last at least until `anchor`. */
// @inline
export function fileIfRun(block: u32, start: u32, anchor: u32, period: u32, isKnownPrimitive: bool = false): void {
  const squareEnd = start + period * 2;
  let end = matchEnd(anchor + period, period, min(squareEnd + 2 * VECTOR, textEnd));
  if (end < squareEnd || !(isKnownPrimitive || isPrimitive(start, period))) return;
  if (end === squareEnd + 2 * VECTOR) {
    end = farMatchEnd(end, period, textEnd);
    noteEcho(start, end, period);
  }
  if (end - start >= shortestRun(period)) addPending(start - block, end, period);
}
