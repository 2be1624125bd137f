import { CR, LF } from "../../bytes/ascii.js";
import { loadText } from "../../inputs/text/load.js";
import { displayName } from "../../io/read.js";
import { storedBytes } from "../../io/stored-bytes.js";
import { numberLines } from "../../outputs/fold/lines.js";
import { FoldWriter } from "../../outputs/fold/write.js";
import { openInput } from "../../scan/files/sources.js";
import { Scheduler } from "../../scan/threads/scheduler.js";
import type { WorkContext } from "../runtime/run-command.js";

/** Each file is folded on its own. */
export async function foldFiles(paths: string[], ignored: RegExp[], context: WorkContext): Promise<void> {
  const {
    outlets: [outlet],
    isTerminal,
    progress,
    warn,
  } = context;
  const { out } = outlet;
  progress.totalBytes = storedBytes(paths);
  let readBytes = 0;
  const onRead = (bytes: number) => {
    readBytes = progress.doneBytes + bytes;
  };
  for (const [index, path] of paths.entries()) {
    progress.file = displayName(path);
    progress.isLoaded = false;
    const { file, chunks } = await openInput(path, { input: "auto", by: "line", onRead }, new Scheduler(1, warn));
    const bytes = await loadText(file, chunks);
    progress.isLoaded = true;
    new FoldWriter(numberLines(bytes, ignored), out, isTerminal).write();
    const endsMidLine = bytes.length > 0 && bytes.at(-1) !== LF && bytes.at(-1) !== CR;
    if (endsMidLine && index < paths.length - 1 && !isTerminal) out.byte(LF);
    progress.doneBytes = readBytes;
    progress.symbols += bytes.length;
  }
}
