// The parts that follow one view, for the report and the playground.
import type { Findings, Noun } from "../data.js";
import { arraysSection } from "./arrays.js";
import { familiesSection } from "./families.js";
import { keepInHistory } from "./history.js";
import { longestSection } from "./longest.js";
import { RepeatMap } from "./map.js";
import { RowFilter } from "./row-filter.js";

export function explorer(findings: Findings, noun: Noun) {
  const [map, filter] = [new RepeatMap(findings, noun), new RowFilter(findings.symbolName)];
  const list = longestSection(findings, noun, map, filter);
  keepInHistory(map, filter);
  return {
    families: familiesSection(findings),
    arrays: findings.search ? arraysSection(findings, map) : "",
    map,
    list,
  };
}
