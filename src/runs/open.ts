// Chooses an engine for an input.

import { encode } from "./encode.js";
import { type Filter, thresholdOf } from "./engines/filter.js";
import { MAX_KERNEL_BYTES } from "./engines/kernel.js";
import { PortableSource } from "./engines/portable.js";
import { RealignedSource } from "./engines/realigned.js";
import { acquireKernel, releaseKernel, simdSource } from "./engines/simd.js";
import type { RunSource } from "./engines/source.js";
import type { Settings } from "./options.js";
import { mayHavePairs, wholeCodePoints } from "./surrogates.js";
import { orderOf, type Symbols } from "./symbols.js";

export function openRuns(symbols: Symbols, { filter, engine }: Pick<Settings, "filter" | "engine">): RunSource {
  const simd = engine === "portable" ? undefined : trySimd(symbols, filter);
  if (typeof simd === "string" && engine === "simd") throw new RangeError(`engine "simd" cannot serve: ${simd}`);
  const source =
    typeof simd === "object" ? simd : new PortableSource(symbols.values.length, orderOf(symbols), thresholdOf(filter));
  if (symbols.kind !== "string" || !mayHavePairs(symbols.values)) return source;
  return new RealignedSource(source, wholeCodePoints(symbols.values), filter);
}

/** The runs, or the reason that the kernel cannot give them. */
function trySimd(symbols: Symbols, filter: Filter): RunSource | string {
  if (symbols.kind === "compared") return "compare needs the portable engine";
  const kernel = acquireKernel();
  if (!kernel) return "WebAssembly with SIMD is not available here";
  const symbolBytes = encode(symbols, kernel);
  if (symbolBytes > 0) return simdSource(kernel, symbols.values.length, symbolBytes, filter);
  releaseKernel(kernel);
  return `input takes more than ${MAX_KERNEL_BYTES} bytes, or has more distinct values than can be numbered`;
}
