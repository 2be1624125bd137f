// Draws the records to one scale, with the families' arrays on them. Where there is room each family also has a lane
// under the record, which parts interleaved arrays. Otherwise its mark stands above them.
import * as Plot from "@observablehq/plot";
import type { FamilyRecord, ListedFamilies } from "../families.js";
import { axisUnit, CENTRED, PLOT_STYLE } from "./axes.js";
import { colourOf, familyMark, MARK_WIDTH, OTHERS } from "./family-marks.js";
import { type LegendEntry, legend, remark, textWidth } from "./legend.js";
import { shape } from "./svg.js";
import { cut } from "./words.js";

const MARGINS = { marginRight: 20, marginBottom: 44 };
const FEW_RECORDS = 8;
const MARKS_HEIGHT = 15;
const LANES = { most: 20, height: 17, barHeight: 11 };
/** Of the figure's width. */
const NAMES_SHARE = 0.3;

/** Scattered short arrays, each a pixel wide, would look like one long one. */
export const PALE = { belowBases: 1000, belowPixels: 0.25, onRecord: 0.12, inLane: 0.4 };

/** In pixels. Arrays of one family with less than a pixel between them are one. */
interface Block {
  rank: number;
  isPale: boolean;
  from: number;
  to: number;
}

/** The pale first, and then the widest. */
function blocksOf({ stretches }: FamilyRecord, x: (position: number) => number): Block[] {
  const blocks: Block[] = [];
  const lastOfShade = new Map<boolean, Block>();
  for (const [rank, start, end] of stretches) {
    const isPale = end - start < PALE.belowBases && x(end) - x(start) < PALE.belowPixels;
    const last = lastOfShade.get(isPale);
    if (last?.rank === rank && x(start) - last.to < 1) last.to = x(end);
    else {
      const block = { rank, isPale, from: x(start), to: x(end) };
      blocks.push(block);
      lastOfShade.set(isPale, block);
    }
  }
  return blocks.sort((a, b) => Number(b.isPale) - Number(a.isPale) || b.to - b.from - (a.to - a.from));
}

/** Every family's widest block is served first, and its mark steps aside if it has to. */
function marksOver(blocks: Block[], y: number): SVGElement[] {
  const named = blocks.filter(({ rank, isPale }) => rank < OTHERS && !isPale);
  const widest = new Set(new Map([...named].reverse().map((block) => [block.rank, block])).values());
  const taken: number[] = [];
  return [...new Set([...widest, ...named])].flatMap((block) => {
    const steps = widest.has(block) ? [0, 0.5, -0.5, 1, -1, 1.5, -1.5] : [0];
    const at = steps
      .map((step) => (block.from + block.to) / 2 + step * MARK_WIDTH)
      .find((place) => taken.every((other) => Math.abs(other - place) >= MARK_WIDTH));
    if (at === undefined) return [];
    taken.push(at);
    return familyMark(block.rank, at, y);
  });
}

function keyOf(rank: number, text: string): LegendEntry {
  const { width, parts } = remark(text);
  const sample =
    rank < OTHERS ? familyMark(rank, 6, 9) : shape("rect", { y: 3, width: 12, height: 11, fill: colourOf(rank) });
  return { width: 18 + 1.1 * width, parts: [sample, shape("g", { transform: "translate(18,0)" }, ...parts)] };
}

/** Regions may be a small part of their records, so then the axis spans the arrays only. */
function extentOf(records: FamilyRecord[], hasRegions: boolean): [number, number] {
  if (!hasRegions) return [0, Math.max(...records.map(({ length }) => length))];
  const all = records.flatMap(({ stretches }) => stretches);
  return [Math.min(...all.map(([, start]) => start)), Math.max(...all.map(([, , end]) => end))];
}

const ranksIn = (records: FamilyRecord[]): number[] =>
  [...new Set(records.flatMap(({ stretches }) => stretches.map(([rank]) => Math.min(rank, OTHERS))))].sort(
    (a, b) => a - b,
  );

