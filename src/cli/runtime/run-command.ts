// What every command does around its own work: the output, interrupts, notes and progress.
import { isatty } from "node:tty";
import { OutputClosed } from "../../bytes/errors.js";
import { type Destination, openDestination, writingTo } from "../../io/destination.js";
import { FileSet, type FileSetNames, FileSetWriter } from "../../io/file-set.js";
import { obeyInterrupts, onInterrupt } from "../../io/interrupts.js";
import { Outlet } from "../../io/outlet.js";
import { isStandardInput } from "../../io/read.js";
import { Replacement } from "../../io/replacement.js";
import { writeAll } from "../../io/write-all.js";
import { namingFile } from "../../scan/failure.js";
import type { Progress } from "../../scan/meter.js";
import { fileSource } from "../../scan/node/sources.js";
import { backgroundWriter, say, writeDirectly } from "./messages.js";
import { ProgressBar } from "./progress.js";
import { SharedProgress } from "./shared-progress.js";
import { suffixNotes, type Written } from "./suffixes.js";
import {
  canUseWorkThread,
  isWorkThread,
  type Supervisor,
  superviseWorkThread,
  workForSupervisor,
} from "./work-thread.js";

interface CommandSetup {
  /** Of the outputs. Nothing stands for standard output. */
  paths: (string | undefined)[];
  written?: Written;
  quiet?: boolean;
  /** Further outputs in the current folder, which the work names as it goes. */
  fileSet?: FileSetNames;
  /** The work may be long however small its input is. */
  mayStall?: boolean;
}

export interface WorkContext {
  outlets: Outlet[];
  /** Of the `fileSet`. */
  files?: FileSetWriter;
  /** Whether any output is one. */
  isTerminal: boolean;
  warn(message: string): void;
  progress: Progress;
}

type Work = (context: WorkContext) => Promise<void>;

/** Work on so little ends before a bar would show, or a second thread would have started. */
const BRIEF_BYTES = 2 ** 17;

const isReplacement = (output: Destination): boolean => output instanceof Replacement;

/** NaN where that is not known. The work itself says what is wrong with an input. */
function storedBytes(paths: string[]): number {
  try {
    return paths.reduce((sum, path) => sum + (isStandardInput(path) ? Number.NaN : fileSource(path).size()), 0);
  } catch {
    return Number.NaN;
  }
}

/**
 * Where an interrupt would leave something to clean up, `work` runs on a thread that has parsed the command line
 * again. So what a command does before this call happens twice, and must have no effects.
 */
export async function runCommand(options: CommandSetup, inputs: string[], work: Work): Promise<void> {
  const { paths, written, quiet, fileSet } = options;
  const perform = (supervisor: Supervisor) => performWork(work, paths, supervisor);
  if (isWorkThread) return workForSupervisor(perform);

  const outputs = openAll(paths, inputs);
  const progress = new SharedProgress();
  const isBrief = !options.mayStall && storedBytes(inputs) <= BRIEF_BYTES;
  const hasBar = !quiet && !isBrief && isatty(2) && inputs.length > 0;
  const replaces = fileSet !== undefined || outputs.some(isReplacement);
  const usesThread = canUseWorkThread && (hasBar || (replaces && !(isBrief && outputs.every(isReplacement))));
  const bar = new ProgressBar(progress, usesThread && isatty(2) ? backgroundWriter() : writeDirectly);
  const releaseBar = hasBar ? onInterrupt(() => bar.stop()) : undefined;
  const supervisor: Supervisor = {
    descriptors: outputs.map((output) => output.descriptor),
    progress,
    warn: (message) => bar.say(message),
    endBar: () => bar.stop(),
  };
  let set: FileSet | undefined;
  try {
    set = fileSet && writingTo(fileSet.shown, () => new FileSet(fileSet));
    supervisor.folder = set?.folder;
    for (const note of written ? suffixNotes(paths[0] ?? "", written) : []) bar.say(note);
    if (hasBar) bar.start();
    await (usesThread ? superviseWorkThread(supervisor, inputs) : perform(supervisor)).finally(async () => {
      await bar.stop();
      await obeyInterrupts();
    });
    for (const [index, output] of outputs.entries()) writingTo(paths[index], () => output.commit());
    await set?.commit();
    await obeyInterrupts();
  } catch (error) {
    throw namingFile(progress.file, error);
  } finally {
    releaseBar?.();
    set?.dispose();
    for (const output of outputs) output.dispose();
  }
  const closingLine = hasBar && bar.closingLine();
  if (closingLine) say(closingLine);
}

function openAll(paths: CommandSetup["paths"], inputs: string[]): Destination[] {
  const outputs: Destination[] = [];
  try {
    for (const path of paths) outputs.push(writingTo(path, () => openDestination(path ?? "-", inputs)));
    return outputs;
  } catch (error) {
    for (const output of outputs) output.dispose();
    throw error;
  }
}

async function performWork(work: Work, paths: CommandSetup["paths"], supervisor: Supervisor): Promise<void> {
  const { descriptors, folder, progress, warn, endBar } = supervisor;
  const files = folder === undefined ? undefined : new FileSetWriter(folder);
  /** The work ends early only when no output is wanted any more. */
  let wanted = paths.length + (files ? 1 : 0);
  const outletOf = (path: string | undefined, index: number) => {
    let mayTearBar = isatty(descriptors[index]);
    let isClosed = false;
    return new Outlet(path, (bytes) => {
      if (isClosed) return;
      if (mayTearBar) endBar();
      mayTearBar = false;
      try {
        writingTo(path, () => writeAll(descriptors[index], bytes));
      } catch (error) {
        if (!(error instanceof OutputClosed) || --wanted === 0) throw error;
        isClosed = true;
      }
    });
  };
  try {
    const outlets = paths.map(outletOf);
    await work({ outlets, files, isTerminal: descriptors.some(isatty), warn, progress });
    for (const outlet of outlets) outlet.close();
    files?.flush();
  } catch (error) {
    throw namingFile(progress.file, error);
  }
}
