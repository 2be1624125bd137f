// A survey, drawn with the parts of the report.
import { periodsSection } from "../src/outputs/report/page/coverage.js";
import { type Child, note } from "../src/outputs/report/page/dom.js";
import { explorer } from "../src/outputs/report/page/explorer.js";
import { totalsList } from "../src/outputs/report/page/totals.js";
import { searchInWords } from "../src/outputs/report/page/words.js";
import type { Survey } from "./survey.js";

/** An approximate search of one locus is about its copies, so they come first, and open. */
export function surveyView(survey: Survey): Child[] {
  const { search } = survey;
  const noun = search ? "repeat" : "run";
  const top = [search ? note(searchInWords(search)) : "", totalsList(survey, noun)];
  if (survey.runs === 0) return top;
  const { families, arrays, map, list } = explorer(survey, noun);
  const openers = list.querySelectorAll<HTMLElement>(".opener");
  const leadsWithCopies = search && survey.records === 1 && openers.length <= 2;
  if (leadsWithCopies) openers[0].click();
  return [
    ...top,
    survey.families?.listed.length ? families : "",
    arrays,
    ...(leadsWithCopies ? [list, map.node] : [map.node, list]),
    periodsSection(survey, noun),
  ];
}
