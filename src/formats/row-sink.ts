// Turns runs into rows of bytes. This is the command's hot loop: no string and no object per run.
import type { RunColumns } from "../engines/source.js";
import { MotifClassifier } from "../genome/motif.js";
import type { RunSink, Subject } from "../genome/subject.js";
import { code } from "../io/ascii.js";
import type { ByteWriter } from "../io/byte-writer.js";
import { featureType } from "./annotations.js";
import { NameCell, writeEscaped } from "./cell.js";
import { putDecimals, putNumber } from "./digits.js";
import { IDENTIFIER } from "./escapes.js";
import { Field, type Format, type Reject, type RowOptions } from "./format.js";
import { FORMATS } from "./formats.js";
import { compileRow, type Template } from "./template.js";

/** How many runs were written, under KEPT, and how many were left out for each reason. */
export type Tally = Record<string, number>;
export const KEPT = "";

const ELLIPSIS = Buffer.from("...");
const [NONE, FORWARD, REVERSE] = [".", "+", "-"].map(code);
/** Units up to this long are copied by the row loop itself. */
const SHORT_UNIT = 16;

export function createRowSink(options: RowOptions, out: ByteWriter): RunSink & { tally: Tally } {
  if (options.format !== undefined) return new RowSink(FORMATS[options.format], options, out);
  const tally = { [KEPT]: 0 };
  const runs = (_: Subject, { length }: RunColumns) => {
    tally[KEPT] += length;
  };
  return { tally, enter() {}, runs, leave() {} };
}

class RowSink implements RunSink {
  readonly tally: Tally = { [KEPT]: 0 };
  readonly #name: NameCell;
  readonly #nameInId = new NameCell(IDENTIFIER);
  readonly #classifier = new MotifClassifier();
  #file: string | undefined;
  #template!: Template;
  #reject: Reject | undefined;

  constructor(
    readonly format: Format,
    readonly options: RowOptions,
    readonly out: ByteWriter,
  ) {
    this.#name = new NameCell(format.escapeName);
  }

  enter(subject: Subject): void {
    const { file, names, nameStart, nameEnd } = subject;
    if (file !== this.#file) this.#template = compileRow(this.format.row(this.options.columns, file));
    this.#file = file;
    this.#name.set(names, nameStart, nameEnd);
    if (this.#template.usesNameInId) this.#nameInId.set(names, nameStart, nameEnd);
    this.#reject = this.format.rejecter?.(subject);
  }

  runs(subject: Subject, { length, starts, ends, periods }: RunColumns): void {
    const reject = this.#reject;
    let kept = 0;
    for (let run = 0; run < length; run++) {
      const start = starts[run];
      const end = ends[run];
      const period = periods[run];
      const reason = reject?.(start, end - ((end - start) % period), period);
      if (reason !== undefined) this.tally[reason] = (this.tally[reason] ?? 0) + 1;
      else {
        this.#writeRow(subject, start, end, period);
        kept++;
      }
    }
    this.tally[KEPT] += kept;
  }

  leave(): void {}

  #writeRow(subject: Subject, start: number, end: number, period: number): void {
    const { out } = this;
    const { view, bytes, limit } = out;
    const { program, usesClass } = this.#template;
    const length = end - start;
    const isCut = period > this.options.maxUnit;
    const hasClass = usesClass && !isCut && subject.kind === "dna";
    if (hasClass) this.#classifier.classify(subject.residues, subject.zero + start, period);

    let { at } = out;
    for (let step = 0; step < program.length; ) {
      if (at >= limit) {
        out.at = at;
        out.flush();
        at = 0;
      }
      const literalEnd = at + program[step++];
      do {
        view.setInt32(at, program[step++], true);
        at += 4;
      } while (at < literalEnd);
      at = literalEnd;

      const field: Field = program[step++];
      let value: number;
      switch (field) {
        case Field.None:
          continue;
        case Field.Name:
          at = this.#name.put(out, at);
          continue;
        case Field.NameInId:
          at = this.#nameInId.put(out, at);
          continue;
        case Field.Start:
          value = start;
          break;
        case Field.StartFromOne:
          value = start + 1;
          break;
        case Field.End:
          value = end;
          break;
        case Field.WholeEnd:
          value = end - (length % period);
          break;
        case Field.Period:
          value = period;
          break;
        case Field.Length:
          value = length;
          break;
        case Field.Copies:
        case Field.WholeCopies:
          value = (length / period) >>> 0;
          break;
        case Field.Strand:
          bytes[at++] = !hasClass ? NONE : this.#classifier.isForward ? FORWARD : REVERSE;
          continue;
        default:
          if (field === Field.Unit && period <= SHORT_UNIT && !isCut && subject.kind !== "text") {
            const { residues } = subject;
            for (let from = subject.zero + start, to = at + period; at < to; ) bytes[at++] = residues[from++];
            continue;
          }
          out.at = at;
          this.#writeLongField(field, subject, start, end, period, hasClass);
          at = out.at;
          continue;
      }
      at = putNumber(view, at, value);
      if (field === Field.Copies) at = putDecimals(view, at, length - value * period, period);
    }
    out.at = at;
  }

  #writeLongField(field: Field, subject: Subject, start: number, end: number, period: number, hasClass: boolean): void {
    const { out } = this;
    const { maxUnit } = this.options;
    if (field === Field.FeatureType) out.copy(featureType(subject.kind, period));
    else if (field === Field.Class) {
      const { bytes, start: from } = this.#classifier;
      if (hasClass) out.copy(bytes, from, from + period);
      else out.byte(NONE);
    } else if (field === Field.Unit && period > maxUnit) {
      this.#writeSymbols(subject, start, start + maxUnit);
      out.copy(ELLIPSIS);
    } else this.#writeSymbols(subject, start, field === Field.Sequence ? end : start + period);
  }

  #writeSymbols({ spelling, residues, zero }: Subject, from: number, to: number): void {
    // Residues in a run are capital letters, which no format escapes.
    if (spelling) writeEscaped(this.out, spelling.spell(from, to), spelling.decode, this.format.escapeText);
    else this.out.copy(residues, zero + from, zero + to);
  }
}
