// Shares jobs out among threads. This thread is one of them: instead of waiting for a job it does another, and it does
// again those that a worker could not. So a result never depends on who did what.
import type { OrderedWork, Receiver, Store, Task } from "../../core/task.js";
import type { BlockCompressor } from "../../io/compress.js";
import type { Tuning } from "../../runs/engines/kernel.js";
import { kernelModule } from "../../runs/engines/kernel-module.js";
import type { Pool } from "./pool.js";
import { type Answer, createSlot, type JobMessage, JobRunner } from "./runner.js";

/** What a runtime with threads and zlib has. A page does without. */
export interface Threading {
  defaultThreads?(): number;
  startPool?(count: number, workerData: unknown, onNoStart: (cause: Error) => void): Pool;
  Compressor?: typeof BlockCompressor;
}

/** Lets answers, signals and zlib's callbacks in. */
export const nextTurn = (): Promise<void> | undefined =>
  "setImmediate" in globalThis ? new Promise((resolve) => setImmediate(resolve)) : undefined;

/** A worker has its next jobs at hand while this thread is busy. */
const MESSAGES_PER_WORKER = 3;
const JOBS_PER_THREAD = 4;

/** Tests shrink these. */
export interface SchedulerTuning {
  /** Threads pay for their start on more work than this, in nanoseconds. With 0, all work waits for them. */
  leastWork: number;
  kernel?: Tuning;
}

const TUNING: SchedulerTuning = { leastWork: 300e6 };

/** What a job that writes may give its receiver. */
export type Writes = "plain" | "compressed";
export const writesFor = (receiver?: Receiver): Writes => (receiver?.writeCompressed ? "compressed" : "plain");

export interface Job<Result> {
  /** What a worker made of it, with its bytes given to `receiver`. Nothing if the job is still to be done. */
  collect(receiver?: Receiver): Promise<{ result: Result } | undefined>;
  /** Does the job here if need be. */
  finish(receiver?: Receiver): Promise<Result>;
}

/** A job is open until a worker or this thread takes it, then answered, and at last collected. */
interface Ticket {
  task: Task<unknown, unknown>;
  input: unknown;
  store: Store | undefined;
  writes: Writes | undefined;
  /** Holds what the job wrote, from when it is taken until it is collected. */
  slot?: Uint8Array;
  /** Once somebody has taken the job. */
  answer?: Promise<Answer>;
  isAnswered?: boolean;
}

export class Scheduler {
  readonly threads: number;
  readonly tuning: SchedulerTuning;
  readonly #runner: JobRunner;
  readonly #freeSlots: Uint8Array[] = [];
  readonly #taskIds = new Map<object, number>();
  #pool: Pool | undefined;
  #isClosed = false;
  /** Jobs that nobody has taken yet, the oldest first. */
  readonly #open: Ticket[] = [];
  /** How many calls of `reservedFor` are under way. */
  #reservations = 0;
  readonly #onHandOut: (() => void)[] = [];

  constructor(
    readonly runtime: Threading,
    threads = runtime.defaultThreads?.() ?? 1,
    readonly warn: (message: string) => void = () => {},
    tuning: Partial<SchedulerTuning> = {},
  ) {
    this.threads = runtime.startPool ? threads : 1;
    this.tuning = { ...TUNING, ...tuning };
    this.#runner = new JobRunner(runtime.Compressor, this.tuning.kernel);
  }

  get hasWorkers(): boolean {
    return this.#pool !== undefined;
  }

  /** Starts the workers if there are this many nanoseconds of work. Jobs are done here until they are ready. */
  async startIfWorth(work: number): Promise<void> {
    const { leastWork, kernel } = this.tuning;
    if (this.#pool || this.#isClosed || this.threads === 1 || work < leastWork || !kernelModule.compile()) return;
    let hasWarned = false;
    this.#pool = this.runtime.startPool?.(
      this.threads - 1,
      { module: kernelModule.compile(), kernel },
      ({ message }) => {
        if (!hasWarned) this.warn(`a thread could not start, so this takes longer: ${message}`);
        hasWarned = true;
      },
    );
    if (leastWork === 0) await this.#pool?.started;
  }

