// Puts the report together from the data in the page.
import type { ReportData } from "../data.js";
import type { Track } from "../tracks.js";
import { classesSection, periodsSection } from "./coverage.js";
import { element, note, section } from "./dom.js";
import { longestSection } from "./longest.js";
import { RepeatMap } from "./map.js";
import { totalsList } from "./totals.js";
import { counted } from "./words.js";

const decoded = (track: Track<string>): Track => ({
  ...track,
  cells: Uint8Array.from(atob(track.cells), (char) => char.charCodeAt(0)),
});

function header({ files, fileCount, options, isDefaultFilter, version }: ReportData): HTMLElement {
  const title = fileCount > 1 ? counted(fileCount, "file") : files[0].replace(/.*\//, "");
  document.title = `Repeats in ${title}`;
  const unlisted = fileCount - files.length;
  return element(
    "header",
    {},
    element("h1", {}, document.title),
    note(
      `Exact tandem repeats (runs), found by repetend ${version} with `,
      element("code", {}, options),
      isDefaultFilter ? ". No filter was given, so this one was chosen to hide chance repeats." : ".",
    ),
    fileCount > 1 ? note(files.join(", "), unlisted > 0 ? ` and ${counted(unlisted, "more file")}` : "") : "",
  );
}

function findings(data: ReportData): HTMLElement[] {
  if (data.runs === 0) {
    const advice =
      data.symbols === 0
        ? "The input is empty."
        : "No run passes the filter. To keep every run, give --min-length 2 and no other filter.";
    return [section("empty", "No runs", element("p", {}, advice))];
  }
  const { overview, records } = data.maps;
  const map = new RepeatMap(
    { ...data.maps, overview: decoded(overview), records: records.map(decoded) },
    data.records,
    data.symbolName,
  );
  return [
    map.node,
    element(
      "div",
      { className: "pair" },
      periodsSection(data, data.symbolName),
      data.classes.length > 0 ? classesSection(data) : "",
    ),
    longestSection(data, (run) => map.reveal(run)),
  ];
}

const data: ReportData = JSON.parse(document.getElementById("data")?.textContent ?? "");
document.querySelector("main")?.replaceChildren(header(data), totalsList(data, data.symbolName), ...findings(data));
