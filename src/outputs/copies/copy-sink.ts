// A line for each whole copy of each repeat, written as the alignment is walked.
import { type Pieces, visitPieces } from "../../alignment/pieces.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { RecordSubject } from "../../core/subject.js";
import type { Found, Sink } from "../../repeats/table.js";
import type { Printer } from "../output.js";
import type { RowOptions } from "../rows/format.js";
import { emptyTally, type Tally } from "../rows/row-sink.js";
import type { Listing } from "../rows/table.js";
import { type Template, templateOf, writeLine } from "../rows/template.js";
import { CopyWriter, SURROUNDINGS } from "./copy-writer.js";
import { COPY_FORMATS } from "./formats.js";

export const copyPrinter = (options: RowOptions): Printer<Tally> => ({
  recipe: { kind: "copies", settings: options },
  flank: Math.max(SURROUNDINGS, options.flank),
  open: (out) => new CopySink(options, out),
});

export const copiesListing = (options: RowOptions): Listing => ({
  format: COPY_FORMATS[options.format],
  printer: copyPrinter(options),
  needsSequence: "copies",
});

/** For the records of one file. */
class CopySink implements Sink {
  readonly tally = emptyTally();
  readonly #copy: CopyWriter;
  #template!: Template;

  constructor(
    readonly options: RowOptions,
    out: ByteWriter,
  ) {
    this.#copy = new CopyWriter(out, COPY_FORMATS[options.format], options);
  }

  enter(subject: RecordSubject): void {
    this.#template ??= templateOf(COPY_FORMATS[this.options.format], this.options.columns, subject);
    this.#copy.subject = subject;
    this.#copy.name.set(subject);
  }

  take(subject: RecordSubject, table: Found): void {
    const copy = this.#copy;
    for (let row = 0; row < table.length; row++) {
      copy.moveTo(table, row).open(copy.frames.of(subject, table, row));
      visitPieces(copy.repeat, this.#write);
    }
  }

  readonly #write = ({ start, end, count, isWhole, matches, edits }: Pieces): void => {
    if (!isWhole) return;
    this.tally.kept += count;
    if (this.options.onlyCounts) return;
    const copy = this.#copy;
    copy.identity = Math.floor((1000 * matches) / (matches + edits));
    for (let index = 0; index < count; index++) {
      copy.start = start + index * (end - start);
      copy.end = copy.start + end - start;
      copy.number++;
      writeLine(this.#template, copy);
    }
  };
}
