// Each run of a short text with its Lyndon root, by the library's public functions.
import { findRuns, nextSmallerSuffixes, type Run } from "../src/api/index.js";

export const ORDERS = ["given", "reversed"] as const;
export type OrderName = (typeof ORDERS)[number];

export interface RootedRun extends Run {
  root: number;
  order: OrderName;
}

export interface Explained {
  symbols: string[];
  nextSmaller: Record<OrderName, Uint32Array>;
  runs: RootedRun[];
}

export const codePoints = (text: string): Uint32Array => Uint32Array.from(text, (char) => char.codePointAt(0) ?? 0);

export function explain(text: string): Explained {
  const points = codePoints(text);
  const nextSmaller = {
    given: nextSmallerSuffixes(points),
    reversed: nextSmallerSuffixes(points, { compare: (a: number, b: number) => b - a }),
  };
  const runs = [...findRuns(points)].map(({ start, end, period }) => {
    // The symbol that ends the run decides the order under which its suffixes decrease.
    const order: OrderName = end === points.length || points[end] < points[end - period] ? "given" : "reversed";
    const root = nextSmaller[order].findIndex((next, at) => at >= start && next === at + period);
    return { start, end, period, root, order };
  });
  return { symbols: [...text], nextSmaller, runs };
}
