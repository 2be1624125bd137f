// Draws one view of a track: position against period, shaded by the covered share.
import * as Plot from "@observablehq/plot";
import { bandRange, OUTSIDE, UNKNOWN } from "../bands.js";
import type { SymbolName } from "../data.js";
import type { Track } from "../tracks.js";
import { axisUnit, CENTRED, PLOT_STYLE, periodAxis, periodTicks } from "./axes.js";
import { darkScheme } from "./dom.js";
import { type LegendEntry, legend, ramp, remark, swatch, textWidth } from "./legend.js";
import { type Cell, cellsInView, joined, type View } from "./map-cells.js";
import { shape } from "./svg.js";
import { counted, cut, number, percent, unknownLetter } from "./words.js";

export interface Figure {
  svg: Element;
  binWidth: number;
  bands: number;
  cells: Cell[];
  x: Plot.Scale;
  y: Plot.Scale;
}

export interface Labels {
  /** What the positions are in. */
  place: string;
  symbol: SymbolName;
  /** Marked off along the top, where there is room. */
  records: Track[];
}

const MARGINS = { marginLeft: 58, marginBottom: 44 };
const LEAST_RIGHT_MARGIN = 14;
const NAMES_HEIGHT = 22;
const MANY_RECORDS = 30;
const LEAST_CELL_PIXELS = 2;
/** On a logarithmic axis, the band of period 1 would otherwise dwarf the others. */
const LOWEST_PERIOD = 0.8;
const GAP = { fill: "#8c8c8c", opacity: 0.32, barHeight: 4 };
const HATCHED = "url(#hatching)";

export function bandEdges(band: number): [number, number] {
  const { minPeriod, maxPeriod } = bandRange(band);
  return [Math.max(LOWEST_PERIOD, minPeriod - 0.5), maxPeriod + 0.5];
}

