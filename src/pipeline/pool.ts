// Workers that each answer their jobs in order. A general pool takes longer to load, on every thread, than a
// small genome takes to scan.
import { Worker } from "node:worker_threads";
import type { Job, JobResult } from "./job.js";

interface Waiting {
  resolve(result: JobResult): void;
  reject(cause: Error): void;
}

export class Pool {
  readonly #members: { worker: Worker; waiting: Waiting[] }[];
  #failure: Error | undefined;

  constructor(file: URL, count: number) {
    this.#members = Array.from({ length: count }, () => {
      const waiting: Waiting[] = [];
      const worker = new Worker(file, { execArgv: [] })
        .on("message", (result: JobResult) => waiting.shift()?.resolve(result))
        .on("error", (cause) => this.#fail(cause))
        .on("exit", (status) => this.#fail(new Error(`it ended with status ${status}`)));
      return { worker, waiting };
    });
  }

  /** Goes to the worker with the fewest jobs. Once any worker has failed, so does every job. */
  run(job: Job): Promise<JobResult> {
    if (this.#failure) return Promise.reject(this.#failure);
    const { worker, waiting } = this.#members.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a));
    worker.postMessage(job);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    await Promise.all(this.#members.map(({ worker }) => worker.terminate()));
  }

  #fail(cause: Error): void {
    this.#failure ??= cause;
    for (const { waiting } of this.#members) for (const { reject } of waiting.splice(0)) reject(this.#failure);
  }
}
