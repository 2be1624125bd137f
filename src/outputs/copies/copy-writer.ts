// The copy in hand. It is a row with the ends of the copy, so the columns that read those serve it too.
import type { Framed } from "../../alignment/frames.js";
import { code } from "../../bytes/ascii.js";
import type { RecordSubject } from "../../core/subject.js";
import { PARTNER } from "../../units/motif-patterns.js";
import { RowWriter } from "../rows/row-writer.js";

/** How far around a repeat a T or a U is looked for, to tell DNA from RNA. */
export const SURROUNDINGS = 1000;
const [A, T, U] = ["A", "T", "U"].map(code);
const RNA_PARTNER = PARTNER.map((partner, byte) => (byte === A ? U : partner));

export class CopyWriter extends RowWriter {
  declare subject: RecordSubject;
  repeat!: Framed;
  /** From 1. */
  number = 0;
  /** In thousandths. */
  identity = 0;
  #partners: Uint8Array | undefined;

  open(repeat: Framed): void {
    this.repeat = repeat;
    this.period = repeat.period;
    this.number = 0;
    this.#partners = undefined;
  }

  /** The copy as it reads on its strand. */
  writeOnStrand(): void {
    const { out, start, end } = this;
    const { residues, zero } = this.subject;
    if (this.repeat.strand === "+") out.copy(residues, zero + start, zero + end);
    else {
      this.#partners ??= this.#isRna() ? RNA_PARTNER : PARTNER;
      for (let at = zero + end - 1; at >= zero + start; at--) out.byte(this.#partners[residues[at]]);
    }
  }

  #isRna(): boolean {
    const [{ residues, zero, length }, { start, end, unit }] = [this.subject, this.repeat];
    const around = residues.subarray(
      zero + Math.max(0, start - SURROUNDINGS),
      zero + Math.min(length, end + SURROUNDINGS),
    );
    const isTelling = (base: number) => base === T || base === U;
    return (unit.find(isTelling) ?? around.find(isTelling)) === U;
  }
}
