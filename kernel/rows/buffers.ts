// What the host lays out for rows, where they are written, and copying from one to the other.
import { VECTOR } from "../limits";
import { INPUT_BYTES, MAX_ROW_BYTES } from "./layout";

const BUFFER_BYTES: u32 = 1 << 17;

export const ROW_INPUT = <u32>memory.data(INPUT_BYTES, 64);
export const ROW_BUFFER = <u32>memory.data(<i32>BUFFER_BYTES + MAX_ROW_BYTES, 64);
/** No row starts from here on. */
export const BUFFER_END = ROW_BUFFER + BUFFER_BYTES;

/** Copies whole vectors, so it writes up to one past the end. */
// @inline
export function putBytes(out: u32, from: u32, count: u32): u32 {
  v128.store(out, v128.load(from));
  if (count > VECTOR) putRest(out, from, count);
  return out + count;
}

function putRest(out: u32, from: u32, count: u32): void {
  for (let k = VECTOR; k < count; k += VECTOR) v128.store(out + k, v128.load(from + k));
}

/** A slot is a length and then that many bytes. */
// @inline
export function putSlot(out: u32, slot: u32): u32 {
  return putBytes(out, slot + 4, load<u32>(slot));
}
