// FASTA, and residues with no header at all.
import { code } from "../io/ascii.js";
import type { Cursor } from "./cursor.js";
import { LINE_OF_BASES, opensComment } from "./fasta-rules.js";
import { AS_TEXT, awaitResidues, notAResidue, type Parser, skipByteOrderMark } from "./parser.js";
import type { RecordBatch } from "./record-batch.js";

const HEADER = code(">");

export const parseFasta: Parser = async (cursor, batch, wantedResidues) => {
  if (!(await skipTitle(cursor))) return false;
  while (!batch.isFull(wantedResidues)) {
    if (!cursor.hasLine()) await cursor.awaitLine();
    batch.openRecordAtHeader(cursor);
    const more = (batch.takeResidues(cursor) && isAtHeader(cursor)) || (await finishRecord(cursor, batch));
    batch.closeRecord();
    if (!more) return false;
  }
  return true;
};

export const parseSequence: Parser = async (cursor, batch) => {
  if (!(await cursor.awaitContent())) return false;
  batch.openRecord(Buffer.from(cursor.file));
  batch.markResidues(cursor);
  if (await finishRecord(cursor, batch))
    throw cursor.error("a header follows residues that have none; add one above them");
  batch.closeRecord();
  return false;
};

function isAtHeader(cursor: Cursor): boolean {
  return cursor.byte === HEADER && cursor.opensLine;
}

/** Passes the lines above the first header. Returns false for a file with nothing in it. */
async function skipTitle(cursor: Cursor): Promise<boolean> {
  if (!(await cursor.awaitContent())) return false;
  while (cursor.byte !== HEADER) {
    await cursor.awaitLine();
    if (LINE_OF_BASES.test(cursor.lineText())) {
      throw cursor.error('residues stand above the first ">" header; add one, or use --input sequence');
    }
    cursor.skipLine();
    if (!(await cursor.awaitContent())) throw cursor.error(`no line opens with ">", so this is not FASTA; ${AS_TEXT}`);
  }
  return true;
}

/** Returns whether a header follows. */
async function finishRecord(cursor: Cursor, batch: RecordBatch): Promise<boolean> {
  while (await awaitResidues(cursor, batch)) {
    if (isAtHeader(cursor)) return true;
    if (cursor.byte === HEADER)
      throw cursor.error(`">" stands in the middle of a line; put a line end before a header, or ${AS_TEXT}`);
    if (opensComment(cursor.byte) && cursor.opensLine) {
      await cursor.awaitLine();
      cursor.skipLine();
    } else if (!(await skipByteOrderMark(cursor))) throw notAResidue(cursor);
  }
  return false;
}
