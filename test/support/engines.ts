import { KEEP_ALL, thresholdOf } from "../../src/runs/engines/filter.js";
import { PortableSource } from "../../src/runs/engines/portable.js";
import { simdSource } from "../../src/runs/engines/simd.js";
import { collectRuns } from "../../src/runs/runs.js";

export function kernelRuns(kernel, text, filter = KEEP_ALL) {
  kernel.reserve(text.byteLength).set(new Uint8Array(text.buffer, text.byteOffset, text.byteLength));
  const source = simdSource(kernel, text.length, text.BYTES_PER_ELEMENT, filter);
  // The kernel is the test's own, and must not go into the library's pool.
  return collectRuns({ next: () => source.next(), rewind: () => source.rewind(), close() {} });
}

export function portableRuns(text, filter = KEEP_ALL) {
  return collectRuns(new PortableSource(text.length, (left, right) => text[left] - text[right], thresholdOf(filter)));
}

/** The first run at which two lists differ, or nothing. */
export function firstDifference(found, expected) {
  for (let run = 0; run < Math.max(found.length, expected.length); run++) {
    const isSamePlace = found.starts[run] === expected.starts[run] && found.ends[run] === expected.ends[run];
    if (!isSamePlace || found.periods[run] !== expected.periods[run])
      return { run, found: found.at(run), expected: expected.at(run) };
  }
}
