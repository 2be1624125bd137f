// Tables: one record a row.
import { utf8 } from "../../bytes/encoding.js";
import { MARKS } from "../../core/residues.js";
import { type Cursor, MAX_LINE_BYTES } from "./cursor.js";
import { DETECTION_BYTES } from "./detect.js";
import { Omissions, type Parser, type Reading } from "./parser.js";
import { nameOfLine } from "./record-batch.js";
import { csvParser, holdsResidues, type TableLayout, tableLayout } from "./table-layout.js";

const NO_RESIDUE = new RegExp(`[^A-Za-z\\d\\s${MARKS.replace("-", "\\-")}]`, "u");

export const parseTable: Parser = async function* (reading) {
  const { cursor, alphabet } = reading;
  while (cursor.end < DETECTION_BYTES && (await cursor.refill()));
  if (cursor.isEmpty) return;
  const layout = await tableLayout(cursor.text(0, Math.min(cursor.end, DETECTION_BYTES)), reading, true);
  if (!layout) throw cursor.error("no column of the table holds bases; for amino acids, add --alphabet protein");
  const column = pickColumn(reading, layout);
  const nameColumn = layout.filled.find((index) => index !== column) ?? Number(column === 0);
  const nextRow = await rowReader(cursor, layout.delimiter);
  const omissions = new Omissions("row", "pick another column with --sequence-column");

  for (let row = 0, { line } = cursor; await cursor.nextLine(); row++, line = cursor.line) {
    const cells = await nextRow();
    if (row < layout.rowsAbove || cells.every((cell) => cell === "")) continue;
    const [name, cell = ""] = [cells[nameColumn], cells[column]];
    if (!holdsResidues(cell, alphabet)) {
      omissions.add(name || `line${line}`, line);
      continue;
    }
    const [stray] = NO_RESIDUE.exec(cell) ?? [];
    if (stray) throw cursor.error(`"${stray}" cannot stand in a sequence`, line);
    if (reading.isFull()) yield;
    omissions.hasOthers = true;
    reading.batch.nameRecord(name ? utf8(name) : nameOfLine(line));
    reading.batch.addResidues(utf8(cell.replace(/[\d\s]/g, "").toUpperCase()));
    reading.batch.closeRecord();
  }
  omissions.report(reading);
};

function pickColumn({ cursor, sequenceColumn }: Reading, { headings, candidates, rowsAbove }: TableLayout): number {
  const listed = candidates
    .map((index) => `${index + 1}${headings[index] ? ` ("${headings[index]}")` : ""}`)
    .join(", ");
  const line = Math.max(1, rowsAbove);
  if (sequenceColumn === undefined) {
    if (candidates.length === 1) return candidates[0];
    throw cursor.error(
      `columns ${listed} all hold sequences; pick one, as in --sequence-column ${candidates[0] + 1}`,
      line,
    );
  }
  const named = headings.findIndex((heading) => heading.toLowerCase() === sequenceColumn.toLowerCase());
  if (named >= 0) return named;
  if (/^[1-9]\d*$/.test(sequenceColumn)) return Number(sequenceColumn) - 1;
  throw cursor.error(`no column is named "${sequenceColumn}"; sequences are in ${listed}`, line);
}

/** Gives the cells of the row that opens with the line that the cursor has found. A quoted cell may span lines. */
async function rowReader(cursor: Cursor, delimiter: string): Promise<() => Promise<string[]>> {
  const { Parser: CsvParser } = await csvParser();
  const parser = new CsvParser({ delimiter, newline: "\n" });
  return async () => {
    const firstLine = cursor.line;
    for (let text = ""; ; text += "\n") {
      const line = cursor.text();
      cursor.skipLine();
      const mayClose = text === "" || line.replaceAll('""', "").includes('"');
      text += line;
      if (mayClose) {
        const { data, errors }: { data: string[][]; errors: { code: string }[] } = parser.parse(text, 0, false);
        if (errors.length === 0) return (data[0] ?? []).map((cell) => cell.trim());
        if (errors[0].code === "InvalidQuotes") throw cursor.error("text follows a cell's closing quote", firstLine);
      }
      if (text.length > MAX_LINE_BYTES || !(await cursor.nextLine())) {
        throw cursor.error("a cell opens with a quote that is never closed", firstLine);
      }
    }
  };
}
