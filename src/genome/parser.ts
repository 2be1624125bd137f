import { printable } from "../io/display.js";
import type { FileError } from "../io/errors.js";
import type { Cursor } from "./cursor.js";
import type { RecordBatch } from "./record-batch.js";

/** Reads whole records into the batch until it holds `wantedResidues`. Returns false if the stream ended first. */
export type Parser = (cursor: Cursor, batch: RecordBatch, wantedResidues: number) => Promise<boolean>;

export const AS_TEXT = "--input text reads the file as plain text";

export function describeByte(byte: number): string {
  return byte < 128 ? `"${printable(String.fromCharCode(byte))}"` : `the byte 0x${byte.toString(16)}`;
}

export function notAResidue(cursor: Cursor): FileError {
  return cursor.error(`${describeByte(cursor.byte)} cannot stand in a sequence; ${AS_TEXT}`);
}

/** Takes residues up to the first other byte. Returns false if the stream ended first. */
export async function awaitResidues(cursor: Cursor, batch: RecordBatch): Promise<boolean> {
  while (!batch.takeResidues(cursor)) if (!(await cursor.refill())) return false;
  return true;
}

const BYTE_ORDER_MARK = Buffer.from("\ufeff");

/** Files joined with `cat` keep their byte-order marks. Returns whether it passed one. */
export async function skipByteOrderMark(cursor: Cursor): Promise<boolean> {
  if (cursor.byte !== BYTE_ORDER_MARK[0] || !cursor.opensLine) return false;
  await cursor.awaitLine();
  if (!cursor.bytes.subarray(cursor.at, cursor.lineEnd).subarray(0, 3).equals(BYTE_ORDER_MARK)) return false;
  cursor.bytes.fill(" ", cursor.at, cursor.at + 3);
  cursor.at += 3;
  return true;
}
