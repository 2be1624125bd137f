// The bytes of a result on their way out: buffered, and compressed where the file's name asks for it.
import { ByteWriter } from "../bytes/byte-writer.js";
import { BLOCK_BYTES, compressBlock, END_BLOCK } from "./gzip.js";

const BUFFER_BYTES = 2 ** 16;

export const GZIP_SUFFIX = /\.b?gz$/i;

/** Gives `write` all that `produce` writes, in the form for a file at `path`. */
export async function encodeOutput(
  path: string | undefined,
  write: (bytes: Uint8Array) => void,
  produce: (out: ByteWriter) => Promise<void>,
): Promise<void> {
  const blocks = GZIP_SUFFIX.test(path ?? "") ? new BlockCompressor(write) : undefined;
  const out = new ByteWriter(BUFFER_BYTES, blocks ? (bytes) => blocks.add(bytes) : write);
  await produce(out);
  out.flush();
  blocks?.finish();
}

/** Blocks end at fixed offsets, so the file does not depend on how its bytes arrived. */
class BlockCompressor {
  readonly #block = new Uint8Array(BLOCK_BYTES);
  #filled = 0;

  constructor(readonly write: (bytes: Uint8Array) => void) {}

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + BLOCK_BYTES - this.#filled);
      this.#block.set(part, this.#filled);
      at += part.length;
      this.#filled = (this.#filled + part.length) % BLOCK_BYTES;
      if (this.#filled === 0) this.write(compressBlock(this.#block));
    }
  }

  finish(): void {
    if (this.#filled > 0) this.write(compressBlock(this.#block.subarray(0, this.#filled)));
    this.write(END_BLOCK);
  }
}
