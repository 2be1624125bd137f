// Draws one view of a track: position against period, shaded by the covered share.
import * as Plot from "@observablehq/plot";
import { bandRange } from "../bands.js";
import { readCells } from "../cells.js";
import type { SymbolName } from "../data.js";
import type { Track } from "../tracks.js";
import { axisUnit, CENTRED, PLOT_STYLE, periodAxis, periodTicks } from "./axes.js";
import { darkScheme, element } from "./dom.js";
import { percent } from "./words.js";

export interface View {
  track: Track;
  from: number;
  to: number;
}

interface Cell {
  band: number;
  from: number;
  to: number;
  covered: number;
}

export interface Figure {
  svg: Element;
  legend: HTMLElement;
  binWidth: number;
  bands: number;
  cells: Cell[];
  x: Plot.Scale;
  y: Plot.Scale;
}

const MARGINS = { marginLeft: 58, marginRight: 14, marginTop: 28, marginBottom: 44 };
const MANY_RECORDS = 30;
const LEAST_CELL_PIXELS = 2;
/** A view keeps the axis of its track, which shows at least the periods up to 11. */
const LEAST_BANDS = 9;
/** On a logarithmic axis, the band of period 1 would otherwise dwarf the others. */
const LOWEST_PERIOD = 0.8;

export function bandEdges(band: number): [number, number] {
  const { minPeriod, maxPeriod } = bandRange(band);
  return [Math.max(LOWEST_PERIOD, minPeriod - 0.5), maxPeriod + 0.5];
}

const shareOf = ({ covered, from, to }: Cell): number => covered / (to - from);

function cellsInView({ track, from, to }: View, binWidth: number): { cells: Cell[]; bands: number } {
  const cells: Cell[] = [];
  let bands = LEAST_BANDS;
  readCells(track.cells, binWidth / track.binWidth, (band, bin, covered) => {
    bands = Math.max(bands, band + 2);
    const cell = { band, from: bin * binWidth, to: Math.min(track.length, (bin + 1) * binWidth), covered };
    if (cell.to > from && cell.from < to) cells.push(cell);
  });
  return { cells, bands };
}

/** `records` are marked off along the top, where there is room. */
export function drawFigure(view: View, records: Track[], symbol: SymbolName, width: number): Figure {
  const { track, from, to } = view;
  const perPixel = (to - from) / Math.max(1, width - MARGINS.marginLeft - MARGINS.marginRight);
  let { binWidth } = track;
  while (binWidth < LEAST_CELL_PIXELS * perPixel) binWidth *= 2;
  const { cells, bands } = cellsInView(view, binWidth);
  const top = bandEdges(bands - 1)[1];
  // The faintest quarter of the cells may share a shade, which leaves more contrast for the rest.
  const faintShare = Float64Array.from(cells, shareOf).sort()[cells.length >> 2] ?? 1;
  const decades = Math.min(4, Math.max(2, Math.round(-Math.log10(faintShare))));
  const unit = axisUnit(to, symbol);

  const spans = records
    .map(({ name, offset, length }) => ({ name, from: Math.max(from, offset), to: Math.min(to, offset + length) }))
    .filter((span) => span.to - span.from > 12 * perPixel);
  const named = spans.filter((span) => span.to - span.from > 6.5 * span.name.length * perPixel);
  const ticks = periodTicks(top, 15);
  const svg = Plot.plot({
    ...MARGINS,
    width,
    height: width < 600 ? 320 : 400,
    style: PLOT_STYLE,
    x: {
      domain: [from, to],
      label: `Position${records.length > 0 ? ", records end to end" : ""} (${unit.name})`,
      ...CENTRED,
      ticks: Math.min(to - from, width / 110),
      tickFormat: (position: number) => (position / unit.size).toLocaleString("en-US", { maximumFractionDigits: 9 }),
    },
    y: { type: "log", domain: [LOWEST_PERIOD, top] },
    // Both schemes change steadily in lightness, so they read without colour vision and in grey.
    color: {
      type: "log",
      domain: [10 ** -decades, 1],
      clamp: true,
      ...(darkScheme.matches ? { scheme: "viridis", range: [0.15, 1] } : { scheme: "ylgnbu", range: [0.2, 1] }),
    },
    marks: [
      Plot.axisY(ticks, periodAxis(symbol)),
      Plot.gridY(ticks, { strokeOpacity: 0.07 }),
      Plot.rect(cells, {
        x1: (cell: Cell) => Math.max(from, cell.from),
        x2: (cell: Cell) => Math.min(to, cell.to),
        y1: (cell: Cell) => bandEdges(cell.band)[0],
        y2: (cell: Cell) => bandEdges(cell.band)[1],
        fill: shareOf,
        shapeRendering: "crispEdges",
      }),
      Plot.ruleX([...new Set(spans.flatMap((span) => [span.from, span.to]))], {
        strokeOpacity: spans.length > MANY_RECORDS ? 0.12 : 0.35,
        insetTop: -6,
      }),
      Plot.text(named, {
        x: (span) => (span.from + span.to) / 2,
        text: "name",
        frameAnchor: "top",
        dy: -16,
        fontSize: 11,
      }),
      Plot.frame({ strokeOpacity: 0.5 }),
    ],
  });
  const [x, y, color] = (["x", "y", "color"] as const).map((name) => svg.scale(name) as Plot.Scale);
  return { svg, legend: legend(color, decades, symbol), binWidth, bands, cells, x, y };
}

function legend(color: Plot.Scale, decades: number, symbol: SymbolName): HTMLElement {
  const shares = (steps: number) =>
    Array.from({ length: steps + 1 }, (_, step) => 10 ** (decades * (step / steps - 1)));
  const ramp = element("div", { className: "ramp" });
  ramp.style.background = `linear-gradient(to right, ${shares(16).map((share) => color.apply(share))})`;
  const ticks = shares(decades).map((share, step) => element("span", {}, `${step === 0 ? "≤" : ""}${percent(share)}`));
  return element(
    "div",
    { className: "legend" },
    element("span", {}, `Covered ${symbol}s`),
    element("div", {}, ramp, element("div", { className: "ticks" }, ...ticks)),
  );
}
