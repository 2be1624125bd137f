// FASTA, alone or at the end of a GFF3 file, and residues with no header at all.
import { byteTable, code } from "../../bytes/ascii.js";
import { isNumbered, isWrapped } from "./bare.js";
import type { Cursor } from "./cursor.js";
import { awaitResidues, notAResidue, type Parser, type Reading } from "./parser.js";
import { COMMENT, GFF3_VERSION, linesOf } from "./rules.js";

const HEADER = code(">");
const IS_COMMENT_MARK = byteTable(COMMENT);
/** A line above the first header that is no title. */
const LINE_OF_BASES = /^[ACGTUN\s]{20,}$/i;
const BASES_AT_THE_END = /[\s,;|][ACGTUN]{12,}\s*$/i;
/** Of a header, for BASES_AT_THE_END. */
const SHORTEST_WITH_BASES = 14;
const DIRECTIVE_BYTES = 32;

export const parseFasta: Parser = async function* (reading) {
  const { cursor, note } = reading;
  if (!(await skipTitle(cursor))) return;
  let hasResidues = false;
  for (let more = true; more; ) {
    if (reading.isFull()) yield;
    const { batch } = reading;
    if (!cursor.hasLine()) await cursor.awaitLine();
    const { at, lineEnd, line } = cursor;
    batch.nameRecordAtHeader(cursor);
    reading.milestone();
    const stopped = batch.takeResidues(cursor);
    // Until the next refill, the header is still in the cursor's bytes.
    const mayHoldBases = batch.recordLength === 0 && lineEnd - at >= SHORTEST_WITH_BASES;
    const holdsBases = mayHoldBases && BASES_AT_THE_END.test(cursor.text(at, lineEnd));
    more = (stopped && isAtHeader(cursor)) || (await finishRecord(reading));
    if (batch.recordLength > 0) hasResidues = true;
    else if (holdsBases)
      note(`line ${line}: bases on a header's line are no residues; put a line end before them`, "header");
    batch.closeRecord();
  }
  if (!hasResidues)
    note(`has headers but no residues, which belong on the lines below each ">"${cursor.advice}`, "header");
};

export const parseGff3: Parser = async function* (reading) {
  const { cursor } = reading;
  await skipAnnotation(cursor);
  if (cursor.isEmpty) {
    throw cursor.error(
      "the GFF3 file ends with no sequence after a ##FASTA line; give the FASTA file that it annotates",
    );
  }
  yield* parseFasta(reading);
};

async function skipAnnotation(cursor: Cursor): Promise<void> {
  while ((await cursor.awaitContent()) && cursor.byte !== HEADER) await cursor.discardLine();
}

/** So many lines tell whether a sequence is wrapped. */
const MEASURED_LINES = 1000;
const NUMBERED_BYTES = 2 ** 12;

export const parseSequence: Parser = async function* (reading) {
  const { cursor, batch } = reading;
  if (!(await cursor.awaitContent())) return;
  const hasPositions = isNumbered(linesOf(await cursor.preview(NUMBERED_BYTES)), reading.alphabet);
  batch.nameRecord(cursor.file);
  reading.milestone();
  const widths = await takeLines(reading);
  if (await finishRecord(reading)) throw cursor.error("a header follows residues that have none; add one above them");
  batch.closeRecord();
  if (!hasPositions && !isWrapped(widths)) {
    reading.note("its lines are joined into one sequence; if each is a sequence of its own, use --input table");
  }
  yield;
};

/** Takes the first lines one by one, and returns how many residues each has, if any. */
async function takeLines({ cursor, batch, milestone }: Reading): Promise<number[]> {
  const widths: number[] = [];
  while (widths.length < MEASURED_LINES && (await cursor.awaitContent())) {
    const before = batch.recordLength;
    for (let isWhole = false; !isWhole; ) {
      isWhole = cursor.hasLine();
      if (batch.takeResidues(cursor, cursor.lineEnd)) {
        if (!isAtComment(cursor)) return widths;
        await cursor.discardLine();
        isWhole = true;
      }
      milestone();
      if (!isWhole) await cursor.refill();
    }
    if (batch.recordLength > before) widths.push(batch.recordLength - before);
  }
  return widths;
}

const isAtHeader = (cursor: Cursor): boolean => cursor.byte === HEADER && cursor.opensLine;
const isAtComment = (cursor: Cursor): boolean => IS_COMMENT_MARK[cursor.byte] === 1 && cursor.opensLine;

/** Passes the lines above the first header. Returns false for a file with nothing in it. */
async function skipTitle(cursor: Cursor): Promise<boolean> {
  if (!(await cursor.awaitContent())) return false;
  while (cursor.byte !== HEADER) {
    await cursor.awaitLine();
    if (LINE_OF_BASES.test(cursor.text())) {
      throw cursor.error('residues stand above the first ">" header; add one, or use --input sequence');
    }
    cursor.skipLine();
    if (!(await cursor.awaitContent())) throw cursor.error('no line opens with ">", so this is not FASTA');
  }
  return true;
}

/** Returns whether a header follows. */
async function finishRecord(reading: Reading): Promise<boolean> {
  const { cursor } = reading;
  while (await awaitResidues(reading)) {
    if (isAtHeader(cursor)) return true;
    if (cursor.byte === HEADER)
      throw cursor.error('">" stands in the middle of a line; put a line end before a header');
    if (!isAtComment(cursor)) throw notAResidue(cursor);
    // Where GFF3 files have been joined, the next one's annotation follows a record.
    if (GFF3_VERSION.test(await cursor.preview(DIRECTIVE_BYTES))) await skipAnnotation(cursor);
    else await cursor.discardLine();
    reading.milestone();
  }
  return false;
}
