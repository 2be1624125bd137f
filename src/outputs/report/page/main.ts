// Puts the report together from the data in the page.
import type { Findings, Noun, ReportData } from "../data.js";
import { unpacked } from "../unpack.js";
import { classesSection, commonestPeriodsSection } from "./commonest.js";
import { periodsSection } from "./coverage.js";
import { type Child, element, note, section } from "./dom.js";
import { explorer } from "./explorer.js";
import { recordsSection } from "./record-table.js";
import { totalsList } from "./totals.js";
import { counted, searchInWords } from "./words.js";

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

function adviceWhenEmpty({ symbols, search }: Findings): string {
  if (symbols === 0) return "The input is empty.";
  return search
    ? `No repeat passes these settings. A lower ${search.isSensitive ? "--min-bits or --min-score" : "--min-score, or --sensitive,"} finds weaker ones.`
    : "No run passes the filter. To keep every run, give --min-length 2 and no other filter.";
}

function sections(data: Findings, noun: Noun): Child[] {
  if (data.runs === 0) return [section("empty", `No ${noun}s`, element("p", {}, adviceWhenEmpty(data)))];
  const { families, arrays, map, list } = explorer(data, noun);
  const pair = (...sections: (HTMLElement | false)[]) =>
    element("div", { className: "pair" }, ...sections.filter((part) => part !== false));
  return [
    families,
    arrays,
    map.node,
    list,
    pair(
      periodsSection(data, noun),
      commonestPeriodsSection(data, noun, (run) => map.reveal(run)),
    ),
    pair(data.classes.length > 0 && classesSection(data, noun), recordsSection(data, noun, map)),
  ];
}

const data: ReportData = JSON.parse(document.getElementById("data")?.textContent ?? "");
const noun = data.search ? "repeat" : "run";
const show = (...parts: Child[]) => document.querySelector("main")?.replaceChildren(header(data), ...parts);
unpacked(data).then(
  (findings) => show(totalsList(findings, noun), ...sections(findings, noun)),
  () => show(element("p", {}, "This browser cannot unpack the report. One from 2023 or later can.")),
);
