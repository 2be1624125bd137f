// Symbols under `compare`, for the kernel: those for which it gives 0 are a class, and each class gets a number.
// docs/algorithm.md counts the calls.
import type { Order } from "../lyndon/order.js";
import { type Cells, cells, cellTypeFor, encode, numberValues } from "./encode.js";
import { type Kernel, MAX_KERNEL_BYTES } from "./engines/kernel.js";
import { type Compared, checkedSign, isIntegers, orderOf } from "./symbols.js";

/** So many values are sorted in 8 calls each, which even the shortest input can afford. */
const ALWAYS_FEW = 2 ** 8;
/** A search among so many takes 6 calls, which is what a numbered symbol saves the portable engine. */
const MAX_SEARCHED = 2 ** 6 - 1;
/** For a shorter input a Map costs less than a table of all 16-bit values. */
const MIN_LENGTH_FOR_WIDE_TABLE = 2 ** 12;

/** The bytes per symbol, or where the classes are too many, the order that the portable engine must go on with. */
export function encodeClasses(symbols: Compared, kernel: Kernel): number | Order {
  const { values } = symbols;
  const order = orderOf(symbols);
  // The share of new values falls along a text, so the bound rises, and input that is all new is given up early.
  const mostDistinct = (read: number) => Math.max(ALWAYS_FEW, values.length / 128 + read / 16);
  const codes = identityCodes(values, kernel, mostDistinct);
  const firsts = codes && firstPositions(codes);
  if (!firsts || firsts.length > mostDistinct(values.length)) return searchClasses(symbols, order, kernel);
  return mergeCodes(codes, firsts.sort(order), order, kernel);
}

/** In the kernel's memory, a number for each symbol: the same for the same value or object. All are below `range`. */
interface Codes {
  cells: Cells;
  range: number;
}

function identityCodes(
  values: ArrayLike<unknown>,
  kernel: Kernel,
  mostDistinct: (read: number) => number,
): Codes | undefined {
  const { length } = values;
  let range = 0;
  if (typeof values === "string") range = tableRange(encode({ kind: "string", values }, kernel), length);
  else if (isIntegers(values) && tableRange(values.BYTES_PER_ELEMENT, length)) {
    range = tableRange(encode({ kind: "integers", values }, kernel), length);
  }
  range ||= numberValues(values, kernel, mostDistinct);
  const written = range > 0 ? cells(kernel, cellTypeFor(range), length) : undefined;
  return written && { cells: written, range };
}

/** How many values a symbol of this width has, if a table of them pays, and otherwise 0. */
function tableRange(symbolBytes: number, length: number): number {
  return symbolBytes === 1 || (symbolBytes === 2 && length >= MIN_LENGTH_FOR_WIDE_TABLE) ? 256 ** symbolBytes : 0;
}

/** Bytes four at a time, which V8 reads in a fraction of the time. Wider cells have none. */
function wordsOf({ buffer, byteOffset, length, BYTES_PER_ELEMENT }: Cells): Int32Array {
  return new Int32Array(buffer, byteOffset, BYTES_PER_ELEMENT === 1 ? Math.floor(length / 4) : 0);
}

/** The first word from `at` on that may have a new byte. */
function skipSeen(words: Int32Array, at: number, isSeen: Uint8Array): number {
  for (const { length } = words; at < length; at++) {
    const word = words[at];
    if (!(isSeen[word & 255] & isSeen[(word >> 8) & 255] & isSeen[(word >> 16) & 255] & isSeen[word >>> 24])) break;
  }
  return at;
}

function firstPositions({ cells, range }: Codes): number[] {
  const isSeen = new Uint8Array(range);
  const firsts: number[] = [];
  const words = wordsOf(cells);
  for (let at = 0, { length } = cells; at < length; at++) {
    if (at % 4 === 0) at = 4 * skipSeen(words, at / 4, isSeen);
    if (at === length || isSeen[cells[at]] !== 0) continue;
    isSeen[cells[at]] = 1;
    firsts.push(at);
  }
  return firsts;
}

/** `sorted` has a position of each code, in the symbols' order. Returns the bytes per symbol. */
function mergeCodes(codes: Codes, sorted: number[], order: Order, kernel: Kernel): number {
  const classOf = new Uint32Array(codes.range);
  let classes = 0;
  for (const [rank, position] of sorted.entries()) {
    if (rank === 0 || order(sorted[rank - 1], position) !== 0) classes++;
    classOf[codes.cells[position]] = classes - 1;
  }
  // No wider than the codes, so it overwrites only those that have been read.
  const target = cells(kernel, cellTypeFor(classes), codes.cells.length) as Cells;
  const isSame = classes === sorted.length && target.BYTES_PER_ELEMENT === codes.cells.BYTES_PER_ELEMENT;
  if (!isSame) translate(codes.cells, classOf, target);
  return target.BYTES_PER_ELEMENT;
}

function translate(source: Cells, table: Uint32Array, target: Cells): void {
  const words = wordsOf(source);
  translateWords(words, table, wordsOf(target));
  for (let at = 4 * words.length, { length } = source; at < length; at++) target[at] = table[source[at]];
}

function translateWords(source: Int32Array, table: Uint32Array, target: Int32Array): void {
  for (let at = 0, { length } = source; at < length; at++) {
    const word = source[at];
    const low = table[word & 255] | (table[(word >> 8) & 255] << 8);
    target[at] = low | (table[(word >> 16) & 255] << 16) | (table[word >>> 24] << 24);
  }
}

/** For values that are many, such as objects, but may be few in kind: looks for each among the classes so far. */
function searchClasses(symbols: Compared, order: Order, kernel: Kernel): number | Order {
  const { length } = symbols.values;
  if (length > MAX_KERNEL_BYTES) return order;
  const numbers = kernel.reserve(length);
  /** The first position of each class, in the symbols' order. */
  const sorted: number[] = [];
  for (let at = 0; at < length; at++) {
    const rank = search(sorted, at, order);
    numbers[at] = rank >= 0 ? numbers[sorted[rank]] : sorted.length;
    if (rank >= 0) continue;
    sorted.splice(~rank, 0, at);
    if (sorted.length > MAX_SEARCHED) return withKnownPrefix(symbols, numbers.subarray(0, at + 1), sorted);
  }
  return 1;
}

/** The rank of the symbol at `at`, or the complement of where it would go. */
function search(sorted: number[], at: number, order: Order): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    const sign = order(at, sorted[middle]);
    if (sign === 0) return middle;
    if (sign < 0) high = middle;
    else low = middle + 1;
  }
  return ~low;
}

/** The symbols' order, with no call for two symbols that have been numbered. */
function withKnownPrefix({ values, compare }: Compared, numbers: Uint8Array, sorted: number[]): Order {
  const rankOf = new Uint32Array(sorted.length);
  for (const [rank, position] of sorted.entries()) rankOf[numbers[position]] = rank;
  const known = numbers.length;
  const ranks = new Uint8Array(known);
  translate(numbers, rankOf, ranks);
  return (left, right) =>
    left < known && right < known ? ranks[left] - ranks[right] : checkedSign(compare(values[left], values[right]));
}
