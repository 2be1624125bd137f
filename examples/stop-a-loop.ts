// Stops a language model that has begun to loop, by checking its token ids as they arrive.
import { findRuns, type Run } from "repetend";

const LOOP = { maxPeriod: 200, minCopies: 4, minLength: 48 };
/** The most tokens that a run needs to pass that filter, and the tokens between checks. */
const LONGEST = LOOP.maxPeriod * LOOP.minCopies;
const STRIDE = 16;

/** Only a window of recent tokens is scanned, so the cost per token does not grow with the text. */
class LoopGuard {
  readonly #window = new Uint32Array(LONGEST + STRIDE);
  #filled = 0;
  #dropped = 0;

  push(token: number): Run | undefined {
    if (this.#filled === this.#window.length) {
      this.#window.copyWithin(0, STRIDE);
      this.#filled -= STRIDE;
      this.#dropped += STRIDE;
    }
    this.#window[this.#filled++] = token;
    if (this.#filled % STRIDE > 0) return undefined;
    const run = findRuns(this.#window.subarray(0, this.#filled), LOOP).at(0);
    return run && { ...run, start: run.start + this.#dropped, end: run.end + this.#dropped };
  }
}

/** Stands in for a model: 5,000 fresh tokens, and then the same 23 for ever. */
function* model(): Generator<number> {
  for (let at = 0; ; at++) yield ((at < 5000 ? at : 5000 + ((at - 5000) % 23)) * 7919) % 50_257;
}

const guard = new LoopGuard();
for (const token of model()) {
  const loop = guard.push(token);
  if (!loop) continue;
  console.log(`stopped after ${loop.end} tokens: ${loop.period} of them repeat from ${loop.start} on`);
  break;
}
