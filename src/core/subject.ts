// What repeats are found in: a record, or a whole text. One object may stand for one record after another.
import { type Decode, decodeGuessing } from "../bytes/encoding.js";
import type { Alphabet } from "./residues.js";
import type { Workspace } from "./workspace.js";

interface Named {
  file: string;
  /** In `names`, the header is from `headerStart` to `headerEnd`, and has the name from `nameStart` to `nameEnd`. */
  names: Uint8Array;
  headerStart: number;
  nameStart: number;
  nameEnd: number;
  headerEnd: number;
  length: number;
}

export interface RecordSubject extends Named {
  kind: Alphabet;
  /** Position p is at `residues[zero + p]`. On a worker, only those near its piece are there. */
  residues: Uint8Array;
  /** Whose bytes those are. */
  workspace: Workspace;
  zero: number;
}

/** How the symbols of a plain text are written out. */
export interface Spelling {
  /** The bytes of the symbols from `from` to `to`, valid until the next call. */
  spell(from: number, to: number): Uint8Array;
  decode: Decode;
}

export interface TextSubject extends Named, Spelling {
  kind: "text";
}

export type Subject = RecordSubject | TextSubject;

export const nameOf = ({ names, nameStart, nameEnd }: Pick<Named, "names" | "nameStart" | "nameEnd">): Uint8Array =>
  names.subarray(nameStart, nameEnd);

/** The bytes of some symbols, valid until the next call. */
export const symbolsOf = (subject: Subject, from: number, to: number): Uint8Array =>
  subject.kind === "text" ? subject.spell(from, to) : subject.residues.subarray(subject.zero + from, subject.zero + to);

export const decoderOf = (subject: Subject): Decode => (subject.kind === "text" ? subject.decode : decodeGuessing);

export const spelled = (subject: Subject, from: number, to: number): string =>
  decoderOf(subject)(symbolsOf(subject, from, to));