const box = (from: number, to: number, y: number, height: number, paint: Record<string, string | number>) =>
  shape("rect", { x: from, y, width: Math.max(1, to - from), height, ...paint });

const label = (text: string, x: number, y: number) => shape("text", { x, y, dy: "0.35em", "text-anchor": "end" }, text);

export function drawFamilies({ listed, records }: ListedFamilies, hasRegions: boolean, width: number): Element {
  const nameOf = (rank: number) => (rank < OTHERS && listed[rank]?.family) || "Other families";
  const ranks = ranksIn(records);
  const lanes = records.map((record) => ranksIn([record]));
  const hasLanes = ranks.length > 1 && lanes.flat().length <= LANES.most;
  const names = records.map(({ name }) => cut(name, Math.floor((NAMES_SHARE * width) / textWidth("n") / 1.2)));
  const laneWidths = hasLanes ? ranks.map((rank) => textWidth(nameOf(rank)) + MARK_WIDTH) : [];
  const marginLeft = Math.ceil(1.2 * Math.max(...names.map(textWidth), ...laneWidths)) + 12;
  const explained = legend(hasLanes ? [] : ranks.map((rank) => keyOf(rank, nameOf(rank))), marginLeft, width);
  const [barHeight, spacing] = records.length > FEW_RECORDS ? [10, 5] : [22, 8];
  const tops = [explained.height];
  for (const { length } of lanes)
    tops.push(tops[tops.length - 1] + barHeight + spacing + (hasLanes ? length * LANES.height + 6 : MARKS_HEIGHT));
  const [from, to] = extentOf(records, hasRegions);
  const unit = axisUnit(to - from, "base");
  const svg = Plot.plot({
    ...MARGINS,
    marginLeft,
    width,
    height: tops[records.length] + MARGINS.marginBottom,
    style: PLOT_STYLE,
    ariaLabel: "Where the families lie along the records",
    x: {
      domain: [from, to],
      label: `Position (${unit.name})`,
      ...CENTRED,
      line: true,
      ticks: (width - marginLeft) / 110,
      tickFormat: (position: number) => (position / unit.size).toLocaleString("en-US", { maximumFractionDigits: 9 }),
    },
  });
  const x = (svg.scale("x") as Plot.Scale).apply;
  const rows = records.map((record, row) => {
    const top = tops[row] + (hasLanes ? 1 : MARKS_HEIGHT);
    const [left, right] = [x(from), x(Math.min(to, record.length))];
    const blocks = blocksOf(record, x);
    const filled = (some: Block[], y: number, height: number, pale: number) =>
      some.map((block) =>
        box(block.from, block.to, y, height, { fill: colourOf(block.rank), "fill-opacity": block.isPale ? pale : 1 }),
      );
    const lane = (rank: number, at: number) => {
      const y = top + barHeight + 3 + (at + 0.5) * LANES.height;
      return [
        label(nameOf(rank), marginLeft - 12 - MARK_WIDTH, y),
        familyMark(rank, marginLeft - 8 - MARK_WIDTH / 2, y),
        box(left, right, y - 0.5, 1, { "fill-opacity": 0.12 }),
        ...filled(
          blocks.filter((block) => Math.min(block.rank, OTHERS) === rank),
          y - LANES.barHeight / 2,
          LANES.barHeight,
          PALE.inLane,
        ),
      ];
    };
    return shape(
      "g",
      { class: "record" },
      label(names[row], marginLeft - 8, top + barHeight / 2),
      ...filled(blocks, top, barHeight, PALE.onRecord),
      box(left, right, top, barHeight, { fill: "none", stroke: "currentColor", "stroke-width": 0.6 }),
      ...(hasLanes ? lanes[row].flatMap(lane) : marksOver(blocks, top - 7)),
    );
  });
  svg.append(...rows, explained.node);
  return svg;
}
