// TRF's HTML: for each record, tables of repeats and pages of their alignments; for several records, a summary too.
// All text here has one character a byte, so that a header keeps its own.
import type { RecordSubject } from "../../core/subject.js";
import type { FileSetWriter } from "../../io/file-set.js";
import type { HitTable, Sink } from "../../repeats/table.js";
import { trfColumns } from "./columns.js";
import { headerOf } from "./header.js";
import { Neighbours } from "./neighbours.js";
import { compositionOf, writeEntry, writeFlanks } from "./page-entry.js";
import type { PageNames } from "./page-names.js";
import { banner } from "./rows.js";

const ROWS_PER_PAGE = 120;
const HEADINGS =
  "Indices,Period Size,Copy Number,Consensus Size,Percent Matches,Percent Indels,Score,A,C,G,T,Entropy (0-2)";
const ENDING = "</BODY></HTML>\n";

const escaped = (text: string): string => text.replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);
const link = (name: string, text: string, anchor = ""): string =>
  `<A HREF="${encodeURIComponent(name)}${anchor}">${text}</A>`;
const tableRow = (cells: (number | string)[]): string =>
  `<TR>${cells.map((cell) => `<TD><CENTER>${cell}</CENTER></TD>`).join("")}</TR>\n`;
const tableHead = (headings: string): string => `<TABLE BORDER=1 CELLSPACING=0>\n${tableRow(headings.split(","))}`;

export interface PageLayout {
  version: string;
  maxPeriod: number;
  hasFlanks: boolean;
}

/** Its tables link by names that depend on whether another record follows, so they wait until that is known. */
interface HeldRecord {
  header: string;
  length: number;
  rows: (number | string)[][];
}

const pageCount = ({ rows }: HeldRecord): number => Math.max(1, Math.ceil(rows.length / ROWS_PER_PAGE));

export class TrfPages implements Sink {
  readonly #neighbours: Neighbours;
  #records = 0;
  #record: HeldRecord = { header: "", length: 0, rows: [] };
  #isInRecord = false;
  /** The lines on the whole record, which each page of its alignments repeats. */
  #composition = "";
  readonly #summaryRows: string[] = [];

  constructor(
    readonly files: FileSetWriter,
    readonly names: PageNames,
    readonly layout: PageLayout,
  ) {
    this.#neighbours = new Neighbours(layout.maxPeriod);
  }

  enter(subject: RecordSubject): void {
    if (this.#isInRecord) return;
    this.#listRecord();
    this.#isInRecord = true;
    this.#records++;
    this.#record = { header: headerOf(subject), length: subject.length, rows: [] };
    this.#composition = "";
  }

  take({ residues, zero, length }: RecordSubject, { hits }: HitTable): void {
    const [dna, { rows }] = [{ bytes: residues, zero, length }, this.#record];
    for (const hit of hits) {
      if (rows.length === 0) {
        const { line, unknown } = compositionOf(dna, 0, length);
        this.#composition = `${line}\n${unknown ? `Warning! ${unknown} characters in sequence are not A, C, G, or T\n\n` : ""}`;
      }
      if (rows.length % ROWS_PER_PAGE === 0) this.#endAlignments();
      const columns = trfColumns(dna, hit, this.#neighbours);
      rows.push(columns);
      const write = this.#alignmentsWriter();
      if (rows.length % ROWS_PER_PAGE === 1) write(this.#alignmentsHead());
      write(`<A NAME="${rows.length}"></A>\n`);
      writeEntry(write, dna, hit, columns, this.#neighbours);
      if (this.layout.hasFlanks) writeFlanks(write, dna, hit);
    }
  }

  leave(): void {
    this.#endAlignments();
    this.#isInRecord = false;
  }

  /** After the last record. */
  finish(): void {
    const { files, names } = this;
    if (this.#records !== 1) {
      this.#listRecord();
      const write = this.#writerTo(names.summary);
      write(`${this.#head("Summary")}Only the sequences that have repeats are listed.\n</PRE>\n`);
      write(tableHead("Sequence Index,Sequence Description,Number of Repeats"));
      for (const row of this.#summaryRows) write(row);
      write(`</TABLE>\n${ENDING}`);
      return;
    }
    if (this.#record.rows.length === 0) this.#alignmentsWriter()(`${this.#alignmentsHead()}Done.\n</PRE>${ENDING}`);
    for (let page = 1; page <= pageCount(this.#record); page++) {
      files.rename(names.alignments(1, page), names.alignments(undefined, page));
    }
    this.#writeTables(undefined);
  }

  #writerTo(name: string): (text: string) => void {
    const out = this.files.appendingTo(name);
    return (text) => out.ascii(text);
  }

  #alignmentsWriter(): (text: string) => void {
    return this.#writerTo(this.names.alignments(this.#records, pageCount(this.#record)));
  }

  #head(title: string): string {
    return `<HTML><HEAD><META CHARSET="utf-8"><TITLE>${title}</TITLE></HEAD><BODY><PRE>\n${banner(this.layout.version)}\n`;
  }

  /** RepeatMasker looks a name up as it stands here, so no more is escaped than must be. */
  #recordHead(title: string): string {
    const { header, length } = this.#record;
    const parameters = this.names.parameters.join(" ");
    return `${this.#head(title)}Sequence: ${header.replaceAll("<", "&lt;")}\n\nParameters: ${parameters}\n\nLength: ${length}\n`;
  }

  #alignmentsHead(): string {
    return `${this.#recordHead("Alignments")}${this.#composition}\n`;
  }

  #endAlignments(): void {
    if (this.#record.rows.length > 0) this.#alignmentsWriter()(`Done.\n</PRE>${ENDING}`);
  }

  /** As one of several. */
  #listRecord(): void {
    const { header, rows } = this.#record;
    if (rows.length === 0) return;
    this.#writeTables(this.#records);
    const target = encodeURIComponent(this.names.table(this.#records, 1));
    const description = `<A TARGET="${target}" HREF="${target}">${escaped(header)}</A>`;
    this.#summaryRows.push(tableRow([this.#records, description, rows.length]));
  }

  #writeTables(record: number | undefined): void {
    const [{ names }, { rows }, pages] = [this, this.#record, pageCount(this.#record)];
    for (let page = 1; page <= pages; page++) {
      const write = this.#writerTo(names.table(record, page));
      const linkTo = (other: number, text: string) =>
        other >= 1 && other <= pages ? `  ${link(names.table(record, other), text)}` : "";
      write(`${this.#recordHead("Repeats")}\nThis is table  ${page}  of  ${pages}  ( ${rows.length} repeats found )`);
      write(`${linkTo(page - 1, "Previous")}${linkTo(page + 1, "Next")}\n</PRE>\n${tableHead(HEADINGS)}`);
      for (let row = (page - 1) * ROWS_PER_PAGE; row < Math.min(rows.length, page * ROWS_PER_PAGE); row++) {
        const [first, last, ...others] = rows[row];
        write(tableRow([link(names.alignments(record, page), `${first}--${last}`, `#${row + 1}`), ...others]));
      }
      write(`</TABLE>\n${rows.length === 0 ? "No Repeats Found!\n" : ""}${ENDING}`);
    }
  }
}
