// What the parsers share.
import { grouped } from "../../bytes/display.js";
import type { FileError } from "../../bytes/errors.js";
import type { Alphabet } from "./alphabet.js";
import type { Cursor } from "./cursor.js";
import type { RecordBatch } from "./record-batch.js";

export interface Reading {
  readonly cursor: Cursor;
  /** Where records go. It may be another after a pause. */
  batch: RecordBatch;
  /** Whether the parser should pause before the next record. */
  isFull(): boolean;
  /** Only the first note on a topic is given. */
  note(message: string, topic?: string): void;
  readonly alphabet?: Alphabet;
  /** Of a table: a name, or a number from 1. */
  readonly sequenceColumn?: string;
}

/** Reads a file to its end, and pauses between two records whenever the batch is full. */
export type Parser = (reading: Reading) => AsyncGenerator<void>;

export const notAResidue = (cursor: Cursor): FileError => cursor.error(`${cursor.quoted()} cannot stand in a sequence`);

/** Takes residues up to the first other byte. Returns false if the stream ended first. */
export async function awaitResidues({ cursor, batch }: Reading): Promise<boolean> {
  while (!batch.takeResidues(cursor)) if (!(await cursor.refill())) return false;
  return true;
}

const NAMED_OMISSIONS = 3;
const SHOWN_NAME = 80;

/** Records that have no sequence: one note for all of them, and an error if there is no other. */
export class Omissions {
  #count = 0;
  readonly #first: { name: string; line: number }[] = [];
  hasOthers = false;

  /** `noun` is what the format calls a record. */
  constructor(
    readonly noun: string,
    readonly remedy: string,
  ) {}

  add(name: string, line: number): void {
    if (this.#count++ < NAMED_OMISSIONS) this.#first.push({ name: name.slice(0, SHOWN_NAME), line });
  }

  report({ cursor, note }: Reading): void {
    const [count, first] = [this.#count, this.#first];
    if (count === 0) return;
    const names = first.map(({ name }) => name).join(", ") + (count > first.length ? ", ..." : "");
    const subject = count === 1 ? `${this.noun} ${names} has` : `${grouped(count)} ${this.noun}s (${names}) have`;
    if (!this.hasOthers) throw cursor.error(`${subject} no sequence; ${this.remedy}`, first[0].line);
    note(`line ${first[0].line}: ${subject} no sequence, and so no rows`);
  }
}
