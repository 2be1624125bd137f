// What the scan asks of an output.
import type { ByteWriter } from "../bytes/byte-writer.js";
import type { Subject } from "../core/subject.js";
import type { OrderedWork, Receiver, Recipe } from "../core/task.js";
import type { Workspace } from "../core/workspace.js";
import type { Input } from "../inputs/recognize.js";
import type { Sink } from "../repeats/table.js";

/** Turns each piece's repeats into bytes with no regard to the other pieces, so any thread can do it. */
export interface Printer<Tally = unknown> {
  recipe: Recipe;
  /** How many residues on each side of a repeat it reads. */
  flank: number;
  /** Records are in this workspace. `tally` is plain data. */
  open(out: ByteWriter, workspace?: Workspace): Sink & { tally: Tally };
}

interface Hooks {
  /** Roughly, in nanoseconds a residue. */
  cost?: number;
  /** Also those that no region names. */
  needsEveryRecord?: boolean;
  /** Of merged rows, which then keep all of them, however many. */
  readsMembers?: boolean;
  /** May refuse an input by throwing, or put a tap on it. */
  openFile?(input: Input, workFor: (receiver: Receiver) => OrderedWork): Input;
  /** Called before each piece, and before a text. */
  checkKind?(kind: Subject["kind"], file: string): void;
  /** Called after each piece, with how many residues of the file are behind. */
  settle?(residues: number): Promise<void>;
  closeFile?(file: string): void | Promise<void>;
}

export interface Printing<Tally = unknown> extends Hooks {
  printer: Printer<Tally>;
  receiver: Receiver;
  count(tally: Tally): void;
}

/** A sink gets every repeat in order, on one thread. */
export type Output = Printing | (Hooks & Sink);
