// How many rows of a view the page had no room for. Each cell of a map counts the rows that start in it, so those that
// are not held are known by cell. A cell that is only partly wanted makes the count a range.
import { bandOf, bandRange } from "../bands.js";
import { MAX_BINS, readCells } from "../cells.js";
import type { Findings } from "../data.js";
import type { View } from "./map-cells.js";
import type { Wanted } from "./row-filter.js";

export function leftOutOf(
  { longest, listedFrom, runs }: Pick<Findings, "longest" | "listedFrom" | "runs">,
  { track, from, to }: View,
  wanted: Wanted,
): { least: number; most: number } {
  const count = { least: 0, most: 0 };
  if (longest.length === runs || wanted.minLength >= listedFrom) return count;
  const held = new Map<number, number>();
  for (const { record, offset, start, period } of longest) {
    if (track.record !== undefined && record !== track.record) continue;
    const position = track.record === undefined ? offset + start : start - track.from;
    const cell = bandOf(period) * MAX_BINS + Math.floor(position / track.binWidth);
    held.set(cell, (held.get(cell) ?? 0) + 1);
  }
  const isByCell = !wanted.name && wanted.motifs.length === 0 && wanted.minLength <= 2;
  readCells(track.cells, 1, (band, bin, _, starting) => {
    const missing = starting - (held.get(band * MAX_BINS + bin) ?? 0);
    if (missing <= 0) return;
    const { minPeriod, maxPeriod } = bandRange(band);
    const start = track.from + bin * track.binWidth;
    const end = Math.min(track.from + track.length, start + track.binWidth);
    if (start >= to || end + listedFrom - 2 <= from) return;
    if (minPeriod > wanted.maxPeriod || maxPeriod < wanted.minPeriod) return;
    count.most += missing;
    if (isByCell && start >= from && end <= to && minPeriod >= wanted.minPeriod && maxPeriod <= wanted.maxPeriod)
      count.least += missing;
  });
  return count;
}
