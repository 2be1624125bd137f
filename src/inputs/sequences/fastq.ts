// FASTQ, wrapped or not. A line of qualities may open with "@" or "+", so only their number ends a record.
import { code, isBlank, SPACE } from "../../bytes/ascii.js";
import { grouped } from "../../bytes/display.js";
import type { Cursor } from "./cursor.js";
import { awaitResidues, notAResidue, type Parser } from "./parser.js";

const HEADER = code("@");
const SEPARATOR = code("+");
const MAX_QUALITY = code("~");

export const parseFastq: Parser = async function* (reading) {
  const { cursor } = reading;
  while (cursor.skipBlanks() || (await cursor.awaitContent())) {
    if (reading.isFull()) yield;
    const { batch } = reading;
    if (cursor.byte !== HEADER) {
      throw cursor.error(`a read opens with ${cursor.quoted()} instead of "@", or the last has too many qualities`);
    }
    if (!cursor.hasLine()) await cursor.awaitLine();
    batch.nameRecordAtHeader(cursor);
    reading.milestone();

    if (!batch.takeResidues(cursor) && !(await awaitResidues(reading))) {
      throw cursor.error('the file is truncated: it ends before the read\'s "+" line and qualities');
    }
    if (cursor.byte === HEADER && cursor.opensLine) throw cursor.error('a read has no "+" line and no qualities');
    if (cursor.byte !== SEPARATOR || !cursor.opensLine) throw notAResidue(cursor);
    if (!cursor.hasLine()) await cursor.awaitLine();
    cursor.skipLine();

    const { line } = cursor;
    const bases = batch.recordLength;
    const missing = skipQualities(cursor, bases);
    if (missing > 0 || cursor.isEmpty) await awaitQualities(cursor, bases, missing, line);
    if (bases > 0 && !cursor.isEmpty && !isBlank(cursor.byte)) {
      if (!isQuality(cursor.byte)) throw notAQuality(cursor);
      throw cursor.error(`the qualities of a read are more or fewer than its ${grouped(bases)} bases`, line);
    }
    batch.closeRecord();
  }
};

const isQuality = (byte: number): boolean => byte > SPACE && byte <= MAX_QUALITY;
const notAQuality = (cursor: Cursor) => cursor.error(`${cursor.quoted()} is not a quality`);

/** Passes up to `missing` qualities in a row, and returns how many are still missing. */
function skipQualities(cursor: Cursor, missing: number): number {
  const { bytes, at: from } = cursor;
  const stop = Math.min(cursor.end, from + missing);
  let at = from;
  while (at < stop && isQuality(bytes[at])) at++;
  cursor.at = at;
  return missing - (at - from);
}

/** Across lines and refills, until the byte after the last quality is here. The qualities start on `firstLine`. */
async function awaitQualities(cursor: Cursor, bases: number, missing: number, firstLine: number): Promise<void> {
  while ((!cursor.isEmpty || (await cursor.refill())) && missing > 0) {
    if (isBlank(cursor.byte)) {
      const [blank, { line, opensLine }] = [cursor.quoted(), cursor];
      if (!(await cursor.awaitContent())) break;
      // Blanks around a line are harmless. Inside one they may stand for a quality, so the count tells.
      if (line === cursor.line && !opensLine) return awaitRestOfLine(cursor, missing, blank);
    } else if (!isQuality(cursor.byte)) throw notAQuality(cursor);
    missing = skipQualities(cursor, missing);
  }
  if (missing === 0) return;
  const found = `a read has ${grouped(bases)} bases but ${grouped(bases - missing)} qualities`;
  throw cursor.error(`the file is truncated: ${found}`, firstLine);
}

async function awaitRestOfLine(cursor: Cursor, missing: number, blank: string): Promise<void> {
  await cursor.awaitLine();
  const rest = cursor.text().replace(/\s/g, "");
  if (rest.length !== missing || /[^!-~]/.test(rest)) throw cursor.error(`${blank} is not a quality`);
  cursor.at = cursor.lineEnd;
}
