// bgzip out. Blocks end at fixed offsets, so the bytes do not depend on how they arrived.
import { gzipSync, type ZlibOptions } from "node:zlib";
import { BLOCK_BYTES, BLOCK_HEADER, HEADER_BYTES } from "../bytes/bgzip.js";
import { copyShared } from "../bytes/shared.js";

const PLAIN_HEADER_BYTES = 10;

const THOROUGH: ZlibOptions = { level: 3 };
/** On most DNA, looking for matches costs three times as much and gains nothing. */
/** zlib's Z_HUFFMAN_ONLY, which to name would load zlib for every command. */
const NO_MATCHES: ZlibOptions = { strategy: 2 };
/** The fastest first. */
const QUICK: ZlibOptions[] = [NO_MATCHES, { level: 1 }, { level: 2 }];
/** A quick way is taken if its block is at most this many times the thorough one's. */
const TOLERANCE = 1.07;
/** The ways are tried again after so many blocks, or when a block's size changes by this factor. */
const BLOCKS_PER_TRIAL = 32;
const CHANGE = 1.15;
/** Gaps are sampled: this many equal bytes, at this distance. */
const [GAP_BYTES, GAP_STRIDE] = [8, 251];

export function compressBlock(bytes: Uint8Array, way = THOROUGH): Uint8Array {
  const body = gzipSync(bytes, { ...way, chunkSize: 2 ** 15 }).subarray(PLAIN_HEADER_BYTES);
  const block = Buffer.allocUnsafe(HEADER_BYTES + body.length);
  block.set(BLOCK_HEADER);
  block.writeUInt16LE(block.length - 1, BLOCK_HEADER.length);
  block.set(body, HEADER_BYTES);
  return block;
}

/** Whether a tenth of the bytes are in stretches of one byte, such as N. Without matches, size would not show that. */
function hasGaps(bytes: Uint8Array): boolean {
  let inGaps = 0;
  for (let at = 0; at + GAP_BYTES < bytes.length; at += GAP_STRIDE) {
    let end = at + 1;
    while (end < at + GAP_BYTES && bytes[end] === bytes[at]) end++;
    if (end === at + GAP_BYTES) inGaps += GAP_STRIDE;
  }
  return 10 * inGaps > bytes.length;
}

export class BlockCompressor {
  readonly #block = Buffer.allocUnsafe(BLOCK_BYTES);
  #filled = 0;
  #blocks = 0;
  #way = THOROUGH;
  #sizeAtTrial = 0;

  constructor(readonly write: (block: Uint8Array) => void) {}

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + BLOCK_BYTES - this.#filled);
      copyShared(part, this.#block, this.#filled);
      at += part.length;
      this.#filled = (this.#filled + part.length) % BLOCK_BYTES;
      if (this.#filled === 0) this.write(this.#compress());
    }
  }

  /** Ends the block. If all that was added is less than half of one, `takeLittle` gets that instead, as it is. */
  finish(takeLittle?: (bytes: Uint8Array) => void): void {
    const rest = this.#block.subarray(0, this.#filled);
    this.#filled = 0;
    if (takeLittle && this.#blocks === 0 && 2 * rest.length < BLOCK_BYTES) takeLittle(rest);
    else if (rest.length > 0) this.write(compressBlock(rest, this.#way));
  }

  #compress(): Uint8Array {
    if (this.#way === NO_MATCHES && hasGaps(this.#block)) return compressBlock(this.#block);
    if (this.#blocks++ % BLOCKS_PER_TRIAL > 0) {
      const block = compressBlock(this.#block, this.#way);
      const change = Math.max(block.length / this.#sizeAtTrial, this.#sizeAtTrial / block.length);
      if (change < CHANGE) return block;
    }
    const thorough = compressBlock(this.#block);
    for (const way of QUICK) {
      const block = compressBlock(this.#block, way);
      if (block.length > TOLERANCE * thorough.length) continue;
      [this.#way, this.#sizeAtTrial] = [way, block.length];
      return block.length < thorough.length ? block : thorough;
    }
    [this.#way, this.#sizeAtTrial] = [THOROUGH, thorough.length];
    return thorough;
  }
}
