import type { Repeat } from "./types.js";

/** A repeat as the finder holds it. */
export interface Hit {
  start: number;
  end: number;
  period: number;
  unit: Uint8Array;
  /** How many of the unit's bases are in the alignment. */
  span: number;
  score: number;
  /** In thousandths. */
  identity: number;
}

/** One hit stands for another if it covers this share of it. */
export const COVERED = 0.9;
/** A multiple of a period earns a hit of its own by scoring this many times as much. */
export const CLEARLY_BETTER = 1.2;
/** Periods that differ by this share are about the same. */
const PERIOD_SLACK = 0.05;

export const inOrder = (a: Hit, b: Hit): number =>
  a.start - b.start || a.period - b.period || a.end - b.end || b.score - a.score;

export const density = ({ score, start, end }: Hit): number => score / (end - start);

export const covers = (outer: Hit, { start, end }: Hit): boolean =>
  Math.min(outer.end, end) - Math.max(outer.start, start) >= COVERED * (end - start);

/** How many times `divisor` goes into about `period`, or 0 if not evenly. */
export function timesIn(divisor: number, period: number): number {
  const times = Math.round(period / divisor);
  return Math.abs(period - times * divisor) <= PERIOD_SLACK * period ? times : 0;
}

const decoder = new TextDecoder();

export function repeatOf({ start, end, period, unit, span, score, identity }: Hit): Repeat {
  const copies = Math.floor((100 * span) / period) / 100;
  return { start, end, period, copies, unit: decoder.decode(unit), score, identity: identity / 10 };
}

/** Rows as plain columns, which are small and cheap to send to another thread. */
export interface PackedRows {
  numbers: Uint32Array;
  units: Uint8Array;
}

const NUMBERS = 6;

export function packRows(hits: Hit[]): PackedRows {
  const numbers = new Uint32Array(NUMBERS * hits.length);
  hits.forEach(({ start, end, period, span, score, identity }, index) => {
    numbers.set([start, end, period, span, score, identity], NUMBERS * index);
  });
  return { numbers, units: joinUnits(hits) };
}

export function unpackRows({ numbers, units }: PackedRows): Hit[] {
  const hits: Hit[] = [];
  for (let at = 0, unitStart = 0; at < numbers.length; at += NUMBERS) {
    const [start, end, period, span, score, identity] = numbers.subarray(at, at + NUMBERS);
    hits.push({ start, end, period, unit: units.subarray(unitStart, unitStart + period), span, score, identity });
    unitStart += period;
  }
  return hits;
}

export function joinUnits(hits: Hit[]): Uint8Array {
  const units = new Uint8Array(hits.reduce((length, hit) => length + hit.period, 0));
  let at = 0;
  for (const { unit } of hits) {
    units.set(unit, at);
    at += unit.length;
  }
  return units;
}
