// Puts the report together from the data in the page.
import type { Noun, ReportData } from "../data.js";
import type { Track } from "../tracks.js";
import { classesSection, commonestPeriodsSection } from "./commonest.js";
import { periodsSection } from "./coverage.js";
import { element, note, section } from "./dom.js";
import { longestSection } from "./longest.js";
import { RepeatMap } from "./map.js";
import { recordsSection } from "./record-table.js";
import { totalsList } from "./totals.js";
import { counted, searchInWords } from "./words.js";

const decoded = (track: Track<string>): Track => ({
  ...track,
  cells: Uint8Array.from(atob(track.cells), (char) => char.charCodeAt(0)),
});

function header({ files, fileCount, options, isDefaultFilter, search, version }: ReportData): HTMLElement {
  const title = fileCount > 1 ? counted(fileCount, "file") : files[0].replace(/.*\//, "");
  document.title = `Repeats in ${title}`;
  const unlisted = fileCount - files.length;
  return element(
    "header",
    {},
    element("h1", {}, document.title),
    note(
      `${search ? "Approximate tandem repeats" : "Exact tandem repeats (runs)"}, found by repetend ${version} with `,
      element("code", {}, options),
      isDefaultFilter ? ". No filter was given, so this one was chosen to hide chance repeats." : ".",
    ),
    search ? note(searchInWords(search)) : "",
    fileCount > 1 ? note(files.join(", "), unlisted > 0 ? ` and ${counted(unlisted, "more file")}` : "") : "",
  );
}

function adviceWhenEmpty({ symbols, search }: ReportData): string {
  if (symbols === 0) return "The input is empty.";
  return search
    ? "No repeat passes these settings. A lower --min-score, or milder --scores such as 2,5,7, finds weaker ones."
    : "No run passes the filter. To keep every run, give --min-length 2 and no other filter.";
}

function findings(data: ReportData, noun: Noun): HTMLElement[] {
  if (data.runs === 0) return [section("empty", `No ${noun}s`, element("p", {}, adviceWhenEmpty(data)))];
  const { overview, records } = data.maps;
  const map = new RepeatMap({ ...data.maps, overview: decoded(overview), records: records.map(decoded) }, data, noun);
  const pair = (...sections: (HTMLElement | false)[]) =>
    element("div", { className: "pair" }, ...sections.filter((part) => part !== false));
  return [
    map.node,
    longestSection(data, noun, map),
    pair(
      periodsSection(data, noun),
      commonestPeriodsSection(data, noun, (run) => map.reveal(run)),
    ),
    pair(data.classes.length > 0 && classesSection(data, noun), recordsSection(data, noun, map)),
  ];
}

const data: ReportData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const noun = data.search ? "repeat" : "run";
document.querySelector("main")?.replaceChildren(header(data), totalsList(data, noun), ...findings(data, noun));
