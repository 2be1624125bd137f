import type { Decode } from "../bytes/encoding.js";
import type { Alphabet } from "../inputs/sequences/alphabet.js";
import type { RunColumns } from "../runs/engines/columns.js";
import type { Kernel } from "../runs/engines/kernel.js";

/** How the symbols of a plain text are written out. */
export interface Spelling {
  /** The bytes of the symbols from `from` to `to`, valid until the next call. */
  spell(from: number, to: number): Uint8Array;
  decode: Decode;
}

/** What runs are found in: a record, or a whole text. One object may stand for one record after another. */
export interface Subject {
  file: string;
  kind: Alphabet | "text";
  /** The name is in `names`, from `nameStart` to `nameEnd`. */
  names: Uint8Array;
  nameStart: number;
  nameEnd: number;
  length: number;
  /** Of a record: position p is at `residues[zero + p]`. On a worker, only those near its piece are there. */
  residues: Uint8Array;
  zero: number;
  /** Of a record: the offset in the file's stream at which its lines of residues start. */
  streamOffset: number;
  /** The kernel that holds the residues, and the runs while it is finding them. */
  kernel: Kernel | undefined;
  /** Of a text. */
  spelling: Spelling | undefined;
}

const NO_BYTES = new Uint8Array(0);

/** By default an empty text with no name. */
export function createSubject(known: Partial<Subject>): Subject {
  return {
    file: "",
    kind: "text",
    names: NO_BYTES,
    nameStart: 0,
    nameEnd: 0,
    length: 0,
    residues: NO_BYTES,
    zero: 0,
    streamOffset: 0,
    kernel: undefined,
    spelling: undefined,
    ...known,
  };
}

export interface RunSink {
  /** Called before a subject's runs, and again before each further piece of a long one. */
  enter(subject: Subject): void;
  runs(subject: Subject, runs: RunColumns): void;
  /** Called once, after a subject's last run. */
  leave(subject: Subject): void;
}

export const nameOf = ({ names, nameStart, nameEnd }: Subject): Uint8Array => names.subarray(nameStart, nameEnd);