const hatching = () =>
  shape(
    "pattern",
    { id: "hatching", width: 6, height: 6, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    shape("rect", { width: 1.2, height: 6, fill: GAP.fill, "fill-opacity": 0.7 }),
  );

/** Both schemes change steadily in lightness, so they read without colour vision and in grey. */
function shadesFor(cells: Cell[], symbol: SymbolName) {
  // The faintest quarter of the cells may share a shade, which leaves more contrast for the rest.
  const faintShare = Float64Array.from(cells, ({ share }) => share).sort()[cells.length >> 2] ?? 1;
  const decades = Math.min(4, Math.max(2, Math.ceil(-Math.log10(faintShare))));
  const color: Plot.ScaleOptions = {
    type: "log",
    domain: [10 ** -decades, 1],
    clamp: true,
    ...(darkScheme.matches ? { scheme: "viridis", range: [0.15, 1] } : { scheme: "ylgnbu", range: [0.25, 1] }),
  };
  const shares = (steps: number) =>
    Array.from({ length: steps + 1 }, (_, step) => 10 ** (decades * (step / steps - 1)));
  const ticks = shares(decades).map((share, step) => `${step === 0 ? "≤" : ""}${percent(share)}`);
  return { color, key: ramp(`Covered ${symbol}s`, shares(16).map(Plot.scale({ color }).apply), ticks) };
}

function blankKeys(gaps: Cell[], outside: Cell[], symbol: SymbolName): LegendEntry[] {
  const gapKeys = [
    swatch(`Gap (${unknownLetter(symbol)})`, { fill: GAP.fill, "fill-opacity": GAP.opacity }),
    swatch("Cell with any gap", { fill: GAP.fill, y: 7, height: GAP.barHeight }),
  ];
  const outsideKey = swatch("Outside the regions", { fill: HATCHED, stroke: GAP.fill });
  return [...(gaps.length > 0 ? gapKeys : []), ...(outside.length > 0 ? [outsideKey] : [])];
}

function recordMarks(records: Track[], { from, to }: View, perPixel: number): Plot.Markish[] {
  const spans = records
    .map(({ name, offset, length }) => ({ name, from: Math.max(from, offset), to: Math.min(to, offset + length) }))
    .filter((span) => span.to - span.from > 4 * perPixel);
  const named = spans.filter((span) => span.to - span.from > 1.1 * textWidth(span.name) * perPixel);
  return [
    Plot.ruleX([...new Set(spans.flatMap((span) => [span.from, span.to]))], {
      strokeOpacity: spans.length > MANY_RECORDS ? 0.15 : 0.45,
      insetTop: -6,
    }),
    Plot.text(named, {
      x: (span) => (span.from + span.to) / 2,
      text: "name",
      frameAnchor: "top",
      dy: 6 - NAMES_HEIGHT,
      fontSize: 11,
    }),
  ];
}

export function drawFigure(view: View, { place, symbol, records }: Labels, width: number): Figure {
  const { track, from, to } = view;
  const unit = axisUnit(to - from, symbol);
  // The last tick's label may be centred on the edge.
  const marginRight = Math.max(LEAST_RIGHT_MARGIN, Math.ceil(textWidth(number(Math.round(to / unit.size))) / 2));
  const perPixel = (to - from) / Math.max(1, width - MARGINS.marginLeft - marginRight);
  let { binWidth } = track;
  while (binWidth < LEAST_CELL_PIXELS * perPixel) binWidth *= 2;
  const { cells, bands } = cellsInView(view, binWidth);
  const covered = cells.filter(({ band }) => band >= 0);
  const [gaps, outside] = [UNKNOWN, OUTSIDE].map((row) => joined(cells.filter(({ band }) => band === row)));
  const { color, key } = shadesFor(covered, symbol);
  const keys = [key, remark(`in cells of ${counted(binWidth, symbol)}`), ...blankKeys(gaps, outside, symbol)];
  const explained = legend(keys, MARGINS.marginLeft, width);

  const marginTop = explained.height + (records.length > 0 ? NAMES_HEIGHT : 6);
  const frameHeight = width < 600 ? 250 : 330;
  const top = bandEdges(bands - 1)[1];
  const ticks = periodTicks(top, 15);
  const across = {
    x1: (cell: Cell) => Math.max(from, cell.from),
    x2: (cell: Cell) => Math.min(to, cell.to),
    shapeRendering: "crispEdges",
  };
  const svg = Plot.plot({
    ...MARGINS,
    marginTop,
    marginRight,
    width,
    height: marginTop + frameHeight + MARGINS.marginBottom,
    style: PLOT_STYLE,
    x: {
      domain: [from, to],
      label: `Position in ${cut(place, Math.floor(width / 7) - 20)} (${unit.name})`,
      ...CENTRED,
      ticks: Math.min(to - from, width / 110),
      tickFormat: (position: number) => (position / unit.size).toLocaleString("en-US", { maximumFractionDigits: 9 }),
    },
    y: { type: "log", domain: [LOWEST_PERIOD, top] },
    color,
    opacity: { type: "identity" },
    marks: [
      Plot.axisY(ticks, periodAxis(symbol)),
      Plot.gridY(ticks, { strokeOpacity: 0.07 }),
      Plot.rect(gaps, {
        ...across,
        fill: GAP.fill,
        fillOpacity: ({ share }) => GAP.opacity * share,
        className: "gaps",
      }),
      // A gap that is a small part of its cell would not show without this bar.
      Plot.rect(gaps, { ...across, fill: GAP.fill, insetBottom: frameHeight - GAP.barHeight }),
      Plot.rect(outside, { ...across, fill: HATCHED, fillOpacity: "share", className: "outside" }),
      Plot.rect(joined(covered), {
        ...across,
        y1: (cell: Cell) => bandEdges(cell.band)[0],
        y2: (cell: Cell) => bandEdges(cell.band)[1],
        fill: "share",
        className: "covered",
      }),
      ...recordMarks(records, view, perPixel),
      Plot.frame({ strokeOpacity: 0.6 }),
    ],
  });
  svg.append(hatching(), explained.node);
  const [x, y] = (["x", "y"] as const).map((name) => svg.scale(name) as Plot.Scale);
  return { svg, binWidth, bands, cells, x, y };
}
