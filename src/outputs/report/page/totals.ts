// The totals, and what the page's shares are of.
import { shareOfKnown } from "../../summary/unknown.js";
import type { Findings, Noun } from "../data.js";
import { element, note } from "./dom.js";
import { capitalized, counted, number, percent, unknownLetter } from "./words.js";

export function totalsList(data: Findings, noun: Noun): HTMLElement {
  const { records, symbols, runs, covered, unknown, known, symbolName: symbol, hasRegions } = data;
  const share = hasRegions ? "Share of the regions" : unknown > 0 ? `Share of known ${symbol}s` : "Covered share";
  const entries = [
    ["Records", number(records)],
    [capitalized(`${symbol}s`), number(symbols)],
    [capitalized(`${noun}s`), number(runs)],
    [`Covered ${symbol}s`, number(covered)],
    [share, percent(shareOfKnown(covered, known))],
  ];
  if (unknown > 0) entries.push([`Unknown ${symbol}s`, number(unknown)]);
  const list = element(
    "dl",
    { id: "totals" },
    ...entries.map(([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value))),
  );
  const whole = `Shares are of the ${counted(known, `known ${symbol}`)}`;
  const meaning = hasRegions
    ? `${whole} in the regions and in the ${noun}s that stand out of them. ${capitalized(`${symbol}s`)} are counted for whole records.`
    : `${whole}. The others, such as ${unknownLetter(symbol)}, match nothing.`;
  return element("div", { id: "numbers" }, list, hasRegions || unknown > 0 ? note(meaning) : "");
}
