// Coverage by period.
import * as Plot from "@observablehq/plot";
import { EXACT, periodLabel } from "../../summary/periods.js";
import type { SinglePeriod } from "../../summary/single-periods.js";
import type { PeriodCount, Statistics } from "../../summary/summary.js";
import { shareOfKnown } from "../../summary/unknown.js";
import type { Findings, Noun, SymbolName } from "../data.js";
import { axisUnit, CENTRED, PLOT_STYLE, periodAxis, periodTicks } from "./axes.js";
import { element, redrawn, section, table } from "./dom.js";
import { figureDownloads, fileName } from "./downloads.js";
import { legend, swatch } from "./legend.js";
import { capitalized, counted, number, percent } from "./words.js";

const MARGINS = { marginLeft: 58, marginRight: 14, marginBottom: 44 };
const LEAST_PERIOD = 0.65;
const RANGE_OPACITY = 0.3;
const PEAKS = { most: 5, pixelsApart: 26, leastHeight: 0.05 };

const isRange = ({ minPeriod, maxPeriod }: PeriodCount): boolean => minPeriod < maxPeriod;

/** The commonest periods that stand far enough from a commoner one to be labelled. */
function peaks(commonest: SinglePeriod[], pixelsPerLog: number): SinglePeriod[] {
  const isNear = (a: SinglePeriod, b: SinglePeriod) =>
    Math.abs(Math.log(a.period / b.period)) * pixelsPerLog < PEAKS.pixelsApart;
  return commonest
    .filter((one, rank) => !commonest.slice(0, rank).some((other) => isNear(one, other)))
    .filter(({ covered }) => covered >= PEAKS.leastHeight * commonest[0].covered)
    .slice(0, PEAKS.most);
}

function drawChart({ periods, commonestPeriods }: Statistics<unknown>, symbolName: SymbolName, width: number): Element {
  const greatest = Math.max(...periods.map(({ covered }) => covered));
  const unit = axisUnit(greatest, symbolName);
  const top = Math.max(10, ...periods.map(({ maxPeriod }) => maxPeriod)) + 0.5;
  const y = ({ covered }: { covered: number }) => covered / unit.size;
  // A saved figure has no style sheet to look the colour up in.
  const fill = getComputedStyle(document.body).getPropertyValue("--accent").trim();
  const keys = [swatch("One period", { fill }), swatch("A range of periods", { fill, "fill-opacity": RANGE_OPACITY })];
  const explained = legend(periods.some(isRange) ? keys : [], MARGINS.marginLeft, width);
  const pixelsPerLog = (width - MARGINS.marginLeft - MARGINS.marginRight) / Math.log(top / LEAST_PERIOD);
  const chart = Plot.plot({
    ...MARGINS,
    marginTop: explained.height + 10,
    width,
    height: 320,
    style: PLOT_STYLE,
    ariaLabel: "Coverage by period; the table below has the values",
    x: { type: "log", domain: [LEAST_PERIOD, top] },
    y: {
      domain: [0, (1.07 * greatest) / unit.size],
      grid: true,
      ticks: 5,
      label: `Covered (${unit.name})`,
      ...CENTRED,
    },
    opacity: { type: "identity" },
    marks: [
      Plot.axisX(periodTicks(top, width / 52), periodAxis(symbolName)),
      Plot.rectY(periods, {
        x1: ({ minPeriod }: PeriodCount) => minPeriod - (minPeriod === 1 ? 0.25 : 0.44),
        x2: ({ maxPeriod }: PeriodCount) => maxPeriod + 0.44,
        y,
        fill,
        fillOpacity: (period: PeriodCount) => (isRange(period) ? RANGE_OPACITY : 1),
        title: (period: PeriodCount) => `Period ${periodLabel(period)}: ${counted(period.covered, symbolName)}`,
      }),
      Plot.ruleX(
        commonestPeriods.filter(({ period }) => period > EXACT),
        { x: "period", y, stroke: fill, strokeWidth: 1.5 },
      ),
      Plot.text(peaks(commonestPeriods, pixelsPerLog), {
        x: "period",
        y,
        text: ({ period }) => number(period),
        dy: -8,
        fontSize: 11,
      }),
      Plot.ruleY([0]),
    ],
  });
  chart.append(explained.node);
  return chart;
}

export function periodsSection(data: Findings, noun: Noun): HTMLElement {
  const { periods, known, symbolName } = data;
  const box = element("div", { className: "chart" });
  redrawn(box, () => box.replaceChildren(drawChart(data, symbolName, box.clientWidth)));
  const rows = periods.map((period) => [
    periodLabel(period),
    number(period.runs),
    number(period.covered),
    percent(shareOfKnown(period.covered, known)),
  ]);
  const values = element(
    "details",
    {},
    element("summary", {}, "Values"),
    table(["Period", capitalized(`${noun}s`), `Covered ${symbolName}s`, "Share"], rows),
  );
  return section(
    "periods",
    "Coverage by period",
    box,
    figureDownloads(() => fileName(data, "coverage-by-period"), box),
    values,
  );
}
