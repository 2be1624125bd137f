// Tables: one record a row.
import { printable } from "../../bytes/display.js";
import { utf8 } from "../../bytes/encoding.js";
import { wordsOf } from "../../bytes/words.js";
import { type Cursor, MAX_LINE_BYTES } from "./cursor.js";
import { DETECTION_BYTES } from "./detect.js";
import { Omissions, type Parser, type Reading } from "./parser.js";
import { nameOfLine } from "./record-batch.js";
import { isSurelySequence, readSequenceCell } from "./table-cells.js";
import { type TableLayout, tableLayout } from "./table-layout.js";
import { BLANKS, RowSplitter } from "./table-rows.js";

interface Row {
  cells: string[];
  line: number;
}

export const parseTable: Parser = async function* (reading) {
  const { cursor } = reading;
  const start = await cursor.preview(DETECTION_BYTES);
  if (cursor.isEmpty) return;
  const layout = await tableLayout(start, reading, true);
  if (!layout) throw cursor.error("no column of the table holds bases; for amino acids, add --alphabet protein");
  const column = pickColumn(reading, layout);
  const nameColumn = pickNameColumn(layout, column);
  const omissions = new Omissions("row", "pick another column with --sequence-column");

  for await (const row of bodyRows(cursor, layout)) {
    const name = row.cells[nameColumn] || nameOfLine(row.line);
    const residues = residuesOf(reading, row, column);
    if (reading.sequenceColumn === undefined) noteOtherSequences(reading, row, column);
    if (residues === undefined) {
      omissions.add(name, row.line);
      continue;
    }
    if (reading.isFull()) yield;
    omissions.hasOthers = true;
    reading.batch.nameRecord(name);
    reading.batch.addResidues(utf8(residues));
    reading.batch.closeRecord();
  }
  omissions.report(reading);
};

function pickColumn({ cursor, sequenceColumn }: Reading, layout: TableLayout): number {
  const { headings, candidates, rowsAbove, width } = layout;
  const listed = candidates
    .map((index) => `${index + 1}${headings[index] ? ` ("${headings[index]}")` : ""}`)
    .join(", ");
  const error = (problem: string) => cursor.error(problem, Math.max(1, rowsAbove));
  if (sequenceColumn === undefined) {
    if (candidates.length === 1) return candidates[0];
    throw error(`columns ${listed} all hold sequences; pick one, as in --sequence-column ${candidates[0] + 1}`);
  }
  const named = headings.findIndex((heading) => heading.toLowerCase() === sequenceColumn.toLowerCase());
  if (named >= 0) return named;
  const isNumber = /^[1-9]\d*$/.test(sequenceColumn);
  if (isNumber && Number(sequenceColumn) <= width) return Number(sequenceColumn) - 1;
  const problem = isNumber ? `the table has no column ${sequenceColumn}` : `no column is named "${sequenceColumn}"`;
  throw error(`${problem}; sequences are in column ${listed}`);
}

/** The headings of names, the surest first. They see lower-case words. */
const NAME_HEADINGS = [
  /^((seq|sequence|record|read) ?)?(name|id|identifier)s?$/,
  /\b(name|id|identifier|accession|header|label)s?$|^(sample|gene|primer|oligo|probe|clone|locus|contig)(name|id)$/,
];
/** What pandas and R put above their row numbers, also once they have read them back. */
const ROW_NUMBERS_HEADING = /^(|unnamed|x|index)$/;

/**
 * The one that is headed like a name, or else the first that holds neither sequences nor row numbers. Past the last
 * column where there is none, so that lines name the records.
 */
function pickNameColumn({ filled, candidates, numeric, headings }: TableLayout, column: number): number {
  const isFree = (index: number) => index !== column && !candidates.includes(index);
  const free = filled.filter(isFree);
  const words = (index: number) => wordsOf(headings[index] ?? "");
  const named = NAME_HEADINGS.flatMap((heading) => free.filter((index) => heading.test(words(index))));
  const hasRowNumbers = headings.length > 0 && numeric.includes(0) && ROW_NUMBERS_HEADING.test(words(0));
  const hasWords = (index: number) => !numeric.includes(index);
  let index = named.find(hasWords) ?? named[0] ?? (hasRowNumbers ? free.find(hasWords) : undefined) ?? free[0] ?? 0;
  while (!isFree(index)) index++;
  return index;
}

function residuesOf({ cursor, alphabet }: Reading, { cells, line }: Row, column: number): string | undefined {
  const cell = readSequenceCell(cells[column] ?? "", alphabet);
  if (!cell || "residues" in cell) return cell?.residues;
  const remedy = "leave only the residues in its cell, with no label, dye or remark";
  throw cursor.error(`"${printable(cell.stray)}" cannot stand in a sequence; ${remedy}`, line);
}

/** The layout knows only the first rows, and a later one may be shifted or belong to another table. */
function noteOtherSequences({ note, alphabet }: Reading, { cells, line }: Row, column: number): void {
  const other = cells.findIndex((cell, index) => index !== column && isSurelySequence(cell, alphabet));
  if (other < 0) return;
  note(`line ${line}: column ${other + 1} has a sequence too; --sequence-column ${other + 1} reads it`, "column");
}

/** The rows below the column names that have anything in them. */
async function* bodyRows(cursor: Cursor, { delimiter, rowsAbove }: TableLayout): AsyncGenerator<Row> {
  const splitter = await RowSplitter.of(delimiter);
  let firstWidth = 0;
  for (let index = 0, { line } = cursor; await cursor.nextLine(); index++, line = cursor.line) {
    const cells = await takeRow(cursor, splitter);
    if (index < rowsAbove || cells.every((cell) => cell === "")) continue;
    firstWidth ||= cells.length;
    if (delimiter === BLANKS && cells.length > firstWidth) {
      throw cursor.error("a row has more words than the first; put commas or tabs between the columns", line);
    }
    yield { cells, line };
  }
}

/** From the line that the cursor has found. A quoted cell may span lines. */
async function takeRow(cursor: Cursor, splitter: RowSplitter): Promise<string[]> {
  const { line } = cursor;
  for (;;) {
    const row = splitter.add(cursor.text());
    cursor.skipLine();
    if (Array.isArray(row)) return row;
    if (row === "broken" || splitter.openLength > MAX_LINE_BYTES || !(await cursor.nextLine())) {
      throw cursor.error("a cell opens with a quote that is never closed; close it or delete it", line);
    }
  }
}
