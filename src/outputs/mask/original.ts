// A file's own bytes, cut into spans that are masked as soon as all their residues are settled.
// The parser leaves milestones, each an offset in the stream and the number of residues before it. The residues
// between two are the first letters after the earlier one, so a job finds them without parsing.
import { CR, LF } from "../../bytes/ascii.js";
import { BLOCK_BYTES } from "../../bytes/bgzip.js";
import { observed } from "../../bytes/chunks.js";
import { FileError } from "../../bytes/errors.js";
import { Spool } from "../../bytes/spool.js";
import type { OrderedWork } from "../../core/task.js";
import type { SequenceInput } from "../../inputs/sequences/read.js";
import { readRange } from "../../io/read.js";
import { Pairs } from "./pairs.js";
import { maskTask, SHRANK, type Span } from "./rewrite.js";

/** Whole blocks of bgzip. */
const SPAN_BYTES = 32 * BLOCK_BYTES;

export class Original {
  /** To be read in place of the input that was given. */
  readonly input: SequenceInput;
  hadLowerCase = false;
  readonly #milestones = new Pairs();
  /** The starts and ends of stretches of residues, in order and apart. */
  readonly #covered = new Pairs();
  readonly #spool: Spool;
  /** A second reading, which feeds the spool just in time. */
  readonly #again: AsyncIterator<Uint8Array> | undefined;
  #nextSpan = 0;

  constructor(
    input: SequenceInput,
    readonly work: OrderedWork,
    readonly changes: () => Pick<Span, "masked" | "unmasked">,
    readonly spanBytes = SPAN_BYTES,
  ) {
    this.#spool = new Spool(spanBytes);
    this.#again = input.readAgain?.()[Symbol.asyncIterator]();
    const chunks =
      input.stored || this.#again ? input.chunks : observed(input.chunks, (chunk) => this.#spool.add(chunk));
    this.input = { ...input, chunks, onMilestone: (offset, residues) => this.#milestones.push(offset, residues) };
  }

  /** Stretches come by start. */
  cover(start: number, end: number): void {
    const covered = this.#covered;
    if (covered.length === 0 || start > covered.second(covered.length - 1)) covered.push(start, end);
    else covered.raiseLastSecond(end);
  }

  /** Nothing more will be covered before this residue. */
  async settle(residues: number): Promise<void> {
    const milestones = this.#milestones;
    for (;;) {
      const to = (this.#nextSpan + 1) * this.spanBytes;
      const closing = milestones.count((offset) => offset < to);
      if (closing === milestones.length || milestones.second(closing) > residues) return;
      await this.#maskSpan(to, closing);
    }
  }

  /** The last milestone is at the end of the stream. Returns whether that ends a line. */
  async finish(): Promise<boolean> {
    await this.settle(Infinity);
    const closing = this.#milestones.length - 1;
    const end = this.#milestones.first(closing);
    if (end > this.#nextSpan * this.spanBytes) await this.#maskSpan(end, closing);
    await this.work.finish();
    await this.#again?.return?.();
    const last = Uint8Array.of(this.#spool.lastByte ?? LF);
    if (this.input.stored && end > 0) readRange(this.input.stored, end - 1, last);
    return last[0] === LF || last[0] === CR;
  }

  /** `closing` is the first milestone at or past `to`. */
  async #maskSpan(to: number, closing: number): Promise<void> {
    while (this.#again && this.#spool.length < to) {
      const { done, value } = await this.#again.next();
      if (done) throw new FileError(this.input.file, SHRANK);
      this.#spool.add(value);
    }
    const [allMilestones, allCovered] = [this.#milestones, this.#covered];
    const from = this.#nextSpan++ * this.spanBytes;
    const readFrom = Math.min(from, allMilestones.first(0));
    const source = this.input.stored ?? this.#spool.parts(readFrom, to);
    const milestones = allMilestones.front(closing + 1).slice();
    const [firstResidue, lastResidue] = [allMilestones.second(0), allMilestones.second(closing)];
    const stretches = allCovered.front(allCovered.count((start) => start < lastResidue));
    const covered = new Uint32Array(stretches.length);
    for (let at = 0; at < covered.length; at++) {
      covered[at] = Math.max(0, Math.min(stretches[at], lastResidue) - firstResidue);
    }

    // The next span starts from the last milestone that is not past its start.
    allMilestones.drop(Math.max(0, allMilestones.count((offset) => offset <= to) - 1));
    const [nextOffset, nextResidue] = [allMilestones.first(0), allMilestones.second(0)];
    allCovered.drop(allCovered.count((_, end) => end <= nextResidue));

    const span = { source, readFrom, from, to, milestones, covered, ...this.changes() };
    await this.work.add(maskTask, span, (hadLowerCase) => {
      this.hadLowerCase ||= hadLowerCase;
      this.#spool.releaseBefore(Math.min(to, nextOffset));
    });
  }
}
