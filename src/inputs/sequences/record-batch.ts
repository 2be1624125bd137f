// Consecutive records of one file, with their residues side by side in a workspace.
import { byteTable, isBlank } from "../../bytes/ascii.js";
import { joined } from "../../bytes/chunks.js";
import { grouped } from "../../bytes/display.js";
import { utf8 } from "../../bytes/encoding.js";
import { copyShared } from "../../bytes/shared.js";
import { type Alphabet, IS_LETTER, IS_MARK } from "../../core/residues.js";
import { OVERSHOOT, type Workspace } from "../../core/workspace.js";
import { type Cursor, WINDOW_BYTES } from "./cursor.js";

/** WebAssembly's 4 GiB, less a batch of other records and room for the kernel's own use. */
const MAX_RECORD_RESIDUES = 3_900_000_000;
/** Records are read in groups, whatever the size of the batch. One is small enough to stay in cache. */
export const GROUP_RESIDUES = 2 ** 20;
/** A record counts as this many residues besides its header, so that empty ones fill a group too. */
const RECORD_WEIGHT = 16;
const HEADER_BYTES_PER_RESIDUE = 4;
const CACHE_LINE = 64;

/** The workspace opens with a copy of the cursor's bytes, for the kernel to read. Residues follow. */
const FIRST_RESIDUE = WINDOW_BYTES + CACHE_LINE;

const IS_DIGIT = byteTable(/\d/);

/** Record k has the residues from `bounds[k]` to `bounds[k + 1]`, and likewise its header, whose first word is its name. */
export interface Records {
  bounds: ArrayLike<number>;
  names: Uint8Array;
  nameBounds: ArrayLike<number>;
  nameEnds: ArrayLike<number>;
}

export function nameStartOf({ names, nameBounds, nameEnds }: Records, record: number): number {
  let start = nameBounds[record];
  while (start < nameEnds[record] && isBlank(names[start])) start++;
  return start;
}

export class RecordBatch implements Records {
  file = "";
  /** How many residues of the file came before. */
  residuesBefore = 0;
  /** Their records, the last exclusive. */
  groups: { first: number; last: number; alphabet: Alphabet }[] = [];
  bounds = [FIRST_RESIDUE];
  names = new Uint8Array(2 ** 12);
  nameBounds = [0];
  nameEnds: number[] = [];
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

  get residueCount(): number {
    return this.residuesUpTo(this.end);
  }

  residuesUpTo(offset: number): number {
    return offset - FIRST_RESIDUE;
  }

  /** In residues, with an allowance for each record. */
  get weight(): number {
    return this.residueCount + RECORD_WEIGHT * this.count + this.nameBounds[this.count] / HEADER_BYTES_PER_RESIDUE;
  }

  clear(file: string, residuesBefore: number): void {
    this.file = file;
    this.residuesBefore = residuesBefore;
    this.bounds.length = this.nameBounds.length = 1;
    this.groups.length = this.nameEnds.length = 0;
    this.end = FIRST_RESIDUE;
    this.#stagedTo = 0;
    // A record with no residues has its place in the memory too.
    this.workspace.reserve(FIRST_RESIDUE + OVERSHOOT);
  }

  /** A copy of some records but for their residues. */
  slice(first: number, last: number): Records {
    const [from, to] = [this.nameBounds[first], this.nameBounds[last]];
    const part = (offsets: number[], end: number, less: number) => {
      const copy = new Uint32Array(end - first);
      for (let record = first; record < end; record++) copy[record - first] = offsets[record] - less;
      return copy;
    };
    return {
      bounds: part(this.bounds, last + 1, 0),
      names: this.names.slice(from, to),
      nameBounds: part(this.nameBounds, last + 1, from),
      nameEnds: part(this.nameEnds, last, from),
    };
  }

  /** Of the record that is being read. */
  nameRecord(name: string, description = ""): void {
    const nameBytes = utf8(name);
    const header = description ? utf8(`${name} ${description}`) : nameBytes;
    this.#setHeader(header, 0, nameBytes.length, header.length);
  }

  /** Names the record by the first word of the header line that the cursor has found, and passes that line. */
  nameRecordAtHeader(cursor: Cursor): void {
    const { bytes, lineEnd } = cursor;
    let from = cursor.at + 1;
    while (from < lineEnd && isBlank(bytes[from])) from++;
    let to = from;
    while (to < lineEnd && !isBlank(bytes[to])) to++;
    if (from < to) this.#setHeader(bytes, cursor.at + 1, to, lineEnd);
    else this.nameRecord(nameOfLine(cursor.line));
    cursor.skipLine();
  }

  #setHeader(bytes: Uint8Array, from: number, nameEnd: number, to: number): void {
    let end = this.nameBounds[this.count];
    this.nameEnds[this.count] = end + nameEnd - from;
    if (end + to - from > this.names.length) this.names = joined([this.names], 2 * (end + to - from));
    const { names } = this;
    while (from < to) names[end++] = bytes[from++];
    this.nameBounds[this.count + 1] = end;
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
      else if (!IS_LETTER[byte] && !IS_MARK[byte]) return true;
    }
    return false;
  }

  /** Copies the lines of letters that some untidied bytes open with to after the batch's end, and leaves that be. */
  copyLines(raw: Uint8Array) {
    const part = raw.subarray(0, Math.min(WINDOW_BYTES, this.maxResidues - this.recordLength));
    copyShared(part, this.workspace.reserve(this.end + part.length + OVERSHOOT));
    this.#stagedTo = 0;
    const { stop, out, lines } = this.workspace.copyResidues(0, part.length, this.end);
    return { bytes: stop, residues: out - this.end, lines, lastByte: part[stop - 1] };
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
      copyShared(part, workspace.reserve(this.end + part.length + OVERSHOOT));
      this.#stagedFrom = position;
      this.#stagedTo = position + part.length;
    }
    const from = position - this.#stagedFrom;
    const to = Math.min(this.#stagedTo, cursor.origin + stop) - this.#stagedFrom;
    const copied = workspace.copyResidues(from, to, this.end);
    cursor.at += copied.stop - from;
    cursor.line += copied.lines;
    this.end = copied.out;
    if (this.recordLength > this.maxResidues) {
      throw cursor.error(`a record is longer than the limit of ${grouped(this.maxResidues)} residues; split it`);
    }
  }
}

/** For a record that has no name. */
export const nameOfLine = (line: number): string => `line${line}`;
