// FASTQ, wrapped or not. A line of qualities may open with "@" or "+", so only their number ends a record.
import { code, isBlank, SPACE } from "../io/ascii.js";
import { grouped } from "../io/display.js";
import type { Cursor } from "./cursor.js";
import { AS_TEXT, awaitResidues, describeByte, notAResidue, type Parser, skipByteOrderMark } from "./parser.js";

const HEADER = code("@");
const SEPARATOR = code("+");
const MAX_QUALITY = code("~");

export const parseFastq: Parser = async (cursor, batch, wantedResidues) => {
  while (!batch.isFull(wantedResidues)) {
    if (!cursor.skipBlanks() && !(await cursor.awaitContent())) return false;
    if (cursor.byte !== HEADER) {
      if (await skipByteOrderMark(cursor)) continue;
      throw cursor.error(
        `a read opens with ${describeByte(cursor.byte)} instead of "@", or the last has too many qualities; ${AS_TEXT}`,
      );
    }
    if (!cursor.hasLine()) await cursor.awaitLine();
    batch.openRecordAtHeader(cursor);

    if (!batch.takeResidues(cursor) && !(await awaitResidues(cursor, batch))) {
      throw cursor.error(`the file ends before the read's "+" line and qualities; if it is not truncated, ${AS_TEXT}`);
    }
    if (cursor.byte === HEADER && cursor.opensLine)
      throw cursor.error(`a read has no "+" line and no qualities; ${AS_TEXT}`);
    if (cursor.byte !== SEPARATOR || !cursor.opensLine) throw notAResidue(cursor);
    if (!cursor.hasLine()) await cursor.awaitLine();
    cursor.skipLine();

    const bases = batch.recordLength;
    let missing = skipQualities(cursor, bases);
    while (missing > 0 || cursor.isEmpty) {
      if (await cursor.refill()) missing = skipQualities(cursor, missing);
      else if (missing === 0) break;
      else
        throw cursor.error(
          `the file is truncated: a read has ${grouped(bases)} bases but ${grouped(bases - missing)} qualities`,
        );
    }
    if (bases > 0 && !cursor.isEmpty && !isBlank(cursor.byte)) {
      throw cursor.error(`the qualities of a read are more or fewer than its ${grouped(bases)} bases`);
    }
    batch.closeRecord();
  }
  return true;
};

/** Returns how many are still missing when the cursor runs empty. */
function skipQualities(cursor: Cursor, missing: number): number {
  const { bytes, end } = cursor;
  while (missing > 0 && cursor.at < end) {
    const stop = Math.min(end, cursor.at + missing);
    let { at } = cursor;
    while (at < stop && bytes[at] > SPACE && bytes[at] <= MAX_QUALITY) at++;
    missing -= at - cursor.at;
    cursor.at = at;
    if (at === stop) break;
    skipLineEnd(cursor);
  }
  return missing;
}

function skipLineEnd(cursor: Cursor): void {
  // Blanks at the end of a line are harmless. If one stands for a quality, the count will not come out.
  if (!isBlank(cursor.byte)) throw cursor.error(`${describeByte(cursor.byte)} is not a quality`);
  cursor.skipBlank();
}
