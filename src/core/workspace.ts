import type { Kernel } from "../runs/engines/kernel.js";
import type { Alphabet } from "./residues.js";

/** A letter becomes `(letter & keep) | set`. */
export interface Change {
  keep: number;
  set: number;
}

/** Memory for residues, and the operations on it that the kernel speeds up. A result is valid until the next call. */
export interface Workspace {
  /** Any call may replace this view. */
  readonly bytes: Uint8Array;
  readonly kernel: Kernel | undefined;
  reserve(length: number): Uint8Array;
  /**
   * Copies marks, and letters in upper case, to `out`, passing over LF and CRLF, up to the first other byte or `end`.
   * Up to OVERSHOOT bytes past the copy are lost.
   */
  copyResidues(at: number, end: number, out: number): { stop: number; out: number; lines: number };
  /** Changes the letters among the next `count` residues of a file's bytes, or as many as stand before `end`. */
  rewrite(
    at: number,
    end: number,
    count: number,
    change: Change,
  ): { stop: number; count: number; hadLowerCase: boolean };
  countMatching(at: number, end: number, alphabet: Alphabet): number;
  /** The end of the matching residues from `at` on, or with `matching` false of the others. */
  skip(at: number, end: number, alphabet: Alphabet, matching: boolean): number;
}

export const OVERSHOOT = 16;
