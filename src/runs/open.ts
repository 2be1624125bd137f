// Chooses an engine for an input.

import type { Order } from "../lyndon/order.js";
import { encodeClasses } from "./classes.js";
import { encode } from "./encode.js";
import { type Filter, thresholdOf } from "./engines/filter.js";
import { type Kernel, MAX_KERNEL_BYTES } from "./engines/kernel.js";
import { PortableSource } from "./engines/portable.js";
import { RealignedSource } from "./engines/realigned.js";
import { acquireKernel, releaseKernel, simdSource } from "./engines/simd.js";
import type { RunSource } from "./engines/source.js";
import type { Settings } from "./options.js";
import { mayHavePairs, wholeCodePoints } from "./surrogates.js";
import { checkFindsEqual, orderOf, type Symbols } from "./symbols.js";

export function openRuns(symbols: Symbols, { filter, engine }: Pick<Settings, "filter" | "engine">): RunSource {
  if (symbols.kind === "compared") checkFindsEqual(symbols.values, symbols.compare);
  const source = openEngine(symbols, filter, engine);
  if (symbols.kind !== "string" || !mayHavePairs(symbols.values)) return source;
  return new RealignedSource(source, wholeCodePoints(symbols.values), filter);
}

function openEngine(symbols: Symbols, filter: Filter, engine: Settings["engine"]): RunSource {
  const { length } = symbols.values;
  const kernel = engine === "portable" ? undefined : acquireKernel();
  const encoded = kernel ? tryEncoding(symbols, kernel) : orderOf(symbols);
  if (typeof encoded === "number") return simdSource(kernel as Kernel, length, encoded, filter);
  if (kernel) releaseKernel(kernel);
  if (engine !== "simd") return new PortableSource(length, encoded, thresholdOf(filter));
  const reason = kernel
    ? `input takes more than ${MAX_KERNEL_BYTES} bytes, or has more distinct values than can be numbered`
    : "WebAssembly with SIMD is not available here";
  throw new RangeError(`engine "simd" cannot serve: ${reason}`);
}

/** The bytes per symbol, or else the order for the portable engine. */
function tryEncoding(symbols: Symbols, kernel: Kernel): number | Order {
  if (symbols.kind === "compared") return encodeClasses(symbols, kernel);
  return encode(symbols, kernel) || orderOf(symbols);
}
