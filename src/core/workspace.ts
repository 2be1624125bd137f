import type { Alphabet } from "../inputs/sequences/alphabet.js";
import type { RunColumns } from "../runs/engines/columns.js";
import type { Filter } from "../runs/engines/filter.js";
import type { Kernel } from "../runs/engines/kernel.js";

/** A stretch of matching residues, as offsets in a workspace's bytes. */
export interface Segment {
  start: number;
  end: number;
  /** Runs are wanted if they start from `from` up to `to`. */
  from: number;
  to: number;
  /** The offset of the record's position 0. */
  zero: number;
  /** Bytes from here on hold nothing that is needed. */
  free: number;
}

/** What `copyLetters` did. */
export interface Copied {
  stop: number;
  out: number;
  lines: number;
}

/** Memory for residues, and the operations on it that the kernel speeds up. */
export interface Workspace {
  /** Any call may replace this view. */
  readonly bytes: Uint8Array;
  /** With a kernel, long runs are found apart from the others, so a segment can be scanned in pieces. */
  readonly kernel: Kernel | undefined;
  reserve(length: number): Uint8Array;
  /**
   * Copies letters in upper case to `out`, passing over LF and CRLF, up to the first other byte or `end`.
   * The result is valid until the next call. Up to 16 bytes past the copy are lost.
   */
  copyLetters(at: number, end: number, out: number): Copied;
  prepare(alphabet: Alphabet, filter: Filter): void;
  /** The end of the matching residues from `at` on, or with `matching` false of the others. */
  skip(at: number, end: number, matching: boolean): number;
  /** The long runs of a whole segment, in batches. An empty yield is a chance to do other work. */
  longRuns(segment: Segment): Generator<RunColumns | undefined>;
  /** Starts to list a segment's runs. Its long runs are searched for unless they are given. */
  open(segment: Segment, longRuns?: RunColumns): void;
  next(): RunColumns | undefined;
}
