// Assembly graphs: each segment, "S name bases" in GFA 1 and "S name length bases" in GFA 2, is a record.
import { code, isBlank, SPACE } from "../../bytes/ascii.js";
import { type Cursor, MAX_LINE_BYTES } from "./cursor.js";
import { notAResidue, Omissions, type Parser, type Reading } from "./parser.js";

const SEGMENT = code("S");
const ABSENT = code("*");
const isDigit = (byte: number): boolean => byte >= code("0") && byte <= code("9");

export const parseGfa: Parser = async function* (reading) {
  const { cursor } = reading;
  const omissions = new Omissions("segment", "give the graph with its sequences, or their FASTA file");
  let hasSegments = false;
  while (await cursor.awaitContent()) {
    if (cursor.byte === SEGMENT && (await takeField(cursor)) === "S") {
      hasSegments = true;
      if (reading.isFull()) yield;
      await readSegment(reading, omissions);
    }
    await cursor.discardLine();
  }
  if (!hasSegments && cursor.streamOffset > 0) throw cursor.error('the graph has no segment: no line opens with "S"');
  omissions.report(reading);
};

async function readSegment(reading: Reading, omissions: Omissions): Promise<void> {
  const { cursor, batch } = reading;
  const { line } = cursor;
  const hasTabs = cursor.byte !== SPACE;
  const toNextField = async () => {
    if (!(await cursor.awaitContent()) || cursor.line > line) throw cursor.error("a segment is cut short", line);
  };
  await toNextField();
  const name = await takeField(cursor);
  await toNextField();
  if (isDigit(cursor.byte)) {
    await takeField(cursor);
    await toNextField();
  }
  if (cursor.byte === ABSENT) return omissions.add(name, line);

  for (let isWhole = false; !isWhole; ) {
    const stop = fieldEnd(cursor, hasTabs);
    if (batch.takeResidues(cursor, stop)) throw notAResidue(cursor);
    isWhole = stop < cursor.end || !(await cursor.refill());
  }
  omissions.hasOthers = true;
  batch.nameRecord(name);
  batch.closeRecord();
}

function fieldEnd({ bytes, at, end }: Cursor, mayHoldSpaces = false): number {
  while (at < end && (!isBlank(bytes[at]) || (mayHoldSpaces && bytes[at] === SPACE))) at++;
  return at;
}

async function takeField(cursor: Cursor): Promise<string> {
  while (fieldEnd(cursor) === cursor.end && (await cursor.refill())) {
    if (cursor.end - cursor.at > MAX_LINE_BYTES) await cursor.awaitLine();
  }
  const from = cursor.at;
  cursor.at = fieldEnd(cursor);
  return cursor.text(from, cursor.at);
}
