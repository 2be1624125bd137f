// The public functions on Lyndon words. They order a string by code units, as `<` does.

import { linkSuffixes } from "../lyndon/next-smaller.js";
import { withLinks } from "./engines/portable.js";
import { type AnyOptions, readOptions } from "./options.js";
import { orderOf, readSymbols } from "./symbols.js";
import type { Ordering, Sequence } from "./types.js";

function nextSmaller(input: unknown, options: AnyOptions | undefined): Uint32Array {
  const symbols = readSymbols(input, readOptions(options).compare);
  return withLinks(symbols.values.length, (links) => {
    linkSuffixes(links, orderOf(symbols), 1);
    return new Uint32Array(links.nextSmaller);
  });
}

/**
 * For each position, where the next smaller suffix starts; `input.length` where there is none.
 *
 * @example
 * nextSmallerSuffixes("banana"); // Uint32Array [1, 3, 3, 5, 5, 6]
 */
export function nextSmallerSuffixes(input: Sequence, options?: { compare?: undefined }): Uint32Array;
export function nextSmallerSuffixes<T>(input: ArrayLike<T>, options: Ordering<T>): Uint32Array;
export function nextSmallerSuffixes(input: unknown, options?: AnyOptions): Uint32Array {
  return nextSmaller(input, options);
}

/**
 * For each position, the length of the longest Lyndon word that starts there.
 *
 * @example
 * lyndonArray("banana"); // Uint32Array [1, 2, 1, 2, 1, 1]
 */
export function lyndonArray(input: Sequence, options?: { compare?: undefined }): Uint32Array;
export function lyndonArray<T>(input: ArrayLike<T>, options: Ordering<T>): Uint32Array;
export function lyndonArray(input: unknown, options?: AnyOptions): Uint32Array {
  const lengths = nextSmaller(input, options);
  for (let at = 0; at < lengths.length; at++) lengths[at] -= at;
  return lengths;
}

/**
 * The boundaries, from 0 to `input.length`, of the one way to cut the input into Lyndon words that never increase.
 *
 * @example
 * lyndonFactorization("banana"); // Uint32Array [0, 1, 3, 5, 6]: b, an, an, a
 */
export function lyndonFactorization(input: Sequence, options?: { compare?: undefined }): Uint32Array;
export function lyndonFactorization<T>(input: ArrayLike<T>, options: Ordering<T>): Uint32Array;
export function lyndonFactorization(input: unknown, options?: AnyOptions): Uint32Array {
  const next = nextSmaller(input, options);
  let factors = 0;
  for (let at = 0; at < next.length; at = next[at]) factors++;
  const boundaries = new Uint32Array(factors + 1);
  for (let factor = 0; factor < factors; factor++) boundaries[factor + 1] = next[boundaries[factor]];
  return boundaries;
}
