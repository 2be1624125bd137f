// What the parsers share.

import { CR, LF } from "../../bytes/ascii.js";
import type { Chunks } from "../../bytes/chunks.js";
import { grouped } from "../../bytes/display.js";
import type { FileError } from "../../bytes/errors.js";
import type { Alphabet } from "../../core/residues.js";
import type { Cursor } from "./cursor.js";
import type { RecordBatch } from "./record-batch.js";

/** Lines of letters that a shortcut has put after the batch's end. */
export interface Stride {
  bytes: number;
  residues: number;
  lines: number;
  lastByte: number;
}

/**
 * A faster way through lines of letters that are each like `line`, from this offset in the stream. It may stop
 * anywhere, and returns the stream from there.
 */
export type Shortcut = (
  offset: number,
  line: { bytes: number; residues: number },
  batch: RecordBatch,
  onStride: (stride: Stride) => void,
) => Promise<Chunks>;

export interface Reading {
  readonly cursor: Cursor;
  /** Where records go. It may be another after a pause. */
  batch: RecordBatch;
  /** Whether the parser should pause before the next record. */
  isFull(): boolean;
  /** Only the first note on a topic is given. */
  note(message: string, topic?: string): void;
  /** Says that from the cursor to the next such call, the residues are the first bytes that can be any. */
  milestone(): void;
  /** A record of this many residues is likely to go on, with nothing but lines of letters. */
  readonly longRecord: number;
  readonly shortcut?: Shortcut;
  readonly alphabet?: Alphabet;
  /** Of a table: a name, or a number from 1. */
  readonly sequenceColumn?: string;
}

/** Reads a file to its end, and pauses between two records whenever the batch is full. */
export type Parser = (reading: Reading) => AsyncGenerator<void>;

export const notAResidue = (cursor: Cursor): FileError => cursor.error(`${cursor.quoted()} cannot stand in a sequence`);

/** Takes residues up to the first other byte. Returns false if the stream ended first. */
export async function awaitResidues(reading: Reading): Promise<boolean> {
  const { cursor, batch } = reading;
  while (!batch.takeResidues(cursor)) {
    reading.milestone();
    if (batch.recordLength >= reading.longRecord && cursor.isDrained) await hurry(reading);
    if (!(await cursor.refill())) return false;
  }
  return true;
}

/** Lines of letters need no tidying, so they go past the cursor for as long as nothing else comes. */
async function hurry({ cursor, batch, shortcut, milestone }: Reading): Promise<void> {
  const take = (stride: Stride) => {
    batch.end += stride.residues;
    cursor.pass(stride);
    milestone();
  };
  if (shortcut) return cursor.resume(await shortcut(cursor.streamOffset, lastLine(cursor), batch, take));
  for (;;) {
    const stride = batch.copyLines(await cursor.untidied());
    if (stride.bytes === 0) return;
    take(stride);
  }
}

/** The last whole line that has been read. Where there is none, every byte is taken for a residue. */
function lastLine({ bytes, at }: Cursor): { bytes: number; residues: number } {
  const end = bytes.lastIndexOf(LF, at - 1);
  const start = end > 0 ? bytes.lastIndexOf(LF, end - 1) : -1;
  const residues = end - start - (bytes[end - 1] === CR ? 2 : 1);
  return start < 0 || residues <= 0 ? { bytes: 1, residues: 1 } : { bytes: end - start, residues };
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
