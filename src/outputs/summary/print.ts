// A summary for people and for programs.

import { grouped } from "../../bytes/display.js";
import { JSON_STRING, TSV_CELL } from "../rows/escapes.js";
import { MAX_CLASS_PERIOD } from "./classes.js";
import { periodLabel } from "./periods.js";
import type { Summary, Totals } from "./summary.js";
import { shareOfKnown } from "./unknown.js";

const SHOWN_CLASSES = 10;
const SHOWN_PERIODS = 10;
const SHOWN_UNIT = 30;
const OF_KNOWN = "share of known";

const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

/** Columns whose index is in `left` are text, and the others numbers. */
function aligned(title: string, rows: string[][], left: number[]): string {
  if (rows.length === 1) return "";
  const widths = rows[0].map((_, column) => rows.reduce((most, cells) => Math.max(most, cells[column].length), 0));
  const pad = (cell: string, column: number) =>
    left.includes(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return `${title}${rows.map((cells) => `${cells.map(pad).join("  ").trimEnd()}\n`).join("")}`;
}

function table(summary: Summary, noun: string): string {
  const totals = (
    name: string,
    { records, symbols, runs, covered, coveredShare, runsPerMegabase, unknown }: Totals,
  ) => [
    TSV_CELL.apply(name),
    ...[records, symbols, runs, covered].map(grouped),
    percent(coveredShare),
    runsPerMegabase.toFixed(1),
    grouped(unknown),
    percent(shareOfKnown(covered, symbols - unknown)),
  ];
  const files = summary.files.map((file) => totals(file.file, file));
  if (files.length > 1) files.push(totals("total", summary));
  const counts = ({ runs, covered }: { runs: number; covered: number }) => [
    grouped(runs),
    grouped(covered),
    percent(covered / summary.symbols),
    percent(shareOfKnown(covered, summary.symbols - summary.unknown)),
  ];
  const periodHeadings = ["period", noun, "covered", "share", OF_KNOWN];
  const periods = summary.periods.map((range) => [periodLabel(range), ...counts(range)]);
  const commonest = summary.commonestPeriods.slice(0, SHOWN_PERIODS).map((one) => [String(one.period), ...counts(one)]);
  const classes = summary.classes
    .slice(0, SHOWN_CLASSES)
    .map((entry) => [entry.class, grouped(entry.runs), grouped(entry.symbols)]);
  const longest = summary.longest.map(({ file, name, start, end, period, length, unit }) => [
    TSV_CELL.apply(summary.files.length > 1 && file !== name ? `${file}: ${name}` : name),
    ...[start, end, period, length].map(grouped),
    TSV_CELL.apply([...unit].length > SHOWN_UNIT ? `${[...unit].slice(0, SHOWN_UNIT).join("")}...` : unit),
  ]);
  return [
    aligned(
      "",
      [["file", "records", "symbols", noun, "covered", "share", `${noun}/Mb`, "unknown", OF_KNOWN], ...files],
      [0],
    ),
    aligned("\nBy period\n", [periodHeadings, ...periods], []),
    aligned(`\nCommonest classes (periods up to ${MAX_CLASS_PERIOD})\n`, [["class", noun, "symbols"], ...classes], [0]),
    aligned(`\nLongest ${noun}\n`, [["name", "start", "end", "period", "length", "unit"], ...longest], [0, 5]),
    aligned("\nCommonest periods\n", [periodHeadings, ...commonest], []),
  ].join("");
}

function tsv(summary: Summary): string {
  const line = (name: string, { records, symbols, runs, covered, coveredShare, runsPerMegabase, unknown }: Totals) =>
    `${[TSV_CELL.apply(name), records, symbols, runs, covered, coveredShare.toFixed(6), runsPerMegabase.toFixed(2), unknown].join("\t")}\n`;
  const files = summary.files.map((file) => line(file.file, file));
  return [
    "file\trecords\tsymbols\truns\tcovered\tcoveredShare\trunsPerMegabase\tunknown\n",
    ...files,
    line("total", summary),
  ].join("");
}

function json(summary: Summary): string {
  // Escapes what `JSON.stringify` lets through: the later controls, and bytes that are no character.
  return `${JSON.stringify(summary, null, 2).replace(/"(?:[^"\\]|\\.)*"/g, (text) => `"${JSON_STRING.apply(JSON.parse(text))}"`)}\n`;
}

/** People are shown the noun. For programs the names are always those of runs. */
export const SUMMARY_FORMATS: Record<string, (summary: Summary, noun: string) => string> = { table, json, tsv };
