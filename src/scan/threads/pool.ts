// Workers that each answer their jobs in turn. A general pool takes longer to load, on every thread, than a
// small genome takes to scan.
import { Worker } from "node:worker_threads";
import { WorkerFailure } from "../failure.js";
import type { Answer, JobMessage } from "./runner.js";

interface Member {
  worker: Worker;
  /** Its first message says so. */
  isReady: boolean;
  waiting: { resolve(answer: Answer): void; reject(cause: Error): void }[];
}

export class Pool {
  /** Settles once each worker is ready or has failed to start. */
  readonly started: Promise<unknown>;
  readonly #members: Member[] = [];
  #failure: WorkerFailure | undefined;

  /** A worker that cannot start only leaves its share to the others. */
  constructor(file: URL, count: number, workerData: unknown, onNoStart: (cause: Error) => void) {
    const start = (settle: () => void) => {
      const member: Member = { worker: new Worker(file, { execArgv: [], workerData }), isReady: false, waiting: [] };
      const fail = (cause: Error) => {
        if (member.isReady) this.#fail(cause);
        else if (this.#members.includes(member)) onNoStart(cause);
        settle();
      };
      this.#members.push(member);
      member.worker
        .on("message", (answer: Answer) => {
          member.waiting.shift()?.resolve(answer);
          member.isReady = true;
          // A caller that leaves a scan unfinished can still exit.
          if (member.waiting.length === 0 && this.#members.includes(member)) member.worker.unref();
          settle();
        })
        .on("error", fail)
        .on("exit", (status) => fail(new Error(`it ended with status ${status}`)));
    };
    this.started = Promise.all(Array.from({ length: count }, () => new Promise<void>(start).catch(onNoStart)));
  }

  get readyCount(): number {
    return this.#members.reduce((count, { isReady }) => count + Number(isReady), 0);
  }

  hasRoom(jobsEach: number): boolean {
    return this.#members.some(({ isReady, waiting }) => isReady && waiting.length < jobsEach);
  }

  /** Goes to the ready worker with the fewest jobs. Once any has failed, so does every job. */
  send(message: JobMessage): Promise<Answer> {
    if (this.#failure) return Promise.reject(this.#failure);
    const ready = this.#members.filter(({ isReady }) => isReady);
    const { worker, waiting } = ready.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a));
    worker.ref();
    worker.postMessage(message);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    const workers = this.#members.splice(0).map(({ worker }) => worker);
    for (const worker of workers) worker.ref();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  #fail(cause: Error): void {
    this.#failure ??= new WorkerFailure(`a worker thread failed: ${cause.message}`, { cause });
    for (const { waiting } of this.#members) for (const { reject } of waiting.splice(0)) reject(this.#failure);
  }
}
