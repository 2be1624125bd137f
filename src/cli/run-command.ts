// What every command does around its own work: the output, interrupts, notes and progress.
import { isatty } from "node:tty";
import { openDestination, writingTo } from "../io/destination.js";
import { obeyInterrupts, onInterrupt } from "../io/interrupts.js";
import { Outlet } from "../io/outlet.js";
import { Replacement } from "../io/replacement.js";
import { writeAll } from "../io/write-all.js";
import { namingFile } from "../pipeline/failure.js";
import type { Progress } from "../pipeline/sweep.js";
import { backgroundWriter, say, writeDirectly } from "./messages.js";
import type { OutputOptions } from "./options.js";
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

export interface CommandOptions extends OutputOptions {
  written: Written;
}

export interface WorkContext {
  outlet: Outlet;
  isTerminal: boolean;
  warn(message: string): void;
  progress: Progress;
}

type Work = (context: WorkContext) => Promise<void>;

/**
 * Where an interrupt would leave something to clean up, `work` runs on a thread that has parsed the command line
 * again. So what a command does before this call happens twice, and must have no effects.
 */
export async function runCommand(options: CommandOptions, inputs: string[], work: Work): Promise<void> {
  const { output: path, written, quiet } = options;
  const perform = (supervisor: Supervisor) => performWork(work, path, supervisor);
  if (isWorkThread) return workForSupervisor(perform);

  const output = writingTo(path, () => openDestination(path ?? "-", inputs));
  const progress = new SharedProgress();
  const hasBar = !quiet && isatty(2) && inputs.length > 0;
  const usesThread = canUseWorkThread && (hasBar || output instanceof Replacement);
  const bar = new ProgressBar(progress, usesThread && isatty(2) ? backgroundWriter() : writeDirectly);
  const releaseBar = hasBar ? onInterrupt(() => bar.stop()) : undefined;
  const supervisor: Supervisor = {
    descriptor: output.descriptor,
    progress,
    warn: (message) => bar.say(message),
    endBar: () => bar.stop(),
  };
  try {
    for (const note of suffixNotes(path ?? "", written)) bar.say(note);
    if (hasBar) bar.start();
    await (usesThread ? superviseWorkThread(supervisor, inputs) : perform(supervisor)).finally(async () => {
      await bar.stop();
      await obeyInterrupts();
    });
    writingTo(path, () => output.commit());
  } catch (error) {
    throw namingFile(progress.file, error);
  } finally {
    releaseBar?.();
    output.dispose();
  }
  const closingLine = hasBar && bar.closingLine();
  if (closingLine) say(closingLine);
}

async function performWork(work: Work, path: string | undefined, supervisor: Supervisor): Promise<void> {
  const { descriptor, progress, warn, endBar } = supervisor;
  const isTerminal = isatty(descriptor);
  let mayTearBar = isTerminal;
  const write = (bytes: Uint8Array) => {
    if (mayTearBar) endBar();
    mayTearBar = false;
    writingTo(path, () => writeAll(descriptor, bytes));
  };
  try {
    const outlet = new Outlet(path, write);
    await work({ outlet, isTerminal, warn, progress });
    outlet.close();
  } catch (error) {
    throw namingFile(progress.file, error);
  }
}
