// Keeps the main thread free for signals and the progress bar: a worker runs the same command line, and does the work.
import type { Writable } from "node:stream";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { fileError } from "../../bytes/errors.js";
import { displayName, isStandardInput, STANDARD_INPUT } from "../../io/read.js";
import { type Failure, failureOf, RelayedFailure } from "./failure.js";
import { SharedProgress } from "./shared-progress.js";

const ENTRY_POINT = new URL("./cli.cjs", import.meta.url);
/** Each hand-over costs a round trip, so standard input is gathered up to this size while the worker is busy. */
const INPUT_AHEAD_BYTES = 2 ** 20;
/** The default reserves so much address space for compiled code that the process aborts under `ulimit -v`. */
const CODE_RANGE_MB = 16;

/** What the work needs from the thread that owns the output and standard error. */
export interface Supervisor {
  descriptors: number[];
  /** Where the files of a set wait. */
  folder?: string;
  progress: SharedProgress;
  warn(message: string): unknown;
  /** The work is about to write to a terminal, where its lines would tear the bar. */
  endBar(): unknown;
}

interface Assignment {
  descriptors: number[];
  folder?: string;
  progress: SharedArrayBuffer;
  /** Set to 1 once a request has been met. */
  answer: Int32Array;
}

type Request = { kind: "warn"; message: string } | { kind: "endBar" };
type Message = Request | { kind: "end"; failure?: Failure };

const assignment: Assignment | undefined = workerData?.repetendAssignment;

export const isWorkThread = assignment !== undefined;
/** The workers of Bun and Deno differ from Node's in their arguments, standard input and descriptors. */
export const canUseWorkThread = !("Bun" in globalThis || "Deno" in globalThis);

/** On the main thread: settles as the work does. */
export async function superviseWorkThread(supervisor: Supervisor, inputs: string[]): Promise<void> {
  const answer = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const { descriptors, folder, progress } = supervisor;
  const given: Assignment = { descriptors, folder, progress: progress.memory, answer };
  const worker = new Worker(ENTRY_POINT, {
    argv: process.argv.slice(2),
    workerData: { repetendAssignment: given },
    resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB },
    stdin: inputs.some(isStandardInput),
  });
  try {
    await new Promise<void>((resolve, reject) => {
      if (worker.stdin) forwardStandardInput(worker.stdin, reject);
      worker.on("error", reject);
      worker.on("exit", (status) => reject(new Error(`the work ended early, with status ${status}`)));
      worker.on("message", async (sent: Message) => {
        if (sent.kind === "end") return sent.failure ? reject(new RelayedFailure(sent.failure)) : resolve();
        await (sent.kind === "warn" ? supervisor.warn(sent.message) : supervisor.endBar());
        Atomics.store(answer, 0, 1);
        Atomics.notify(answer, 0);
      });
    });
  } finally {
    if (worker.stdin) process.stdin.destroy();
    // Not awaited: a read may be waiting on a pipe.
    worker.terminate();
  }
}

function forwardStandardInput(to: Writable, fail: (error: Error) => void): void {
  to.on("drain", () => process.stdin.resume());
  process.stdin
    .on("error", (error) => fail(fileError(displayName(STANDARD_INPUT), "read", error)))
    .on("end", () => to.end())
    .on("data", (chunk) => {
      if (!to.write(chunk) && to.writableLength >= INPUT_AHEAD_BYTES) process.stdin.pause();
    })
    .resume();
}

/** On the work thread: runs `work`, and tells the main thread how it ended. */
export async function workForSupervisor(work: (supervisor: Supervisor) => Promise<void>): Promise<void> {
  const { descriptors, folder, progress, answer } = assignment as Assignment;
  const send = (message: Message) => parentPort?.postMessage(message);
  // Waiting keeps notes, the bar and the output in order on a shared terminal.
  const request = (message: Request) => {
    Atomics.store(answer, 0, 0);
    send(message);
    while (Atomics.load(answer, 0) === 0) Atomics.wait(answer, 0, 0);
  };
  const failure = await work({
    descriptors,
    folder,
    progress: new SharedProgress(progress),
    warn: (message) => request({ kind: "warn", message }),
    endBar: () => request({ kind: "endBar" }),
  }).then(() => undefined, failureOf);
  send({ kind: "end", failure });
}
