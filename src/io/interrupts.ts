// What is undone before the process dies by a signal. With nothing to undo there is no handler, so the signal
// ends the process at once, whatever it is doing.
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";

/** A terminal may have stopped taking output. */
const CLEANUP_MS = 500;

type Cleanup = () => unknown;

const isOnTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));
const SIGNALS: NodeJS.Signals[] = isOnTerminal ? ["SIGINT", "SIGTERM", "SIGHUP"] : ["SIGINT", "SIGTERM"];
const cleanups = new Set<Cleanup>();
let isDying = false;

/** Node undoes nohup's setting, so nohup is recognised by its other effect: no stream is left on the terminal. */
export function outliveHangupIfDetached(): void {
  if (!isOnTerminal) process.on("SIGHUP", () => {});
}

/** Holds until the returned function is called. Meanwhile signals are obeyed only while this thread is idle. */
export function onInterrupt(cleanup: Cleanup): () => void {
  if (cleanups.size === 0) for (const signal of SIGNALS) process.on(signal, die);
  cleanups.add(cleanup);
  return () => {
    cleanups.delete(cleanup);
    if (cleanups.size === 0) removeHandlers();
  };
}

/** Lets a pending signal in, and never returns after one. */
export async function obeyInterrupts(): Promise<void> {
  // Signals are read in one phase of the event loop, and only two turns are sure to have it between them.
  if (cleanups.size > 0) await nextTurn().then(() => nextTurn());
  if (isDying) await new Promise(() => {});
}

function removeHandlers(): void {
  for (const signal of SIGNALS) process.off(signal, die);
}

async function die(signal: NodeJS.Signals): Promise<void> {
  isDying = true;
  const cleaned = Promise.allSettled([...cleanups].map(async (cleanup) => cleanup()));
  removeHandlers();
  await Promise.race([cleaned, sleep(CLEANUP_MS)]);
  process.kill(process.pid, signal);
}
