// Any row, in plain TypeScript: those of texts, those too long for the kernel, and the oracle for the rest.

import { Field } from "../../../kernel/rows/field.js";
import { code } from "../../bytes/ascii.js";
import type { ByteWriter } from "../../bytes/byte-writer.js";
import { latin1 } from "../../bytes/encoding.js";
import { IS_LETTER } from "../../core/residues.js";
import type { RecordSubject, Subject } from "../../core/subject.js";
import type { Details, Repeats } from "../../repeats/table.js";
import { MotifClassifier } from "../../units/classes.js";
import { featureType } from "./annotations.js";
import { type NameCell, writeEscaped } from "./cell.js";
import type { Escape } from "./escapes.js";
import type { Template } from "./template.js";

const ZERO = code("0");

export class PlainRows {
  readonly #classifier = new MotifClassifier();

  constructor(
    readonly out: ByteWriter,
    readonly escapeText: Escape,
  ) {}

  write(template: Template, subject: Subject, { starts, ends, periods, details }: Repeats, row: number): void {
    const { out } = this;
    const classifier = this.#classifier;
    const [start, end, period] = [starts[row], ends[row], periods[row]];
    const length = end - start;
    const span = details ? details.spans[row] : length;
    const rest = span % period;
    const [units, unitStart] = [details?.units, details ? details.unitStarts[row] : start];
    const isCut = period > template.maxUnit;
    if (template.usesClass && !isCut) {
      const { residues, zero } = subject as RecordSubject;
      classifier.classify(units ?? residues, units ? unitStart : zero + unitStart, period);
    }

    for (const { literal, field } of template.steps) {
      out.copy(literal);
      switch (field) {
        case Field.Name:
        case Field.NameInId: {
          const { bytes, from, to } = field === Field.Name ? template.name : (template.nameInId as NameCell);
          out.copy(bytes, from, to);
          break;
        }
        case Field.Start:
          this.#number(start);
          break;
        case Field.StartFromOne:
          this.#number(start + 1);
          break;
        case Field.End:
          this.#number(end);
          break;
        case Field.WholeEnd:
          this.#number(details ? end : end - rest);
          break;
        case Field.Period:
          this.#number(period);
          break;
        case Field.Length:
          this.#number(length);
          break;
        case Field.WholeCopies:
          this.#number((span - rest) / period);
          break;
        case Field.Copies:
          this.#number((span - rest) / period);
          out.ascii(10 * rest < period ? ".0" : ".");
          this.#number(Math.floor((100 * rest) / period));
          break;
        case Field.Unit:
          this.#symbols(subject, unitStart, unitStart + Math.min(period, template.maxUnit), units);
          if (isCut) out.ascii("...");
          break;
        case Field.Motif:
          this.#symbols(subject, unitStart, unitStart + period, units);
          break;
        case Field.Sequence:
          this.#symbols(subject, start, end);
          break;
        case Field.Class:
          if (isCut) out.ascii(".");
          else out.copy(classifier.bytes, classifier.start, classifier.start + period);
          break;
        case Field.Strand:
          out.ascii(isCut ? "." : classifier.isForward ? "+" : "-");
          break;
        case Field.FeatureType:
          out.ascii(featureType(subject.kind, period));
          break;
        case Field.RecordLength:
          this.#number(subject.length);
          break;
        case Field.Left:
          this.#flank(subject, Math.max(0, start - template.flank), start);
          break;
        case Field.Right:
          this.#flank(subject, end, Math.min(subject.length, end + template.flank));
          break;
        case Field.Score:
          this.#number((details as Details).scores[row]);
          break;
        case Field.Identity:
          out.ascii(((details as Details).identities[row] / 10).toFixed(1));
          break;
      }
    }
  }

  #number(value: number): void {
    const tens = (value / 10) >>> 0;
    if (tens > 0) this.#number(tens);
    this.out.byte(ZERO + value - 10 * tens);
  }

  /** It may open with a gap, which a spreadsheet would take for a minus. */
  #flank(subject: Subject, from: number, to: number): void {
    if (from === to) return;
    if (subject.kind === "text" || IS_LETTER[subject.residues[subject.zero + from]]) this.#symbols(subject, from, to);
    else
      writeEscaped(
        this.out,
        subject.residues.subarray(subject.zero + from, subject.zero + to),
        latin1,
        this.escapeText,
      );
  }

  /** Of `units` if they are given, and otherwise of the subject. */
  #symbols(subject: Subject, from: number, to: number, units?: Uint8Array): void {
    // Residues in a repeat are capital letters, which no format escapes.
    if (units) this.out.copy(units, from, to);
    else if (subject.kind === "text") writeEscaped(this.out, subject.spell(from, to), subject.decode, this.escapeText);
    else this.out.copy(subject.residues, subject.zero + from, subject.zero + to);
  }
}
