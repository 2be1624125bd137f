// Masks one span of a file's own bytes.
import { FileError } from "../../bytes/errors.js";
import { copyShared } from "../../bytes/shared.js";
import type { Task } from "../../core/task.js";
import type { Change } from "../../core/workspace.js";
import { readRange, type StoredFile } from "../../io/read.js";

/** Offsets are in the file's stream, and residues are counted through all its records. */
export interface Span {
  /** Where the bytes from `readFrom` to `to` are: in a file, or in these parts. */
  source: StoredFile | Uint8Array[];
  /** The last milestone at or before `from`, or else `from`. */
  readFrom: number;
  from: number;
  to: number;
  /** Pairs of an offset and the number of residues before it. */
  milestones: Float64Array;
  /** Pairs of a start and an end, in order and apart, counted from the first milestone. */
  covered: Uint32Array;
  masked: Change;
  unmasked: Change;
}

export const SHRANK = "it shrank while it was read";

/** Returns whether a residue was in lower case. */
export const maskTask: Task<Span, boolean> = {
  recipe: { kind: "mask" },
  run({ source, readFrom, from, to, milestones, covered, masked, unmasked }, { scratch, out }) {
    const end = to - readFrom;
    const bytes = scratch.reserve(end).subarray(0, end);
    if (Array.isArray(source)) {
      let at = 0;
      for (const part of source) {
        copyShared(part, bytes, at);
        at += part.length;
      }
    } else if (readRange(source, readFrom, bytes) < end) throw new FileError(source.path, SHRANK);

    // An odd number of bounds is behind a covered residue.
    let [bound, hadLowerCase] = [0, false];
    for (let pair = 0; pair + 2 < milestones.length; pair += 2) {
      let at = milestones[pair] - readFrom;
      let residue = milestones[pair + 1] - milestones[1];
      const stop = milestones[pair + 3] - milestones[1];
      while (residue < stop && at < end) {
        while (bound < covered.length && covered[bound] <= residue) bound++;
        const until = bound < covered.length ? Math.min(stop, covered[bound]) : stop;
        const passed = scratch.rewrite(at, end, until - residue, bound % 2 === 1 ? masked : unmasked);
        hadLowerCase ||= passed.hadLowerCase;
        at = passed.stop;
        residue += passed.count;
      }
    }
    out.copy(bytes, from - readFrom);
    return hadLowerCase;
  },
};
