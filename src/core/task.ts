// Work that can be done on any thread, described without a word on threads.
import type { ByteWriter } from "../bytes/byte-writer.js";
import type { Workspace } from "./workspace.js";

/** Plain data from which another thread builds the same thing. src/scan/threads/worker.ts lists the kinds. */
export interface Recipe {
  kind: string;
  settings?: unknown;
}

/** Inputs and results are plain data too. */
export interface Task<Input, Result> {
  recipe: Recipe;
  run(input: Input, context: JobContext): Result;
}

/** Residues in a workspace, which holds nothing that is needed from `end` on. */
export interface Store {
  readonly workspace: Workspace;
  readonly end: number;
}

/** At least some range of a store, perhaps as a copy: offset x of the store is `x - shift` here. */
export interface StoreView extends Store {
  shift: number;
}

export const inPlace = ({ workspace, end }: Store): StoreView => ({ workspace, end, shift: 0 });

export interface JobContext {
  /** The thread's own. */
  readonly scratch: Workspace;
  /** The bytes of the store that the job was started with. */
  readonly store: Uint8Array;
  /** May use up the scratch. */
  hold(from: number, to: number): StoreView;
  readonly out: ByteWriter;
}

/** A job needs more than it holds. It is then done again where the whole store is at hand. */
export class OutOfReach extends Error {}

/** Takes the bytes that jobs write. With `writeCompressed` it also takes whole bgzip blocks. */
export interface Receiver {
  write(bytes: Uint8Array): void;
  writeCompressed?(blocks: Uint8Array): void;
}

/** Jobs whose bytes reach a receiver in the order in which the jobs were added. */
export interface OrderedWork {
  /** Settles once there is room for another. */
  add<Input, Result>(task: Task<Input, Result>, input: Input, onDone: (result: Result) => void): Promise<void>;
  finish(): Promise<void>;
}
