// The cells of one view of a track, at the width that it is drawn with.

import { shareOfKnown } from "../../summary/unknown.js";
import { OUTSIDE, UNKNOWN } from "../bands.js";
import { readCells } from "../cells.js";
import type { Track } from "../tracks.js";

/** In the record's own coordinates, or in those of all records end to end. */
export interface View {
  track: Track;
  from: number;
  to: number;
}

export interface Cell {
  band: number;
  from: number;
  to: number;
  count: number;
  /** For a band of periods, of the cell's known positions. */
  share: number;
}

/** A view keeps the axis of its track, which shows at least the periods up to 11. */
const LEAST_BANDS = 9;

export function cellsInView({ track, from, to }: View, binWidth: number): { cells: Cell[]; bands: number } {
  const cells: Cell[] = [];
  const unknown = new Map<number, number>();
  let bands = LEAST_BANDS;
  readCells(track.cells, binWidth / track.binWidth, (band, bin, count) => {
    bands = Math.max(bands, band + 2);
    const start = track.from + bin * binWidth;
    const end = Math.min(track.from + track.length, start + binWidth);
    if (end <= from || start >= to) return;
    const whole = end - start - (band === OUTSIDE ? 0 : (unknown.get(bin) ?? 0));
    cells.push({ band, from: start, to: end, count, share: shareOfKnown(count, whole) });
    if (band === UNKNOWN) unknown.set(bin, count);
  });
  return { cells, bands };
}

/** Neighbours that look alike become one shape, which leaves no seams in a saved figure. */
export function joined(cells: Cell[]): Cell[] {
  const shapes: Cell[] = [];
  for (const cell of cells) {
    const last = shapes.at(-1);
    if (last?.band === cell.band && last.to === cell.from && last.share === cell.share) last.to = cell.to;
    else shapes.push({ ...cell });
  }
  return shapes;
}
