// What Node gives a scan, as do Bun and Deno.
import { availableParallelism } from "node:os";
import { loadText } from "../../inputs/text/load.js";
import { toSymbols } from "../../inputs/text/symbol-text.js";
import { BlockCompressor } from "../../io/compress.js";
import { DEFAULT_THREADS_CAP } from "../../options/scan.js";
import type { Runtime } from "../source.js";
import { Pool } from "../threads/pool.js";
import { cpuQuota } from "./cpu-quota.js";

/** Deno's workers take seconds to receive each view of a large shared memory. */
const CAN_SHARE = !("Deno" in globalThis);

export const nodeRuntime = (workerFile = new URL("./worker.cjs", import.meta.url)): Runtime => ({
  defaultThreads: () => Math.min(availableParallelism(), cpuQuota(), DEFAULT_THREADS_CAP),
  startPool: CAN_SHARE ? (...given) => new Pool(workerFile, ...given) : undefined,
  Compressor: BlockCompressor,
  async readText({ file, by, chunks, doubt }, warn) {
    const bytes = await loadText(file, chunks);
    const advice = doubt?.(bytes);
    if (advice) warn(`read as plain text, so positions are in the file; ${advice}`);
    return toSymbols(bytes, by, warn);
  },
});

export const NODE = nodeRuntime();