  start<Input, Result>(task: Task<Input, Result>, input: Input, store?: Store, writes?: Writes): Job<Result> {
    const ticket: Ticket = { task, input, store, writes };
    const isShareable = !store || !(store.workspace.bytes.buffer instanceof ArrayBuffer);
    if (this.#pool && isShareable) this.#open.push(ticket);
    this.#handOut();
    const collect = (receiver?: Receiver) => this.#collect(ticket, receiver) as ReturnType<Job<Result>["collect"]>;
    const finish = async (receiver?: Receiver) => {
      const collected = await collect(receiver);
      return collected ? collected.result : this.#runner.runHere(task, input, store, receiver);
    };
    return { collect, finish };
  }

  /** A job that is not worth another thread. */
  keep<Input, Result>(task: Task<Input, Result>, input: Input, store?: Store): Job<Result> {
    return {
      collect: async () => undefined,
      finish: async (receiver) => this.#runner.runHere(task, input, store, receiver),
    };
  }

  /** Until `work` settles, this thread leaves the jobs to the workers. */
  async reservedFor<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#reservations++;
    try {
      return await work();
    } finally {
      this.#reservations--;
      // The caller may reserve it again at once.
      nextTurn()?.then(() => this.#handOut());
    }
  }

  #handOut(): void {
    while (this.#open.length > 0 && this.#pool?.hasRoom(MESSAGES_PER_WORKER)) {
      const ticket = this.#open.shift() as Ticket;
      ticket.answer = this.#pool.send(this.#messageOf(ticket));
      const answered = () => {
        ticket.isAnswered = true;
        this.#handOut();
      };
      ticket.answer.then(answered, answered);
    }
    for (const wake of this.#onHandOut.splice(0)) wake();
  }

  #messageOf(ticket: Ticket): JobMessage {
    const { task, input, store, writes } = ticket;
    if (!this.#taskIds.has(task)) this.#taskIds.set(task, this.#taskIds.size);
    ticket.slot = writes && (this.#freeSlots.pop() ?? createSlot());
    const taskId = this.#taskIds.get(task) as number;
    const mayCompress = writes === "compressed";
    return { recipe: task.recipe, taskId, input, store: store?.workspace.bytes, slot: ticket.slot, mayCompress };
  }

  async #collect(ticket: Ticket, receiver?: Receiver): Promise<{ result: unknown } | undefined> {
    const isLeftToWorkers = () => this.#reservations > 0 && this.#pool?.readyCount;
    while (isLeftToWorkers() && this.#open.includes(ticket)) {
      await new Promise<void>((wake) => this.#onHandOut.push(wake));
    }
    // A job that nobody has taken gets no answer, and so is the caller's.
    if (this.#open.includes(ticket)) this.#open.splice(this.#open.indexOf(ticket), 1);
    // Answers, signals and gzip need the event loop between any two jobs.
    if (!ticket.isAnswered) await nextTurn();
    const isWithWorker = () => ticket.answer && !ticket.isAnswered;
    while (isWithWorker() && this.#reservations === 0 && this.#open.length > 0) {
      this.#answerHere(this.#open.shift() as Ticket);
      await nextTurn();
    }
    const answer = await ticket.answer;
    if (ticket.slot) this.#emptySlot(ticket.slot, answer, receiver);
    return answer;
  }

  /** As a worker would, since it is not yet this job's turn to write. */
  #answerHere(ticket: Ticket): void {
    ticket.answer = Promise.resolve(this.#runner.answer(ticket.task, this.#messageOf(ticket), ticket.store));
    ticket.isAnswered = true;
  }

  #emptySlot(slot: Uint8Array, answer: Answer, receiver?: Receiver): void {
    if (answer?.isCompressed) receiver?.writeCompressed?.(slot.subarray(0, answer.written));
    else if (answer) receiver?.write(slot.subarray(0, answer.written));
    this.#freeSlots.push(slot);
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
      try {
        while (queue.length > left) await queue.shift()?.();
      } catch (error) {
        // Nothing may be written after a job that is missing.
        queue.length = 0;
        throw error;
      }
    };
    return {
      add: (task, input, onDone) => {
        const job = this.start(task, input, undefined, writesFor(receiver));
        queue.push(() => job.finish(receiver).then(onDone));
        return finishUpTo(this.depth - 1);
      },
      finish: () => finishUpTo(0),
    };
  }

  /** How many jobs of one kind are worth having under way. */
  get depth(): number {
    return this.#pool?.readyCount ? JOBS_PER_THREAD * (this.#pool.readyCount + 1) : 1;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#open.length = 0;
    await this.#pool?.close();
  }
}
