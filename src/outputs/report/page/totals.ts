import type { Totals } from "../../summary/summary.js";
import type { Noun, SymbolName } from "../data.js";
import { element } from "./dom.js";
import { capitalized, number, percent } from "./words.js";

export function totalsList(
  { records, symbols, runs, covered, coveredShare }: Totals,
  symbol: SymbolName,
  noun: Noun,
): HTMLElement {
  const entries = [
    ["Records", number(records)],
    [capitalized(`${symbol}s`), number(symbols)],
    [capitalized(`${noun}s`), number(runs)],
    [`Covered ${symbol}s`, number(covered)],
    ["Covered share", percent(coveredShare)],
  ];
  return element(
    "dl",
    { id: "totals" },
    ...entries.map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value))),
  );
}
