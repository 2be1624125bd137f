// Drives kernel/residues.ts.
import type { Kernel } from "../runs/engines/kernel.js";
import { type Alphabet, MATCHING } from "./residues.js";
import type { Change, Workspace } from "./workspace.js";

export class SimdWorkspace implements Workspace {
  readonly #copied = { stop: 0, out: 0, lines: 0 };
  readonly #rewritten = { stop: 0, count: 0, hadLowerCase: false };
  #resultWords = new Uint32Array(0);
  #alphabet: Alphabet | undefined;

  constructor(readonly kernel: Kernel) {}

  get bytes(): Uint8Array {
    return this.kernel.bytes;
  }

  reserve(length: number): Uint8Array {
    return this.kernel.reserve(length);
  }

  copyResidues(at: number, end: number, out: number) {
    const { exports, base } = this.kernel;
    const copied = this.#copied;
    copied.stop = (exports.copyResidues(base + at, base + end, base + out) - base) >>> 0;
    copied.out = this.#results[0] - base;
    copied.lines = this.#results[1];
    return copied;
  }

  rewrite(at: number, end: number, count: number, { keep, set }: Change) {
    const { exports, base } = this.kernel;
    const rewritten = this.#rewritten;
    rewritten.stop = (exports.rewriteResidues(base + at, base + end, count, keep, set) - base) >>> 0;
    rewritten.count = this.#results[0];
    rewritten.hadLowerCase = this.#results[1] !== 0;
    return rewritten;
  }

  countMatching(at: number, end: number, alphabet: Alphabet): number {
    const { exports, base } = this.kernel;
    this.#use(alphabet);
    return exports.countLetters(base + at, base + end) >>> 0;
  }

  skip(at: number, end: number, alphabet: Alphabet, matching: boolean): number {
    const { exports, base } = this.kernel;
    this.#use(alphabet);
    return (exports.skipLetters(base + at, base + end, matching) - base) >>> 0;
  }

  #use(alphabet: Alphabet): void {
    if (alphabet === this.#alphabet) return;
    const letters = [...MATCHING[alphabet]].reduce((set, letter) => set | (1 << (letter.charCodeAt(0) - 64)), 0);
    this.kernel.exports.setLetters(letters);
    this.#alphabet = alphabet;
  }

  get #results(): Uint32Array {
    const { exports } = this.kernel;
    if (this.#resultWords.length === 0)
      this.#resultWords = new Uint32Array(exports.memory.buffer, exports.RESULTS.value, 2);
    return this.#resultWords;
  }
}
