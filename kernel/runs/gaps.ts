// Where residues that match nothing are dense, the text is scanned across them as if they did. The true runs are then
// those that have none.
import { skipLetters } from "../residues";
import { ENDS, origin, PERIODS, STARTS, writeRun } from "./columns";
import { textEnd } from "./text";

/** After `setLetters` and `nextBatch`: keeps those of its `count` runs that are all of the set, and counts them. */
export function keepRunsOfLetters(count: u32): u32 {
  let out: u32 = 0;
  let nextGap: u32 = 0;
  for (let run: u32 = 0; run < count << 2; run += 4) {
    const start = load<u32>(run, STARTS);
    const end = load<u32>(run, ENDS);
    if (start >= nextGap) nextGap = skipLetters(origin + start, textEnd, true) - origin;
    writeRun(out, start, end, load<u32>(run, PERIODS));
    out += (<u32>(end <= nextGap)) << 2;
  }
  return out >> 2;
}
