// Coverage by period, and the commonest motif classes.
import * as Plot from "@observablehq/plot";
import { periodLabel } from "../../summary/periods.js";
import type { PeriodCount, Statistics } from "../../summary/summary.js";
import type { Noun, ReportData, SymbolName } from "../data.js";
import { axisUnit, CENTRED, PLOT_STYLE, periodAxis, periodTicks } from "./axes.js";
import { element, note, redrawn, section, table } from "./dom.js";
import { capitalized, counted, number, percent } from "./words.js";

const SHOWN_CLASSES = 10;

const isRange = ({ minPeriod, maxPeriod }: PeriodCount): boolean => minPeriod < maxPeriod;

export function periodsSection(
  { periods, symbols }: Statistics<unknown>,
  symbolName: SymbolName,
  noun: Noun,
): HTMLElement {
  const unit = axisUnit(Math.max(...periods.map(({ covered }) => covered)), symbolName);
  const top = Math.max(10, ...periods.map(({ maxPeriod }) => maxPeriod)) + 0.5;
  const box = element("div", { className: "chart" });
  redrawn(box, () => {
    const width = box.clientWidth;
    const chart = Plot.plot({
      width,
      height: 290,
      marginLeft: 52,
      marginRight: 14,
      marginBottom: 42,
      style: PLOT_STYLE,
      ariaLabel: "Coverage by period; the table below has the values",
      x: { type: "log", domain: [0.65, top] },
      y: { grid: true, nice: true, ticks: 5, label: `Covered (${unit.name})`, ...CENTRED },
      opacity: { type: "identity" },
      marks: [
        Plot.axisX(periodTicks(top, width / 44), periodAxis(symbolName)),
        Plot.rectY(periods, {
          x1: ({ minPeriod }: PeriodCount) => minPeriod - (minPeriod === 1 ? 0.25 : 0.44),
          x2: ({ maxPeriod }: PeriodCount) => maxPeriod + 0.44,
          y: ({ covered }: PeriodCount) => covered / unit.size,
          fill: "var(--accent)",
          fillOpacity: (period: PeriodCount) => (isRange(period) ? 0.55 : 1),
          title: (period: PeriodCount) => `Period ${periodLabel(period)}: ${counted(period.covered, symbolName)}`,
        }),
        Plot.ruleY([0]),
      ],
    });
    box.replaceChildren(chart);
  });
  const rows = periods.map((period) => [
    periodLabel(period),
    number(period.runs),
    number(period.covered),
    percent(period.covered / symbols),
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
    periods.some(isRange) ? note("Fainter bars are ranges of periods, each twice as wide as the last.") : "",
    values,
  );
}

export function classesSection({ classes, maxClassPeriod, symbolName }: ReportData, noun: Noun): HTMLElement {
  const rows = classes.slice(0, SHOWN_CLASSES).map((entry) => {
    const bar = element("div", { className: "bar" });
    bar.style.width = `${(100 * entry.runs) / classes[0].runs}%`;
    return [element("code", {}, entry.class), bar, number(entry.runs), number(entry.symbols)];
  });
  return section(
    "classes",
    "Commonest motif classes",
    table(["Class", "", capitalized(`${noun}s`), capitalized(`${symbolName}s`)], rows),
    note(`A class joins the rotations of a unit and of its reverse complement. Periods up to ${maxClassPeriod}.`),
  );
}
