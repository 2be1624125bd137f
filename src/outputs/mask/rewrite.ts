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
  /** The last anchor at or before `from`, or else `from`. */
  readFrom: number;
  from: number;
  to: number;
  /** Pairs of an offset and the number of the next residue after it. Each has the residues up to the next one's. */
  anchors: Float64Array;
  /** Pairs of a start and an end, in order and apart. */
  covered: Float64Array;
  masked: Change;
  unmasked: Change;
}

/** Returns whether a residue was in lower case. */
export const maskTask: Task<Span, boolean> = {
  recipe: { kind: "mask" },
  run({ source, readFrom, from, to, anchors, covered, masked, unmasked }, { scratch, out }) {
    const end = to - readFrom;
    const bytes = scratch.reserve(end).subarray(0, end);
    if (Array.isArray(source)) {
      let at = 0;
      for (const part of source) {
        copyShared(part, bytes, at);
        at += part.length;
      }
    } else if (readRange(source, readFrom, bytes) < end)
      throw new FileError(source.path, "it shrank while it was read");

    let [next, hadLowerCase] = [0, false];
    for (let anchor = 0; anchor + 2 < anchors.length; anchor += 2) {
      const stop = anchors[anchor + 3];
      for (let at = anchors[anchor] - readFrom, residue = anchors[anchor + 1]; residue < stop && at < end; ) {
        while (next < covered.length && covered[next + 1] <= residue) next += 2;
        const isCovered = covered[next] <= residue;
        const until = Math.min(stop, covered[next + Number(isCovered)] ?? stop);
        const passed = scratch.rewrite(at, end, until - residue, isCovered ? masked : unmasked);
        hadLowerCase ||= passed.hadLowerCase;
        at = passed.stop;
        residue += passed.count;
      }
    }
    out.copy(bytes, from - readFrom);
    return hadLowerCase;
  },
};
