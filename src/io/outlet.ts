// The bytes of a result on their way out: buffered, and compressed where the file's name asks for it.
import { END_BLOCK } from "../bytes/bgzip.js";
import { ByteWriter } from "../bytes/byte-writer.js";
import type { Receiver } from "../core/task.js";
import { BlockCompressor } from "./compress.js";

const BUFFER_BYTES = 2 ** 16;

export const GZIP_SUFFIX = /\.b?gz$/i;

export class Outlet implements Receiver {
  readonly out: ByteWriter;
  readonly writeCompressed?: (blocks: Uint8Array) => void;

  /** `write` gets the bytes in the form for a file at `path`. */
  constructor(path: string | undefined, write: (bytes: Uint8Array) => void) {
    const blocks = GZIP_SUFFIX.test(path ?? "") ? new BlockCompressor(write) : undefined;
    this.out = new ByteWriter(BUFFER_BYTES, blocks ? (bytes) => blocks.add(bytes) : write);
    if (!blocks) return;
    this.writeCompressed = (compressed) => {
      this.out.flush();
      blocks.finish();
      write(compressed);
    };
  }

  write(bytes: Uint8Array): void {
    this.out.copy(bytes);
  }

  close(): void {
    this.out.flush();
    this.writeCompressed?.(END_BLOCK);
  }
}
