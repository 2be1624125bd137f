// Which cells of a spreadsheet's CSV or TSV are what, from its first rows.
import type { Alphabet } from "../../core/residues.js";
import { countOf, isMostlyBases } from "./rules.js";

/** Loaded only for a file that may be a table. */
export const csvParser = async () => (await import("papaparse")).default;

export interface TableLayout {
  delimiter: string;
  /** The rows of title and column names, empty ones included. */
  rowsAbove: number;
  headings: string[];
  /** The columns that have anything in them, and those among them that hold residues. */
  filled: number[];
  candidates: number[];
}

export interface TableHints {
  alphabet?: Alphabet;
  sequenceColumn?: string;
}

const DELIMITERS = ["\t", ",", ";"];
/** Shorter cells spell words, grades and alleles by chance. */
const TELLING_LENGTH = 6;
const LEAST_SHARE_OF_ROWS = 0.5;
const SPELLED_WITH_BASES = /^(tag|cat|nt|nuc)$/i;

export function holdsResidues(cell: string, alphabet?: Alphabet): boolean {
  if (alphabet === "protein") return /^[A-Z\s*.-]+$/.test(cell) || /^[a-z*.-]{20,}$/.test(cell);
  const letters = countOf(/[A-Z]/gi, cell);
  if (2 * letters < countOf(/\S/g, cell) || SPELLED_WITH_BASES.test(cell)) return false;
  // A degenerate primer is many ambiguity codes.
  const isDegenerate = letters >= 2 * TELLING_LENGTH && /^[ACGTUNRYSWKMBDHVI\s-]+$/i.test(cell);
  return isMostlyBases(cell, isDegenerate ? 0.5 : 0.9) && (letters >= TELLING_LENGTH || letters === cell.length);
}

/** The layout under the delimiter that fills the most columns. With `isKnown`, short cells count too. */
export async function tableLayout(start: string, hints: TableHints, isKnown = false): Promise<TableLayout | undefined> {
  const { parse } = await csvParser();
  const text = start.replace(/\r\n?/g, "\n");
  const tables = DELIMITERS.map((delimiter) => {
    const { data } = parse<string[]>(text, { delimiter, newline: "\n" });
    return { delimiter, rows: data.map((cells) => cells.map((cell) => cell.trim())) };
  });
  for (const leastLength of isKnown ? [TELLING_LENGTH, 1] : [TELLING_LENGTH]) {
    const layouts = tables.flatMap(({ delimiter, rows }) => layoutOf(delimiter, rows, hints, leastLength) ?? []);
    if (layouts.length > 0)
      return layouts.reduce((best, other) => (other.filled.length > best.filled.length ? other : best));
  }
  return undefined;
}

function layoutOf(
  delimiter: string,
  rows: string[][],
  hints: TableHints,
  leastLength: number,
): TableLayout | undefined {
  const tells = (cell = "") => cell.length >= leastLength && holdsResidues(cell, hints.alphabet);
  const firstTelling = rows.findIndex((cells) => cells.some(tells));
  if (firstTelling < 0) return undefined;
  const column = rows[firstTelling].findIndex(tells);
  const filledCells = (cells: string[]) => cells.filter((cell) => cell !== "").length;

  // The column names are the first row that is as wide as any above the residues. A title is narrower.
  const above = rows.slice(0, firstTelling);
  const widthAsHeading = (cells: string[]) =>
    cells[column] && !holdsResidues(cells[column], hints.alphabet) ? filledCells(cells) : 0;
  const widths = above.map(widthAsHeading);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  const heading = widest === 0 ? -1 : widest === 1 ? widths.lastIndexOf(1) : widths.indexOf(widest);
  const isTitle = (cells: string[]) => filledCells(cells) <= 1 && !holdsResidues(cells[column] ?? "", hints.alphabet);
  const rowsAbove = heading >= 0 ? heading + 1 : rows.findIndex((cells) => !isTitle(cells));

  const body = rows.slice(rowsAbove).filter(filledCells);
  const filled = [...new Set(body.flatMap((cells) => cells.flatMap((cell, index) => (cell ? index : []))))];
  filled.sort((a, b) => a - b);
  const candidates = filled.filter((index) => {
    const cells = body.map((row) => row[index]).filter(Boolean);
    const residues = cells.filter((cell) => holdsResidues(cell, hints.alphabet) && !/[,;\t]/.test(cell));
    return (
      residues.length >= LEAST_SHARE_OF_ROWS * cells.length &&
      residues.length >= (LEAST_SHARE_OF_ROWS / 5) * body.length &&
      residues.join("").length >= leastLength * residues.length
    );
  });
  return candidates.length > 0
    ? { delimiter, rowsAbove, headings: rows[heading] ?? [], filled, candidates }
    : undefined;
}
