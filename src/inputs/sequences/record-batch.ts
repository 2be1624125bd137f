// Consecutive records of one file, with their residues side by side in a workspace.
import { byteTable, code, isBlank } from "../../bytes/ascii.js";
import { joined } from "../../bytes/chunks.js";
import { grouped } from "../../bytes/display.js";
import { utf8 } from "../../bytes/encoding.js";
import type { Workspace } from "../../core/workspace.js";
import { type Alphabet, MARKS } from "./alphabet.js";
import { type Cursor, WINDOW_BYTES } from "./cursor.js";

/** WebAssembly's 4 GiB, less a batch of other records and room for the kernel's own use. */
const MAX_RECORD_RESIDUES = 3_900_000_000;
const MAX_BATCH_NAME_BYTES = 2 ** 22;
/** How far past its copy `copyLetters` may write. */
const OVERSHOOT = 16;
/** A record counts as this many residues, so that empty ones fill a batch too. */
const RECORD_WEIGHT = 16;
const CACHE_LINE = 64;

/** The workspace opens with a copy of the cursor's bytes, for the kernel to read. Residues follow. */
export const FIRST_RESIDUE = WINDOW_BYTES + CACHE_LINE;

const IS_DIGIT = byteTable(/\d/);
const IS_MARK = byteTable(new RegExp(`[${MARKS}]`));

/** Record k has the residues from `bounds[k]` to `bounds[k + 1]`, and likewise its name. */
export interface Records {
  bounds: number[];
  names: Uint8Array;
  nameBounds: number[];
  /** Per record, the offset in the stream at which its lines of residues start. */
  streamOffsets: number[];
}

export class RecordBatch implements Records {
  file = "";
  alphabet: Alphabet = "dna";
  bounds = [FIRST_RESIDUE];
  names = new Uint8Array(2 ** 12);
  nameBounds = [0];
  streamOffsets: number[] = [];
  /** Where the next residue goes. */
  end = FIRST_RESIDUE;
  /** The part of the stream that the workspace has a copy of. */
  #stagedFrom = 0;
  #stagedTo = 0;

  constructor(
    readonly workspace: Workspace,
    readonly maxResidues = MAX_RECORD_RESIDUES,
  ) {}

  get count(): number {
    return this.bounds.length - 1;
  }

  /** Of the record that is being read. */
  get recordLength(): number {
    return this.end - this.bounds[this.count];
  }

  get residues(): Uint8Array {
    return this.workspace.bytes.subarray(FIRST_RESIDUE, this.end);
  }

  isFull(wantedResidues: number): boolean {
    return (
      this.end - FIRST_RESIDUE + RECORD_WEIGHT * this.count >= wantedResidues ||
      this.nameBounds[this.count] >= MAX_BATCH_NAME_BYTES
    );
  }

  clear(file: string): void {
    this.file = file;
    this.bounds.length = this.nameBounds.length = 1;
    this.streamOffsets.length = 0;
    this.end = FIRST_RESIDUE;
    this.#stagedTo = 0;
  }

  /** Gives the record that is being read the name in `bytes` from `from` to `to`. */
  nameRecord(bytes: Uint8Array, from = 0, to = bytes.length): void {
    let end = this.nameBounds[this.count];
    if (end + to - from > this.names.length) this.names = joined([this.names], 2 * (end + to - from));
    const { names } = this;
    while (from < to) names[end++] = bytes[from++];
    this.nameBounds[this.count + 1] = end;
  }

  /** Starts a record with the first word of the header line that the cursor has found, and passes that line. */
  openRecordAtHeader(cursor: Cursor): void {
    const { bytes, lineEnd } = cursor;
    let from = cursor.at + 1;
    while (from < lineEnd && isBlank(bytes[from])) from++;
    let to = from;
    while (to < lineEnd && !isBlank(bytes[to])) to++;
    if (from < to) this.nameRecord(bytes, from, to);
    else this.nameRecord(nameOfLine(cursor.line));
    cursor.skipLine();
    this.markResidues(cursor);
  }

  markResidues(cursor: Cursor): void {
    this.streamOffsets[this.count] = cursor.streamOffset;
  }

  closeRecord(): void {
    this.bounds.push(this.end);
  }

  /** Takes residues and what stands between them. Returns false if it came to `stop` before any other byte. */
  takeResidues(cursor: Cursor, stop = cursor.end): boolean {
    while (cursor.at < stop) {
      this.#takeLetters(cursor, stop);
      if (cursor.at === stop) break;
      const { byte } = cursor;
      if (isBlank(byte)) cursor.skipBlank();
      else if (IS_DIGIT[byte]) cursor.at++;
      else if (IS_MARK[byte]) this.workspace.bytes[this.end++] = cursor.bytes[cursor.at++];
      else if (!isLetter(byte)) return true;
    }
    return false;
  }

  /** Of residues in upper case that a parser already holds. */
  addResidues(residues: Uint8Array): void {
    this.workspace.reserve(this.end + residues.length).set(residues, this.end);
    this.end += residues.length;
  }

  #takeLetters(cursor: Cursor, stop: number): void {
    const { workspace } = this;
    const position = cursor.origin + cursor.at;
    if (position >= this.#stagedTo) {
      const part = cursor.bytes.subarray(cursor.at, Math.min(cursor.end, cursor.at + WINDOW_BYTES));
      workspace.reserve(this.end + part.length + OVERSHOOT).set(part);
      this.#stagedFrom = position;
      this.#stagedTo = position + part.length;
    }
    const from = position - this.#stagedFrom;
    const to = Math.min(this.#stagedTo, cursor.origin + stop) - this.#stagedFrom;
    const copied = workspace.copyLetters(from, to, this.end);
    cursor.at += copied.stop - from;
    cursor.line += copied.lines;
    this.end = copied.out;
    if (this.recordLength > this.maxResidues) {
      throw cursor.error(`a record is longer than the limit of ${grouped(this.maxResidues)} residues; split it`);
    }
  }
}

/** For a record that has no name. */
export const nameOfLine = (line: number): Uint8Array => utf8(`line${line}`);

function isLetter(byte: number): boolean {
  return (byte & 0xdf) >= code("A") && (byte & 0xdf) <= code("Z");
}
