// A whole text in one buffer.
import { isAscii, isUtf8 } from "node:buffer";
import type { Chunks } from "../../bytes/chunks.js";
import { grouped } from "../../bytes/display.js";
import { asBuffer } from "../../bytes/encoding.js";
import { FileError } from "../../bytes/errors.js";
import { createWorkspace } from "../sequences/create-workspace.js";

/** Node's searches in a buffer stop at 2 GiB. */
const MAX_TEXT_BYTES = 2_000_000_000;

export type Encoding = "ascii" | "utf8" | "legacy" | "binary";

/** A workspace grows in place, so a text of unknown size is never copied. */
export async function loadText(file: string, chunks: Chunks, maxBytes = MAX_TEXT_BYTES): Promise<Buffer> {
  const workspace = createWorkspace();
  let length = 0;
  for await (const chunk of chunks) {
    if (length + chunk.length > maxBytes) {
      throw new FileError(file, `a plain text is limited to ${grouped(maxBytes)} bytes; split it`);
    }
    workspace.reserve(length + chunk.length).set(chunk, length);
    length += chunk.length;
  }
  return asBuffer(workspace.bytes.subarray(0, length));
}

const SNIFFED_BYTES = 2 ** 16;
/** Control characters other than bell, backspace, white space, DOS's end-of-file mark and escape. */
const NOT_IN_TEXT = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

export function encodingOf(bytes: Buffer): Encoding {
  if (isAscii(bytes)) return "ascii";
  if (isUtf8(bytes) && !bytes.includes(0)) return "utf8";
  return bytes.includes(0) || NOT_IN_TEXT.test(bytes.toString("latin1", 0, SNIFFED_BYTES)) ? "binary" : "legacy";
}
