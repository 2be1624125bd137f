// Which cells of a spreadsheet's CSV or TSV are what, from its first rows.
import type { Alphabet } from "../../core/residues.js";
import { COMMENT, MAX_TITLE_LINES } from "./rules.js";
import {
  hasStray,
  holdsResidues,
  isLikelySequence,
  isPlaceholder,
  isSurelySequence,
  namesSequences,
  TELLING_LENGTH,
} from "./table-cells.js";
import { BLANKS, sampleRows } from "./table-rows.js";

export interface TableLayout {
  delimiter: string;
  /** Whether the rows have delimiters, as lines of one sequence below a title do not. */
  isDelimited: boolean;
  /** The rows of title and column names, empty ones included. */
  rowsAbove: number;
  headings: string[];
  width: number;
  /** The columns that have anything in them, and those among them that hold residues. */
  filled: number[];
  candidates: number[];
  /** Those that hold nothing but numbers. */
  numeric: number[];
}

export interface TableHints {
  alphabet?: Alphabet;
  sequenceColumn?: string;
}

type Row = string[];

/** How much it takes: the file may be any text, is known to be a table, or is one whose cells are all short. */
type Standard = "guessed" | "known" | "short";

const DELIMITERS = ["\t", ",", ";"];
const HAS_DELIMITER = /[\t,;]/;
/** Of a column that has no heading to tell: the least shares of its cells, and of all rows, that hold residues. */
const WITH_A_SURE_CELL = { cells: 0.5, rows: 0.1 };
const WITH_LIKELY_CELLS = { cells: 0.9, rows: 0.5 };

/** The layout under the delimiter that fills the most columns. Blanks delimit only where nothing else does. */
export async function tableLayout(start: string, hints: TableHints, isKnown = false): Promise<TableLayout | undefined> {
  const tables = await Promise.all(DELIMITERS.map((delimiter) => sampleRows(start, delimiter)));
  const bestUnder = (standard: Standard): TableLayout | undefined =>
    tables
      .flatMap((rows, at) => layoutOf(DELIMITERS[at], rows, standard, hints.alphabet) ?? [])
      .sort((a, b) => b.filled.length - a.filled.length || +b.isDelimited - +a.isDelimited)[0];
  const standards: Standard[] = isKnown ? ["known", "short"] : ["guessed"];
  for (const standard of standards) {
    const best = bestUnder(standard);
    const layout = best?.isDelimited ? best : ((await layoutByBlanks(start, standard, hints.alphabet)) ?? best);
    if (layout) return layout;
  }
  // Short cells tell nothing by themselves, but their heading may.
  const short = bestUnder("short");
  return short?.candidates.some((index) => namesSequences(short.headings[index])) ? short : undefined;
}

/** Blanks also stand in prose and inside a sequence, so such a table must be regular, and have names. */
async function layoutByBlanks(start: string, standard: Standard, alphabet?: Alphabet) {
  const rows = await sampleRows(start, BLANKS);
  const layout = layoutOf(BLANKS, rows, standard, alphabet);
  if (!layout || rows.slice(0, layout.rowsAbove).filter(isContent).length > 1) return undefined;
  const body = rows.slice(layout.rowsAbove).filter(filledCells);
  const width = body[0].length;
  // The sample may end inside its last row.
  if (width < 2 || body.slice(0, -1).some((row) => row.length !== width)) return undefined;
  if (body[body.length - 1].length > width) return undefined;
  if (layout.headings.length === width && layout.headings.some(namesSequences)) return layout;
  if (standard === "guessed" && width > 2) return undefined;
  const others = layout.filled.filter((index) => index !== layout.candidates[0]);
  return others.every((index) => areNames(columnOf(body, index), alphabet)) ? layout : undefined;
}

/** As opposed to more of the sequence, or positions in it. */
function areNames(cells: string[], alphabet?: Alphabet): boolean {
  const countsRows = cells.length > 1 && cells.every((cell, at) => Number(cell) === Number(cells[0]) + at);
  return countsRows || cells.some((cell) => /[A-Z]/i.test(cell) && (/\d/.test(cell) || !mayBeResidues(cell, alphabet)));
}

const mayBeResidues = (cell: string, alphabet?: Alphabet): boolean =>
  holdsResidues(cell, alphabet) || /^[ACGTUNRYSWKMBDHV-]{4,}$/i.test(cell);

const filledCells = (row: Row): number => row.filter((cell) => cell !== "").length;
const isContent = (row: Row): boolean => filledCells(row) > 0 && !COMMENT.test(row[0]);
const columnOf = (rows: Row[], index: number): string[] => rows.map((row) => row[index]).filter(Boolean);

function layoutOf(delimiter: string, rows: Row[], standard: Standard, alphabet?: Alphabet): TableLayout | undefined {
  const first = firstSequence(rows, standard, alphabet);
  if (!first) return undefined;
  const { headings, rowsAbove } = topOf(withRowNameHeading(rows, first), first, alphabet);
  const isNamed = namesSequences(headings[first.column]);
  const hasLongTitle = rows.slice(0, rowsAbove).filter(isContent).length > MAX_TITLE_LINES + 1;
  if (standard === "guessed" && hasLongTitle && !isNamed) return undefined;

  const body = rows.slice(rowsAbove).filter(filledCells);
  const columns = filledColumns(body);
  const filled = [...columns.keys()].sort((a, b) => a - b);
  const verdicts = filled.map((index) =>
    judgeColumn(columns.get(index) ?? [], headings[index], body.length, standard, alphabet),
  );
  if (!verdicts.some((verdict) => verdict === "sequences" || (verdict === "some" && standard !== "guessed"))) {
    return undefined;
  }
  const candidates = filled.filter((_, at) => verdicts[at] !== "none");
  const numeric = filled.filter((index) => columns.get(index)?.every((cell) => /^[\d.]+$/.test(cell)));
  const width = body.reduce((most, row) => Math.max(most, row.length), headings.length);
  // A tab after a line of bases is more likely stray than an empty cell.
  const hasEmptyCells = delimiter !== "\t" && body[body.length - 1].length > 1;
  const isDelimited = filled.length > 1 || hasEmptyCells || (isNamed && headings.length > 1);
  return { delimiter, isDelimited, rowsAbove, headings, width, filled, candidates, numeric };
}

