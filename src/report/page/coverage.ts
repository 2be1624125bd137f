// Coverage by period, and the commonest motif classes.
import * as Plot from "@observablehq/plot";
import { periodLabel } from "../../summary/periods.js";
import type { PeriodCount } from "../../summary/summary.js";
import type { ReportData } from "../data.js";
import { element, note, redrawn, section, table } from "./dom.js";
import { axisUnit, capitalized, counted, number, percent, periodTicks, shortNumber } from "./words.js";

const SHOWN_CLASSES = 10;

export function periodsSection({ periods, symbols, symbolName }: ReportData): HTMLElement {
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
      style: { fontSize: "12px", fontFamily: "inherit" },
      ariaLabel: "Coverage by period; the table below has the values",
      x: {
        type: "log",
        domain: [0.5, top],
        ticks: periodTicks(top, width / 42),
        tickFormat: shortNumber,
        label: `Period (${axisUnit(1, symbolName).name})`,
        labelAnchor: "center",
        labelArrow: "none",
      },
      y: {
        grid: true,
        nice: true,
        ticks: 5,
        label: `Covered (${unit.name})`,
        labelAnchor: "center",
        labelArrow: "none",
      },
      marks: [
        Plot.rectY(periods, {
          x1: ({ minPeriod }: PeriodCount) => minPeriod - (minPeriod === 1 ? 0.25 : 0.44),
          x2: ({ maxPeriod }: PeriodCount) => maxPeriod + 0.44,
          y: ({ covered }: PeriodCount) => covered / unit.size,
          fill: "var(--accent)",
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
    table(["Period", "Runs", `Covered ${symbolName}s`, "Share"], rows),
  );
  const range = periods.some(({ minPeriod, maxPeriod }) => minPeriod < maxPeriod);
  return section(
    "periods",
    "Coverage by period",
    box,
    range ? note("Long periods are counted in ranges that double.") : "",
    values,
  );
}

export function classesSection({ classes, maxClassPeriod, symbolName }: ReportData): HTMLElement {
  const rows = classes.slice(0, SHOWN_CLASSES).map((entry) => {
    const bar = element("div", { className: "bar" });
    bar.style.width = `${(100 * entry.runs) / classes[0].runs}%`;
    return [element("code", {}, entry.class), bar, number(entry.runs), number(entry.symbols)];
  });
  return section(
    "classes",
    "Commonest motif classes",
    table(["Class", "", "Runs", capitalized(`${symbolName}s`)], rows),
    note(`A class joins the rotations of a unit and of its reverse complement. Periods up to ${maxClassPeriod}.`),
  );
}
