// Shares jobs out among threads. This thread does those that no worker can, so a result never depends on who did what.
import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { OrderedWork, Receiver, Store, Task } from "../core/task.js";
import type { Tuning } from "../runs/engines/kernel.js";
import { kernelModule } from "../runs/engines/kernel-module.js";
import { type Answer, Bench, createSlot } from "./desk.js";
import { Pool } from "./pool.js";

/** Each thread costs memory, and more than this seldom get more from a disk. */
export const DEFAULT_THREADS_CAP = 8;
export const MAX_THREADS = 64;
export const defaultThreads = (): number => Math.min(availableParallelism(), DEFAULT_THREADS_CAP);

/** A worker has its next jobs at hand while this thread reads or writes. */
const JOBS_PER_THREAD = 3;

/** Tests shrink these. */
export interface CrewTuning {
  /** Threads pay for their start on more work than this, in nanoseconds. With 0, all work waits for them. */
  leastWork: number;
  workerFile: URL;
  kernel?: Tuning;
}

const TUNING: CrewTuning = { leastWork: 300e6, workerFile: new URL("./worker.js", import.meta.url) };

export interface Job<Result> {
  /** What a worker made of it, with its bytes given to `receiver`. Nothing if the job is still to be done. */
  collect(receiver?: Receiver): Promise<{ result: Result } | undefined>;
  /** Does the job here if need be. */
  finish(receiver?: Receiver): Promise<Result>;
}

export class Crew {
  readonly tuning: CrewTuning;
  readonly #bench: Bench;
  readonly #slots: Uint8Array[] = [];
  readonly #taskIds = new Map<object, number>();
  #pool: Pool | undefined;
  #isClosed = false;

  constructor(
    readonly threads: number,
    readonly warn: (message: string) => void,
    tuning: Partial<CrewTuning> = {},
  ) {
    this.tuning = { ...TUNING, ...tuning };
    this.#bench = new Bench(this.tuning.kernel);
  }

  get hasWorkers(): boolean {
    return this.#pool !== undefined;
  }

  /** Starts the workers if there are this many nanoseconds of work. Jobs are done here until they are ready. */
  async expect(work: number): Promise<void> {
    const { leastWork, workerFile, kernel } = this.tuning;
    if (this.#pool || this.#isClosed || this.threads === 1 || work < leastWork || !kernelModule.compile()) return;
    let hasWarned = false;
    this.#pool = new Pool(workerFile, this.threads, { module: kernelModule.compile(), kernel }, ({ message }) => {
      if (!hasWarned) this.warn(`a thread could not start, so this takes longer: ${message}`);
      hasWarned = true;
    });
    if (leastWork === 0) await this.#pool.started;
  }

  /** `like` is a receiver of the kind that the job will be given, if it writes. */
  start<Input, Result>(task: Task<Input, Result>, input: Input, store?: Store, like?: Receiver): Job<Result> {
    const bytes = store?.workspace.bytes;
    const isShareable = !bytes || bytes.buffer instanceof SharedArrayBuffer;
    let slot: Uint8Array | undefined;
    let answer: Promise<Answer> | undefined;
    if (this.#pool?.readyCount && isShareable) {
      if (!this.#taskIds.has(task)) this.#taskIds.set(task, this.#taskIds.size);
      const taskId = this.#taskIds.get(task) as number;
      slot = like && (this.#slots.pop() ?? createSlot());
      const mayCompress = like?.writeCompressed !== undefined;
      answer = this.#pool.send({ recipe: task.recipe, taskId, input, store: bytes, slot, mayCompress });
      answer.catch(() => {});
    }
    const collect = async (receiver?: Receiver) => {
      // Without a worker to wait for, signals and messages still need the event loop.
      const answered = await (answer ?? nextTurn(undefined));
      if (answered && slot) {
        const written = slot.subarray(0, answered.written);
        if (answered.isCompressed) receiver?.writeCompressed?.(written);
        else receiver?.write(written);
      }
      if (slot) this.#slots.push(slot);
      return answered && { result: answered.result as Result };
    };
    const finish = async (receiver?: Receiver) => {
      const collected = await collect(receiver);
      return collected ? collected.result : this.#bench.runHere(task, input, store, receiver);
    };
    return { collect, finish };
  }

  /** Takes from `items`, which starts a job for each, far enough ahead to keep the workers busy. */
  async *ahead<Item>(items: Iterable<Item> | AsyncIterable<Item>): AsyncGenerator<Item> {
    const queue: Item[] = [];
    try {
      for await (const item of items) if (queue.push(item) >= this.depth) yield queue.shift() as Item;
    } catch (error) {
      // What came before a fault is not lost to it, however far ahead that was.
      yield* queue;
      throw error;
    }
    yield* queue;
  }

  workFor(receiver: Receiver): OrderedWork {
    const queue: (() => Promise<void>)[] = [];
    const finishUpTo = async (left: number) => {
      while (queue.length > left) await queue.shift()?.();
    };
    return {
      add: (task, input, onDone) => {
        const job = this.start(task, input, undefined, receiver);
        queue.push(() => job.finish(receiver).then(onDone));
        return finishUpTo(this.depth - 1);
      },
      finish: () => finishUpTo(0),
    };
  }

  /** How many jobs of one kind are worth having under way. */
  get depth(): number {
    return Math.max(1, JOBS_PER_THREAD * (this.#pool?.readyCount ?? 0));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#pool?.close();
  }
}
