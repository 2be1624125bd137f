import { CR, LF } from "../io/ascii.js";
import type { ByteWriter } from "../io/byte-writer.js";
import { openInput } from "../scan/input.js";
import { loadText } from "../text/load.js";
import { numberLines } from "./lines.js";
import { FoldWriter } from "./write.js";

/** Each file is folded on its own. */
export async function foldFiles(
  paths: string[],
  ignored: RegExp[],
  out: ByteWriter,
  isTerminal: boolean,
): Promise<void> {
  for (const [index, path] of paths.entries()) {
    const { file, chunks } = await openInput(path, { input: "auto", by: "line" });
    const bytes = await loadText(file, chunks);
    new FoldWriter(numberLines(bytes, ignored), out, isTerminal).write();
    const endsMidLine = bytes.length > 0 && bytes.at(-1) !== LF && bytes.at(-1) !== CR;
    if (endsMidLine && index < paths.length - 1 && !isTerminal) out.byte(LF);
  }
}
