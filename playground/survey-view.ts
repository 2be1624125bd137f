// A survey, drawn with the parts of the report.
import { APPROXIMATE_COLUMNS, type Listed } from "../src/outputs/report/page/columns.js";
import { periodsSection } from "../src/outputs/report/page/coverage.js";
import { copiesUnderConsensus } from "../src/outputs/report/page/differences.js";
import { element, note, section, table } from "../src/outputs/report/page/dom.js";
import { RepeatMap } from "../src/outputs/report/page/map.js";
import { openingRow } from "../src/outputs/report/page/opening-row.js";
import { totalsList } from "../src/outputs/report/page/totals.js";
import { number, searchInWords, visible } from "../src/outputs/report/page/words.js";
import type { Survey } from "./survey.js";

function runsTable(longest: Listed[]): HTMLElement {
  const rows = longest.map(({ name, start, end, period, length, unit }) => [
    visible(name),
    ...[start, end, period, length].map(number),
    element("code", {}, visible(unit)),
  ]);
  return table(["Record", "Start", "End", "Period", "Length", "Unit"], rows);
}

/** The row that scores best is open. */
function repeatsTable(longest: Listed[]): HTMLElement {
  const rows = longest.map((row) => {
    const cells = APPROXIMATE_COLUMNS.map(({ cell }) => cell(row));
    return openingRow(visible(row.name), cells, () => [
      row.approximate ? copiesUnderConsensus(row, row.approximate) : "",
    ]);
  });
  const list = table(["Record", ...APPROXIMATE_COLUMNS.map(({ heading }) => heading)], []);
  list.tBodies[0].append(...rows);
  const scores = longest.map(({ approximate }) => approximate?.score ?? 0);
  rows[scores.indexOf(Math.max(...scores))].click();
  return list;
}

export function surveyView(survey: Survey): HTMLElement[] {
  const { maps, longest, search } = survey;
  const noun = search ? "repeat" : "run";
  const top = [...(search ? [note(searchInWords(search))] : []), totalsList(survey, noun)];
  if (survey.runs === 0) return top;
  const list = element("div", { className: "scrolls" }, search ? repeatsTable(longest) : runsTable(longest));
  const listed = section("longest", `Longest ${noun}s`, list);
  const charts = [new RepeatMap(maps, survey, noun).node, periodsSection(survey, noun)];
  return search ? [...top, listed, ...charts] : [...top, ...charts, listed];
}