function filledColumns(body: Row[]): Map<number, string[]> {
  const columns = new Map<number, string[]>();
  for (const row of body) {
    for (const [index, cell] of row.entries()) {
      if (cell && !columns.get(index)?.push(cell)) columns.set(index, [cell]);
    }
  }
  return columns;
}

interface Place {
  row: number;
  column: number;
}

/** The top cell with residues in the first column that tells. */
function firstSequence(rows: Row[], standard: Standard, alphabet?: Alphabet): Place | undefined {
  const isLongEnough = (cell: string) => standard === "short" || cell.length >= TELLING_LENGTH;
  const isLikely = (cell: string) => isLikelySequence(cell, alphabet);
  const isPossible = (cell: string) => isLongEnough(cell) && holdsResidues(cell, alphabet);
  for (const tells of [isLikely, isPossible]) {
    const column = rows.find((row) => row.some(tells))?.findIndex(tells);
    if (column === undefined) continue;
    return { row: rows.findIndex((row) => holdsResidues(row[column] ?? "", alphabet)), column };
  }
  return undefined;
}

/** R writes no heading above its row names, which leaves every other one a column too far left. */
function withRowNameHeading(rows: Row[], { row, column }: Place): Row[] {
  const record = rows[row];
  const isShifted = (headings: Row) =>
    headings.length === record.length - 1 &&
    !namesSequences(headings[column]) &&
    (namesSequences(headings[column - 1]) || (record[0] === "1" && headings.length > 1 && column === headings.length));
  const shifted = rows.slice(0, row).findLastIndex(isShifted);
  return rows.map((cells, at) => (at === shifted ? ["", ...cells] : cells));
}

/** The column names are the last row above the residues that is no record itself. A title may be of any width. */
function topOf(rows: Row[], first: Place, alphabet?: Alphabet): { headings: Row; rowsAbove: number } {
  const [above, record] = [rows.slice(0, first.row), rows[first.row]];
  const cellOf = (row: Row) => row[first.column] ?? "";
  const isNumberedLikeRecord = (row: Row) =>
    row.some((cell, index) => /\d/.test(cell) && withoutNumbers(cell) === withoutNumbers(record[index] ?? ""));
  const mayBeHeading = (row: Row) => !isPlaceholder(cellOf(row)) && !isNumberedLikeRecord(row);
  const preferences = [
    (row: Row) => namesSequences(cellOf(row)) && filledCells(row) >= Math.min(2, filledCells(record)),
    (row: Row) => mayBeHeading(row) && filledCells(row) > 1,
    mayBeHeading,
  ];
  // A row with a sequence in another column is a record, and none may be passed over.
  const firstRecord = above.findIndex((row) => row.some((cell) => isSurelySequence(cell, alphabet)));
  const top = firstRecord < 0 ? above : above.slice(0, firstRecord);
  const heading = preferences.map((isHeading) => top.findLastIndex(isHeading)).find((index) => index >= 0);
  if (heading !== undefined) return { headings: rows[heading], rowsAbove: heading + 1 };
  const afterTitle = top.findIndex((row) => filledCells(row) > 1 || isNumberedLikeRecord(row));
  return { headings: [], rowsAbove: afterTitle < 0 ? top.length : afterTitle };
}

const withoutNumbers = (cell: string): string => cell.replace(/\d+/g, "0");

/** "some" is too few sequences to make a text a table, but too many to pass over in one. */
function judgeColumn(
  cells: string[],
  heading: string | undefined,
  rowCount: number,
  standard: Standard,
  alphabet?: Alphabet,
): "sequences" | "some" | "none" {
  // Under the wrong delimiter, a cell is a whole row.
  const residues = cells.filter((cell) => holdsResidues(cell, alphabet) && !HAS_DELIMITER.test(cell));
  const reaches = (least: { cells: number; rows: number }) =>
    residues.length >= least.cells * cells.length && residues.length >= least.rows * rowCount;
  const hasSureCell = residues.some((cell) => isSurelySequence(cell, alphabet));
  if (residues.length === 0) return "none";
  if (standard === "short") return reaches(WITH_A_SURE_CELL) ? "sequences" : "none";
  if (residues.join("").length < TELLING_LENGTH * residues.length) return hasSureCell ? "some" : "none";

  const hasLikelyCell = residues.some((cell) => isLikelySequence(cell, alphabet));
  if (namesSequences(heading) && (hasLikelyCell || reaches(WITH_LIKELY_CELLS))) return "sequences";
  // Bases that always have something beside them are more likely in JSON, code or a log.
  if (standard === "guessed" && residues.every((cell) => hasStray(cell, alphabet)))
    return hasSureCell ? "some" : "none";
  if (hasSureCell) return reaches(WITH_A_SURE_CELL) ? "sequences" : "some";
  return hasLikelyCell && reaches(WITH_LIKELY_CELLS) ? "sequences" : "none";
}
