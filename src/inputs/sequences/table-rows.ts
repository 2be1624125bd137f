// The cells of CSV or TSV, a line at a time.
import type { Parser } from "papaparse";

/** As a delimiter, any run of blanks. */
export const BLANKS = " ";

const QUOTED_WHOLE = /^"(.*)"$/;

export class RowSplitter {
  /** The lines of a row in which a quoted cell is still open. */
  #open: string[] = [];
  openLength = 0;

  /** The parser is loaded only for a file that may be a table. */
  static async of(delimiter: string): Promise<RowSplitter> {
    const { Parser } = (await import("papaparse")).default;
    return new RowSplitter(delimiter, new Parser({ delimiter, newline: "\n" }));
  }

  private constructor(
    readonly delimiter: string,
    readonly parser: Parser,
  ) {}

  /** The cells of the row that this line ends. Otherwise the row is still open, or its quotes cannot be paired. */
  add(rawLine: string): string[] | "open" | "broken" {
    const line = this.delimiter === BLANKS ? rawLine.trim().replace(/\s+/g, BLANKS) : rawLine;
    const isFirst = this.#open.push(line) === 1;
    this.openLength += line.length + 1;
    if (!isFirst && !line.replaceAll('""', "").includes('"')) return "open";
    const parsed: { data: string[][]; errors: { code: string }[] } = this.parser.parse(this.#open.join("\n"), 0, false);
    const [error] = parsed.errors;
    if (error && error.code !== "InvalidQuotes") return "open";
    // Text follows a closing quote, as in `"old" one`: whatever wrote the line did not quote its cells.
    if (error) return isFirst ? this.closeUnquoted()[0] : "broken";
    this.#clear();
    return (parsed.data[0] ?? []).map((cell) => cell.trim());
  }

  /** Takes each line of the open row as a row, in which a quote hides no delimiter. */
  closeUnquoted(): string[][] {
    const unquoted = (cell: string) => cell.trim().replace(QUOTED_WHOLE, "$1");
    const rows = this.#open.map((line) => line.split(this.delimiter).map(unquoted));
    this.#clear();
    return rows;
  }

  #clear(): void {
    this.#open.length = this.openLength = 0;
  }
}

/** Of a sample, which may be no table or end inside a cell. */
export async function sampleRows(text: string, delimiter: string): Promise<string[][]> {
  const splitter = await RowSplitter.of(delimiter);
  const rows = text.split(/\r\n?|\n/).flatMap((line) => {
    const row = splitter.add(line);
    return row === "open" ? [] : row === "broken" ? splitter.closeUnquoted() : [row];
  });
  return rows.concat(splitter.closeUnquoted());
}
