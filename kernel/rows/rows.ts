// Runs as rows of text, by a template that the host lays out (src/outputs/rows/kernel-rows.ts).
// src/outputs/columns.ts writes the same rows, and those that are left to it here.

import { BUFFER_END, putBytes, putSlot, ROW_BUFFER, ROW_INPUT } from "./buffers";
import { putDecimals, putNumber, tabulateDigits } from "./digits";
import { Field } from "./field";
import { COPIED, COPIED_ROWS, NAME, NAME_IN_ID, RECORD_LENGTH, SLOT_BYTES, STEPS, TYPES } from "./layout";
import { classify, putClass } from "./motif";
import { isUsual, planUsualRows, prepareHeadAndTail, writeUsualRow } from "./usual-rows";

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;

/** How many bytes the last `writeRows` wrote. */
export const ROWS_WRITTEN = <u32>memory.data(4, 4);

let maxPeriod: u32 = 0;
let maxLength: u32 = 0;
let classifies = false;

/** After the host has laid its template in ROW_INPUT. Runs with a longer period or length are left to the host. */
export function startRows(period: u32, length: u32, withClass: bool): void {
  tabulateDigits();
  maxPeriod = period;
  maxLength = length;
  classifies = withClass;
  planUsualRows();
}

/**
 * After `startRows`: writes rows from run `from` of three columns on, for the record whose position 0 is at `zero`.
 * Returns the first run that it did not write: `to`, one that found the buffer full, or one that is left to the host.
 */
export function writeRows(starts: u32, ends: u32, periods: u32, from: u32, to: u32, zero: u32): u32 {
  let out = ROW_BUFFER;
  if (isUsual) prepareHeadAndTail();
  for (; from < to && out < BUFFER_END; from++) {
    const start = load<u32>(starts + (from << 2));
    const length = load<u32>(ends + (from << 2)) - start;
    const period = load<u32>(periods + (from << 2));
    if (period > maxPeriod || length > maxLength) break;
    if (isUsual) out = writeUsualRow(out, zero, start, length, period);
    else out = writeRow(out, zero, start, length, period, start, length, true);
  }
  store<u32>(ROWS_WRITTEN, out - ROW_BUFFER);
  return from;
}

/** As `writeRows`, of the rows at COPIED: starts, ends, periods, and the start and end of each best member. */
export function writeMergedRows(row: u32, to: u32, zero: u32): u32 {
  let out = ROW_BUFFER;
  for (; row < to && out < BUFFER_END; row++) {
    const start = copied(0, row);
    const length = copied(1, row) - start;
    const period = copied(2, row);
    if (period > maxPeriod || length > maxLength) break;
    out = writeRow(out, zero, start, length, period, copied(3, row), copied(4, row) - copied(3, row), false);
  }
  store<u32>(ROWS_WRITTEN, out - ROW_BUFFER);
  return row;
}

// @inline
function copied(column: u32, row: u32): u32 {
  return load<u32>((column * COPIED_ROWS + row) << 2, ROW_INPUT + COPIED);
}

/** A step is a word for its field, and the literal before that field as a slot. The last has no field. */
// @inline
function writeRow(out: u32, zero: u32, start: u32, length: u32, period: u32, unit: u32, span: u32, isRun: bool): u32 {
  const copies = span / period;
  const rest = span - copies * period;
  const classified = classifies ? classify(zero + unit, period) : 0;
  for (let step = ROW_INPUT + STEPS; ; step += SLOT_BYTES) {
    out = putSlot(out, step + 4);
    const field = load<i32>(step);
    if (field === Field.None) break;
    switch (field) {
      case Field.Name:
        out = putSlot(out, ROW_INPUT + NAME);
        break;
      case Field.NameInId:
        out = putSlot(out, ROW_INPUT + NAME_IN_ID);
        break;
      case Field.Start:
        out = putNumber(out, start);
        break;
      case Field.StartFromOne:
        out = putNumber(out, start + 1);
        break;
      case Field.End:
        out = putNumber(out, start + length);
        break;
      case Field.WholeEnd:
        out = putNumber(out, start + length - (isRun ? rest : 0));
        break;
      case Field.Period:
        out = putNumber(out, period);
        break;
      case Field.Length:
        out = putNumber(out, length);
        break;
      case Field.Copies:
        out = putDecimals(putNumber(out, copies), (rest * 100) / period);
        break;
      case Field.WholeCopies:
        out = putNumber(out, copies);
        break;
      case Field.Unit:
      case Field.Motif:
        out = putBytes(out, zero + unit, period);
        break;
      case Field.Sequence:
        out = putBytes(out, zero + start, length);
        break;
      case Field.Class:
        out = putClass(out, classified, period);
        break;
      case Field.Strand:
        store<u8>(out++, classified & 1 ? MINUS : PLUS);
        break;
      case Field.RecordLength:
        out = putNumber(out, load<u32>(ROW_INPUT + RECORD_LENGTH));
        break;
      case Field.FeatureType:
        out = putSlot(out, ROW_INPUT + TYPES + period * SLOT_BYTES);
        break;
    }
  }
  return out;
}
