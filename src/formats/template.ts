// A row in the form that the writer's loop reads: per step a literal, as whole words, and then a field.
import { Field, type Row } from "./format.js";

/** Literals and names up to this long are copied in words, within the writer's slack. */
export const MAX_INLINE_BYTES = 256;

export interface Template {
  /** Per step: the literal's length in bytes, its words, and the field. */
  program: Int32Array;
  usesClass: boolean;
  usesNameInId: boolean;
}

export function compileRow(parts: Row): Template {
  const program: number[] = [];
  const addStep = (literal: Buffer, field: Field) => {
    const padded = Buffer.concat([literal], Math.max(4, 4 * Math.ceil(literal.length / 4)));
    program.push(literal.length);
    for (let at = 0; at < padded.length; at += 4) program.push(padded.readInt32LE(at));
    program.push(field);
  };
  let text = "";
  for (const part of [...parts, Field.None]) {
    if (typeof part === "string") {
      text += part;
      continue;
    }
    let literal = Buffer.from(text);
    for (; literal.length > MAX_INLINE_BYTES; literal = literal.subarray(MAX_INLINE_BYTES)) {
      addStep(literal.subarray(0, MAX_INLINE_BYTES), Field.None);
    }
    addStep(literal, part);
    text = "";
  }
  return {
    program: Int32Array.from(program),
    usesClass: parts.includes(Field.Class) || parts.includes(Field.Strand),
    usesNameInId: parts.includes(Field.NameInId),
  };
}
