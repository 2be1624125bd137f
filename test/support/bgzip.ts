import { BLOCK_BYTES, END_BLOCK } from "../../src/bytes/bgzip.js";
import { compressBlock } from "../../src/io/compress.js";

/** Every block at level 3. */
export function bgzip(bytes: Uint8Array, blockBytes = BLOCK_BYTES): Buffer {
  const blocks = Array.from({ length: Math.ceil(bytes.length / blockBytes) }, (_, block) =>
    compressBlock(bytes.subarray(block * blockBytes, (block + 1) * blockBytes)),
  );
  return Buffer.concat([...blocks, END_BLOCK]);
}
