// Rows with the default columns, which most are, without the walk through the template. All between a run's end and its
// unit, its shape, depends on the period and the length alone, so the small ones are written once and then copied.
import { putBytes, putSlot, ROW_INPUT } from "./buffers";
import { putDecimals, putNumber } from "./digits";
import { Field } from "./field";
import { NAME, RECORD_LENGTH, SLOT_BYTES, STEPS } from "./layout";

/** The record's length may follow them. */
const FIELDS: StaticArray<i32> = [
  Field.Name,
  Field.Start,
  Field.End,
  Field.Period,
  Field.Length,
  Field.Copies,
  Field.Unit,
];

const AFTER_UNIT: u32 = 7;

const SMALL_PERIODS: u32 = 8;
const SMALL_LENGTHS: u32 = 32;
/** A slot has room for its length, these literals, the digits and what a copy writes in excess. */
const SHAPE_BYTES: u32 = 96;
const MAX_SHAPE_LITERALS: u32 = 64;
const SHAPES_BYTES = SMALL_PERIODS * SMALL_LENGTHS * SHAPE_BYTES;
/** An empty slot is a shape that has not been written yet. */
const SHAPES = <u32>memory.data(<i32>SHAPES_BYTES, 64);
/** All before a run's start. */
const HEAD = <u32>memory.data(3 * SLOT_BYTES, 64);
/** All after its unit. */
const TAIL = <u32>memory.data(3 * SLOT_BYTES, 64);

export let isUsual = false;
let hasRecordLength = false;
let headBytes: u32 = 0;
let tailBytes: u32 = 0;

// @inline
function fieldOf(step: u32): i32 {
  return load<i32>(ROW_INPUT + STEPS + step * SLOT_BYTES);
}

// @inline
function literalOf(step: u32): u32 {
  return ROW_INPUT + STEPS + step * SLOT_BYTES + 4;
}

export function planUsualRows(): void {
  let shapeLiterals: u32 = 0;
  for (let step: u32 = 3; step <= 6; step++) shapeLiterals += load<u32>(literalOf(step));
  hasRecordLength = fieldOf(AFTER_UNIT) === Field.RecordLength;
  const last = fieldOf(hasRecordLength ? AFTER_UNIT + 1 : AFTER_UNIT);
  isUsual = shapeLiterals <= MAX_SHAPE_LITERALS && last === Field.None;
  for (let step = 0; step < FIELDS.length; step++) {
    if (fieldOf(step) !== FIELDS[step]) isUsual = false;
  }
  memory.fill(SHAPES, 0, SHAPES_BYTES);
}

/** For each record. */
export function prepareHeadAndTail(): void {
  headBytes = putSlot(putSlot(putSlot(HEAD, literalOf(0)), ROW_INPUT + NAME), literalOf(1)) - HEAD;
  let tail = putSlot(TAIL, literalOf(AFTER_UNIT));
  if (hasRecordLength) {
    tail = putSlot(putNumber(tail, load<u32>(ROW_INPUT + RECORD_LENGTH)), literalOf(AFTER_UNIT + 1));
  }
  tailBytes = tail - TAIL;
}

// @inline
export function writeUsualRow(out: u32, zero: u32, start: u32, length: u32, period: u32): u32 {
  out = putNumber(putBytes(out, HEAD, headBytes), start);
  out = putNumber(putSlot(out, literalOf(2)), start + length);
  if (period < SMALL_PERIODS && length < SMALL_LENGTHS) {
    const slot = SHAPES + (length * SMALL_PERIODS + period) * SHAPE_BYTES;
    if (!load<u32>(slot)) store<u32>(slot, putShape(slot + 4, length, period) - slot - 4);
    out = putSlot(out, slot);
  } else out = putShape(out, length, period);
  return putBytes(putBytes(out, zero + start, period), TAIL, tailBytes);
}

function putShape(out: u32, length: u32, period: u32): u32 {
  const copies = length / period;
  out = putNumber(putSlot(out, literalOf(3)), period);
  out = putNumber(putSlot(out, literalOf(4)), length);
  out = putDecimals(putNumber(putSlot(out, literalOf(5)), copies), ((length - copies * period) * 100) / period);
  return putSlot(out, literalOf(6));
}
