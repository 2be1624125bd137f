// A row as steps: a literal, and then a field. The last step alone has no field.

import { Field } from "../../../kernel/rows/field.js";
import type { Subject } from "../../core/subject.js";
import { NameCell } from "./cell.js";
import { IDENTIFIER } from "./escapes.js";
import { DEFAULT_FLANK, type Format, type RowOptions } from "./format.js";

export interface Step {
  literal: Uint8Array;
  field: Field;
}

/** For the records of one file. */
export class Template {
  readonly steps: Step[] = [];
  readonly name: NameCell;
  readonly nameInId: NameCell | undefined;
  readonly usesClass: boolean;
  readonly maxUnit: number;
  readonly flank: number;
  readonly kind: Subject["kind"];

  constructor(format: Format, { columns, maxUnit, flank = DEFAULT_FLANK }: RowOptions, { file, kind }: Subject) {
    this.maxUnit = maxUnit;
    this.flank = flank;
    this.kind = kind;
    let text = "";
    for (const part of [...format.line(columns, file), Field.None]) {
      if (typeof part === "string") text += part;
      else if (kind !== "dna" && (part === Field.Class || part === Field.Strand)) text += ".";
      else {
        this.steps.push({ literal: Buffer.from(text), field: part });
        text = "";
      }
    }
    this.name = new NameCell(format.escapeName);
    this.nameInId = this.uses(Field.NameInId) ? new NameCell(IDENTIFIER) : undefined;
    this.usesClass = this.uses(Field.Class) || this.uses(Field.Strand);
  }

  uses(field: Field): boolean {
    return this.steps.some((step) => step.field === field);
  }

  setName(subject: Subject): void {
    this.name.set(subject);
    this.nameInId?.set(subject);
  }
}
