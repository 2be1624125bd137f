import { CR, LF } from "../../bytes/ascii.js";
import { numberLines } from "../../outputs/fold/lines.js";
import { FoldWriter } from "../../outputs/fold/write.js";
import { Meter } from "../../scan/meter.js";
import { fileSource, loadLines } from "../../scan/node/sources.js";
import type { WorkContext } from "../runtime/run-command.js";

/** Each file is folded on its own. */
export async function foldFiles(paths: string[], ignored: RegExp[], context: WorkContext): Promise<void> {
  const {
    outlets: [outlet],
    isTerminal,
    progress,
  } = context;
  const { out } = outlet;
  const [sources, meter] = [paths.map(fileSource), new Meter(progress)];
  meter.expect(sources);
  for (const [index, source] of sources.entries()) {
    meter.startFile(source.name);
    const bytes = await loadLines(source, meter.onRead);
    const onProgress = meter.forText();
    onProgress(0, 0);
    new FoldWriter(numberLines(bytes, ignored), out, isTerminal).write();
    const endsMidLine = bytes.length > 0 && bytes.at(-1) !== LF && bytes.at(-1) !== CR;
    if (endsMidLine && index < paths.length - 1 && !isTerminal) out.byte(LF);
    onProgress(1, bytes.length);
  }
}
