import { genomeLike } from "../../bench/texts.js";
import { countRuns } from "../../src/index.js";
import { file } from "./command.js";

/** Large enough for threads to start unasked, and quick to scan, since it is nearly all N. */
export function largeGenome(): { path: string; runs: number } {
  const [gap, bases] = [Buffer.alloc(110e6, `${"N".repeat(99)}\n`), genomeLike(2e6)];
  return { path: file("large.fa", Buffer.concat([Buffer.from(">chr\n"), gap, bases])), runs: countRuns(bases) };
}
