// Writes symbols into a kernel so that equal symbols, and only those, get equal bytes.
// Runs depend on equality alone, so the order need not survive.
import { type Kernel, MAX_KERNEL_BYTES } from "./engines/kernel.js";
import type { Integers, Symbols } from "./symbols.js";

/** Returns the bytes per symbol, or 0 where the symbols do not fit. */
export function encode(symbols: Exclude<Symbols, { kind: "compared" }>, kernel: Kernel): number {
  switch (symbols.kind) {
    case "string":
      return encodeAsBytes(symbols.values, kernel) || encodeAsUnits(symbols.values, kernel);
    case "integers":
      return copyIntegers(symbols.values, kernel);
    case "numbers":
      return encodeNumbers(symbols.values, kernel);
    case "values": {
      const range = numberValues(symbols.values, kernel);
      return range && cellTypeFor(range).BYTES_PER_ELEMENT;
    }
  }
}

export type Cells = Uint8Array | Uint16Array | Uint32Array | Float64Array;
type CellType = { BYTES_PER_ELEMENT: number; new (buffer: ArrayBuffer, offset: number, length: number): Cells };

export function cells(kernel: Kernel, Type: CellType, length: number): Cells | undefined {
  if (length * Type.BYTES_PER_ELEMENT > MAX_KERNEL_BYTES) return undefined;
  const { buffer, byteOffset } = kernel.reserve(length * Type.BYTES_PER_ELEMENT);
  return new Type(buffer as ArrayBuffer, byteOffset, length);
}

export function cellTypeFor(range: number): CellType {
  return range <= 2 ** 8 ? Uint8Array : range <= 2 ** 16 ? Uint16Array : Uint32Array;
}

function copyIntegers(values: Integers, kernel: Kernel): number {
  if (values.byteLength > MAX_KERNEL_BYTES) return 0;
  const width = values.BYTES_PER_ELEMENT;
  const bytes = width === 1 ? values : new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  kernel.reserve(values.byteLength).set(bytes);
  return width;
}

/** Integers within a range of 2ᵏ differ in their low k bits. */
function narrowest(values: ArrayLike<number>, range: number, kernel: Kernel): number {
  const target = cells(kernel, cellTypeFor(range), values.length);
  target?.set(values);
  return target?.BYTES_PER_ELEMENT ?? 0;
}

function encodeNumbers(values: ArrayLike<number>, kernel: Kernel): number {
  let [least, most, at] = [Infinity, -Infinity, 0];
  for (; at < values.length && Number.isSafeInteger(values[at]); at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  if (at === values.length && most - least < 2 ** 32) return narrowest(values, most - least + 1, kernel);

  const target = cells(kernel, Float64Array, values.length);
  if (!target) return 0;
  // Adding 0 turns −0 into 0.
  for (at = 0; at < values.length; at++) target[at] = values[at] + 0;
  return target.BYTES_PER_ELEMENT;
}

/** The most entries that a `Map` takes in V8, and the longest string that V8 hashes by its content. */
const MAX_DISTINCT = 2 ** 24;
const MAX_HASHED_LENGTH = 16383;
/** The widest bigint whose hexadecimal digits are within that length. */
const MAX_SPELLED_BITS = 64_000;
/** V8 hashes a string that is a safe integer by its value, with no seed. */
const MAX_INTEGER_DIGITS = 16;
/** Keys with one hash are compared one by one. Past so many, the portable engine compares less. */
const MAX_ALIKE = 8;

/**
 * A string that V8 hashes whole and with its seed, for a value that it does not: of a bigint it hashes the low 64 bits.
 * Also for −0, which a `Map` takes for 0 and a `compare` may not. Nothing for other values, or for one that is too long.
 */
function standIn(value: unknown): string | undefined {
  if (typeof value === "bigint") {
    return BigInt.asIntN(MAX_SPELLED_BITS, value) === value ? `n${value.toString(16)}` : undefined;
  }
  if (typeof value !== "string") return Object.is(value, -0) ? "-0" : undefined;
  return value.length <= MAX_INTEGER_DIGITS && value[0] >= "0" && value[0] <= "9" ? `#${value}` : undefined;
}

/**
 * Numbers values by identity, in the narrowest cells. Returns a bound on those numbers, or 0 where they do not fit or
 * are more than `mostDistinct` allows for the symbols read so far.
 */
export function numberValues(
  values: ArrayLike<unknown>,
  kernel: Kernel,
  mostDistinct = (_read: number) => Infinity,
): number {
  const [byValue, byStandIn] = [0, 1].map(() => new Map<unknown, number>());
  /** How many keys may share a hash: long strings by their length, and huge bigints all together. */
  const alike = new Map<number, number>();
  const numbered = new Uint32Array(values.length);
  let distinct = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    const spelled = standIn(value);
    const key = spelled ?? value;
    const numbers = spelled === undefined ? byValue : byStandIn;
    let number = numbers.get(key);
    if (number === undefined) {
      if (distinct === MAX_DISTINCT || distinct >= mostDistinct(at)) return 0;
      const length = typeof key === "string" ? key.length : typeof key === "bigint" ? Infinity : 0;
      if (length > MAX_HASHED_LENGTH) {
        const count = (alike.get(length) ?? 0) + 1;
        if (count > MAX_ALIKE) return 0;
        alike.set(length, count);
      }
      number = distinct++;
      numbers.set(key, number);
    }
    numbered[at] = number;
  }
  return narrowest(numbered, distinct, kernel) && Math.max(distinct, 1);
}

const ASCII = 128;
const CHUNK_UNITS = 8192;
let encoder: TextEncoder | undefined;
/** Per code unit, its byte in the string being encoded; 0 outside ASCII means none yet. */
let byteOfUnit: Uint8Array | undefined;

/** ASCII stays as it is and other code units get the 128 spare bytes. Returns 0 if those run out. */
function encodeAsBytes(text: string, kernel: Kernel): number {
  const bytes = kernel.reserve(text.length);
  const others: number[] = [];
  encoder ??= new TextEncoder();
  for (let start = 0; start < text.length && others.length <= ASCII; start += CHUNK_UNITS) {
    const chunk = text.substring(start, start + CHUNK_UNITS);
    const { read, written } = encoder.encodeInto(chunk, start === 0 ? bytes : bytes.subarray(start));
    if (read !== chunk.length || written !== read) encodeMixedChunk(chunk, bytes.subarray(start), others);
  }
  for (const unit of others) (byteOfUnit as Uint8Array)[unit] = 0;
  return others.length <= ASCII ? 1 : 0;
}

function encodeMixedChunk(chunk: string, bytes: Uint8Array, others: number[]): void {
  byteOfUnit ??= new Uint8Array(2 ** 16).map((_, unit) => (unit < ASCII ? unit : 0));
  const table = byteOfUnit;
  for (let at = 0; at < chunk.length && others.length <= ASCII; at++) {
    const unit = chunk.charCodeAt(at);
    if (table[unit] === 0 && unit !== 0) table[unit] = ASCII - 1 + others.push(unit);
    bytes[at] = table[unit];
  }
}

function encodeAsUnits(text: string, kernel: Kernel): number {
  const units = cells(kernel, Uint16Array, text.length);
  if (!units) return 0;
  for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  return units.BYTES_PER_ELEMENT;
}
