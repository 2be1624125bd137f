// Where a job is done: on the thread that has the store, or on a worker that copies from it.
import { ByteWriter } from "../../bytes/byte-writer.js";
import { copyShared, sharedBytes } from "../../bytes/shared.js";
import { createWorkspace } from "../../core/create-workspace.js";
import {
  inPlace,
  type JobContext,
  OutOfReach,
  type Receiver,
  type Recipe,
  type Store,
  type Task,
} from "../../core/task.js";
import type { Workspace } from "../../core/workspace.js";
import type { BlockCompressor } from "../../io/compress.js";
import type { Tuning } from "../../runs/engines/kernel.js";

/** What a worker is sent. */
export interface JobMessage {
  recipe: Recipe;
  /** The same for all jobs with this recipe. */
  taskId: number;
  input: unknown;
  store: Uint8Array | undefined;
  /** Shared memory for what the job writes. */
  slot: Uint8Array | undefined;
  mayCompress: boolean;
}

/** Nothing if the job must be done again by the sender: it failed, reached too far, or outgrew its slot. */
export type Answer = { result: unknown; written: number; isCompressed: boolean } | undefined;

const BUFFER_BYTES = 2 ** 16;
/** Room that is never written costs nothing. */
const SLOT_BYTES = 2 ** 25;
const NO_BYTES: Uint8Array = new Uint8Array(0);

export const createSlot = (): Uint8Array => sharedBytes(SLOT_BYTES);

/** One thread's means. It does one job at a time. */
export class JobRunner {
  #scratch: Workspace | undefined;
  #write: Receiver["write"] = () => {};
  readonly #out = new ByteWriter(BUFFER_BYTES, (bytes) => this.#write(bytes));

  constructor(
    readonly Compressor?: typeof BlockCompressor,
    readonly tuning?: Tuning,
  ) {}

  get scratch(): Workspace {
    this.#scratch ??= createWorkspace(false, this.tuning);
    return this.#scratch;
  }

  /** With the store itself at hand. */
  runHere<Input, Result>(task: Task<Input, Result>, input: Input, store?: Store, receiver?: Receiver): Result {
    return this.#run(task, input, store?.workspace.bytes, () => inPlace(store as Store), receiver);
  }

  /** Into the message's slot. `own` is the store, on the thread that has it. */
  answer(
    task: Task<unknown, unknown>,
    { input, store = NO_BYTES, slot = NO_BYTES, mayCompress }: JobMessage,
    own?: Store,
  ): Answer {
    let [written, isCompressed] = [0, false];
    const write = (bytes: Uint8Array) => {
      if (written + bytes.length > slot.length) throw new OutOfReach();
      copyShared(bytes, slot, written);
      written += bytes.length;
    };
    const writeCompressed = (blocks: Uint8Array) => {
      isCompressed = true;
      write(blocks);
    };
    const hold = (from: number, to: number) => {
      if (own) return inPlace(own);
      copyShared(store.subarray(from, to), this.scratch.reserve(to - from));
      return { workspace: this.scratch, end: to - from, shift: from };
    };
    try {
      const result = this.#run(task, input, store, hold, mayCompress ? { write, writeCompressed } : { write });
      return { result, written, isCompressed };
    } catch {
      return undefined;
    }
  }

  #run<Input, Result>(
    task: Task<Input, Result>,
    input: Input,
    store = NO_BYTES,
    hold: JobContext["hold"],
    receiver?: Receiver,
  ) {
    const { Compressor } = this;
    const compressor =
      Compressor && receiver?.writeCompressed && new Compressor((blocks) => receiver.writeCompressed?.(blocks));
    this.#write = compressor ? (bytes) => compressor.add(bytes) : (bytes) => receiver?.write(bytes);
    this.#out.clear();
    const runner = this;
    const context = {
      get scratch() {
        return runner.scratch;
      },
      store,
      hold,
      out: this.#out,
    };
    const result = task.run(input, context);
    this.#out.flush();
    // A little output would make a poor block, so it joins what stands around it.
    compressor?.finish((little) => receiver?.write(little));
    return result;
  }
}
