// What kind of symbols an input holds, and their order.
import type { Order } from "../lyndon/order.js";
import { type Compare, describe } from "./options.js";

export type Integers = ArrayBufferView & ArrayLike<number> & { BYTES_PER_ELEMENT: number };

export type Compared = { kind: "compared"; values: ArrayLike<unknown>; compare: Compare };

export type Symbols =
  | { kind: "string"; values: string }
  /** A typed array in which equal elements have equal bytes. */
  | { kind: "integers"; values: Integers }
  | { kind: "numbers"; values: ArrayLike<number> }
  | { kind: "values"; values: ArrayLike<string | bigint> }
  | Compared;

const AN_ORDER = "it must be negative for a lesser symbol, 0 for an equal one and positive for a greater one";

export function readSymbols(input: unknown, compare: Compare | undefined): Symbols {
  if (typeof input !== "string" && !isArrayLike(input)) {
    throw new TypeError(`input must be a string, an array or a typed array, not ${describe(input)}`);
  }
  if (compare) return { kind: "compared", values: input, compare };
  if (typeof input === "string") return { kind: "string", values: input };
  if (isIntegers(input)) return { kind: "integers", values: input };
  checkOneNaturalType(input);
  if (typeof input[0] === "number") return { kind: "numbers", values: input as ArrayLike<number> };
  return { kind: "values", values: input as ArrayLike<string | bigint> };
}

export function orderOf(symbols: Symbols): Order {
  if (symbols.kind === "compared") return comparedOrder(symbols.values, symbols.compare);
  if (symbols.kind === "string") {
    const text = symbols.values;
    return (left, right) => text.charCodeAt(left) - text.charCodeAt(right);
  }
  if (symbols.kind === "integers" && symbols.values.BYTES_PER_ELEMENT <= 4) {
    const integers = symbols.values;
    return (left, right) => integers[left] - integers[right];
  }
  const { values } = symbols;
  return (left, right) => (values[left] < values[right] ? -1 : values[left] === values[right] ? 0 : 1);
}

/** The first pair that differs is also compared the other way round, which a test for equality does not survive. */
function comparedOrder(values: ArrayLike<unknown>, compare: Compare): Order {
  let isChecked = false;
  return (left, right) => {
    const sign = checkedSign(compare(values[left], values[right]));
    if (isChecked || sign === 0) return sign;
    isChecked = true;
    const back = checkedSign(compare(values[right], values[left]));
    if (Math.sign(back) === -Math.sign(sign)) return sign;
    throw new TypeError(
      `compare gives ${sign} for input[${left}] and input[${right}], and ${back} the other way round: ${AN_ORDER}`,
    );
  };
}

/** Under a `compare` that never gives 0, no input has a run. */
export function checkFindsEqual(values: ArrayLike<unknown>, compare: Compare): void {
  const sign = values.length > 0 ? compare(values[0], values[0]) : 0;
  // NaN passes: it is what subtraction makes of an infinite value.
  if (typeof sign === "number" && Math.abs(sign) > 0) {
    throw new TypeError(`compare gives ${sign} for input[0] and itself: ${AN_ORDER}`);
  }
}

export function isIntegers(values: ArrayLike<unknown>): values is Integers {
  return ArrayBuffer.isView(values) && !typeName(values).startsWith("Float");
}

/** Unlike `instanceof`, this holds across realms. */
function typeName(view: ArrayBufferView): string {
  return (view as Uint8Array)[Symbol.toStringTag];
}

function isArrayLike(input: unknown): input is ArrayLike<unknown> {
  if (typeof input !== "object" || input === null) return false;
  const { length } = input as ArrayLike<unknown>;
  return Number.isSafeInteger(length) && length >= 0;
}

function checkOneNaturalType(values: ArrayLike<unknown>): void {
  const type = typeof values[0];
  const natural = type === "number" || type === "string" || type === "bigint";
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!natural || typeof value !== type) {
      const among = natural ? ` among ${type}s` : "";
      throw new TypeError(`input[${at}] is ${describe(value)}${among}, which has no natural order: pass compare`);
    }
    if (Number.isNaN(value)) throw new RangeError(`input[${at}] is NaN, which has no place in an order`);
  }
}

export function checkedSign(result: unknown): number {
  if (typeof result === "number" && !Number.isNaN(result)) return result;
  if (typeof result === "bigint") return Number(result);
  throw new TypeError(`compare must return a number, not ${describe(result)}`);
}
