// What stands above the regions of a file: comments, a title, and the names of its columns.
import { CR, LF } from "../../bytes/ascii.js";
import { printable } from "../../bytes/display.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { FileError } from "../../bytes/errors.js";
import { wordsOf } from "../../bytes/words.js";
import { cellsOf, isRemark, NUMBER } from "./cells.js";

/** Where a table has a region's name, start and end. */
export interface Columns {
  /** Nothing stands for any run of blanks. */
  delimiter?: string;
  places: number[];
}

export interface Top {
  /** The offset and number of the first line below it. */
  at: number;
  line: number;
  /** Nothing where they are BED's. */
  columns?: Columns;
  note?: string;
}

interface Line {
  text: string;
  at: number;
  line: number;
}

interface Header extends Columns {
  headings: string[];
  /** Whether other headings fit as well as those that were taken. */
  hasRivals: boolean;
}

/** For the name, the start and the end: the headings that mean it, the surest first. They see lower-case words. */
const ROLES = [
  [
    /^(chr|chrom|chromosome|contig|scaffold|seq ?(names?|id)|geno name)$/,
    /^(chr|chrom|chromosome|contig|scaffold)\b(?!.*\b(start|end|stop|length|size)\b)|\b(chr|chrom|chromosome)$/,
    /^(sequence|record|ref|reference)( (name|id))?$|^rname$/,
    /^(seq|name)$/,
  ],
  [/^(chrom ?|geno ?|tx ?)?start$/, /\b(start|begin|beg|from)\b|^[a-z]{1,5}start$/],
  [/^(chrom ?|geno ?|tx ?)?end$/, /\b(end|stop|to)\b|^[a-z]{1,5}end$/],
];
const NO_POSITION = /\b(length|len|size|width|score|strand|count|id|period)\b/;
const COLUMN_NAME = /^(?!(NA|NaN|NULL|None|Inf)$)[^\d+.-]/i;
const RANGE = /\d[-:]\d/;

const isAsInBed = (places: number[]): boolean => places.every((place, role) => place === role);
const hasNumbers = (text: string): boolean =>
  RANGE.test(text) || text.split(/[\s,;"]+/).some((cell) => NUMBER.test(cell));

/** A place is −1 where no heading has the role. */
function headerOf(text: string): Header {
  const line = text.replace(/^[^\w\t,;"]*#+ */, "");
  const delimiter = ["\t", ";", ","].find((mark) => line.includes(mark));
  const headings = cellsOf(line, delimiter);
  const words = headings.map(wordsOf);
  const fitting = ROLES.map((patterns) => {
    const surest = patterns.find((pattern) => words.some((heading) => pattern.test(heading)));
    return [...words.keys()].filter((place) => surest?.test(words[place]));
  });
  const places = fitting.map(([place = -1]) => place);
  // Whatever it is called, a lone column before the start is the name.
  if (places[0] < 0 && places[1] === 1) places[0] = 0;
  return { delimiter, headings, places, hasRivals: fitting.some(({ length }) => length > 1) };
}

const namesAll = ({ places }: Header): boolean => !places.includes(-1) && new Set(places).size === places.length;

/** A comment may only speak of columns, so the first row must bear it out. */
function describes({ delimiter, headings, places }: Header, row: string): boolean {
  const cells = cellsOf(row, delimiter);
  const isAsWide = delimiter === "\t" || cells.length === headings.length;
  return isAsWide && places.slice(1).every((place) => NUMBER.test(cells[place] ?? ""));
}

function* linesOf(bytes: Buffer): Generator<Line> {
  for (let at = 0, line = 1; at < bytes.length; line++) {
    let end = at;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    yield { text: bytes.toString("latin1", at, end), at, line };
    at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
  }
}

export function readTop(file: string, bytes: Buffer): Top {
  /** The lines of words, the last header that names all three columns, and the first line with numbers. */
  const worded: Line[] = [];
  let [named, commented]: (Header | undefined)[] = [];
  let row: Line = { text: "", at: bytes.length, line: 0 };
  for (const line of linesOf(bytes)) {
    const header = headerOf(line.text);
    if (isRemark(line.text)) {
      if (line.text.includes("#") && namesAll(header)) commented = header;
    } else if (!named && namesAll(header) && !describes(header, line.text) && !hasNumbers(header.headings[1])) {
      named = header;
    } else if (!named && !hasNumbers(line.text)) worded.push(line);
    else {
      row = line;
      break;
    }
  }
  if (!named && worded.length > 0) return belowUnknownHeadings(file, worded, row);
  const header = named ?? (commented && describes(commented, row.text) ? commented : undefined);
  if (!header) return row;

  checkRowNames(file, header, row);
  const { delimiter, places, headings, hasRivals } = header;
  const isBed = isAsInBed(places) && (delimiter ?? "\t") === "\t";
  const [name, start, end] = places.map((place) => shown(headings[place]));
  const note = `the regions are its columns ${name}, ${start} and ${end}, counted as in BED: from 0, with the end exclusive`;
  return { ...row, columns: isBed ? undefined : header, note: isBed && !hasRivals ? undefined : note };
}

const shown = (heading: string): string => `"${printable(decodeGuessing(Buffer.from(heading, "latin1")))}"`;

/** One line of other names is passed over, unless it tells against BED's order. Any more is met as a bad region. */
function belowUnknownHeadings(file: string, [first, second]: Line[], row: Line): Top {
  const header = headerOf(first.text);
  const { places, headings } = header;
  const positions = headings.slice(1, 3);
  if (positions.length < 2 || !positions.every((heading) => COLUMN_NAME.test(heading))) return first;
  const isMoved = places.some((place, role) => place >= 0 && place !== role);
  if (isMoved || positions.some((heading) => NO_POSITION.test(wordsOf(heading)))) {
    const missing = ["chrom", "start", "end"].find((_, role) => places[role] < 0) ?? "chrom";
    throw new FileError(file, `line ${first.line}: no column is named "${missing}"; regions need chrom, start and end`);
  }
  checkRowNames(file, { ...header, places: [0, 1, 2] }, row);
  return second ?? row;
}

function checkRowNames(file: string, { delimiter, headings, places }: Header, { text, line }: Line): void {
  const cells = cellsOf(text, delimiter);
  const fitsShifted = /^\d+$/.test(cells[0]) && places.slice(1).every((place) => NUMBER.test(cells[place + 1] ?? ""));
  if (cells.length !== headings.length + 1 || !fitsShifted) return;
  throw new FileError(
    file,
    `line ${line}: it has one cell more than the header, like a row name from R; save it with row.names = FALSE`,
  );
}
