// The table of the longest runs in the map's view: sorted, filtered, opened and saved.
import type { ListedRun, Noun, ReportData } from "../data.js";
import { lociOf } from "../loci.js";
import { APPROXIMATE_COLUMNS, RUN_COLUMNS } from "./columns.js";
import { alignedCopies } from "./copies.js";
import { copiesUnderConsensus } from "./differences.js";
import { button, element, labelled, note, section } from "./dom.js";
import { save } from "./downloads.js";
import type { RepeatMap } from "./map.js";
import { openingRow } from "./opening-row.js";
import { sortingHead } from "./sorting.js";
import { counted, number } from "./words.js";

const FIRST_ROWS = 15;
const MORE_ROWS = 100;
const NAMED_PERIODS = 8;

type Row = ReportData["longest"][number];

function alsoHere(others: Row[], noun: Noun): HTMLElement | string {
  if (others.length === 0) return "";
  const periods = [...new Set(others.map(({ period }) => period))];
  const named = periods.slice(0, NAMED_PERIODS).sort((a, b) => a - b);
  const list = `${named.join(", ")}${periods.length > named.length ? " and others" : ""}`;
  return note(`Also at this locus: ${counted(others.length, `shorter ${noun}`)}, of period ${list}.`);
}

function whatIsHeld({ longest, runs, listedFrom, windowWidth, symbolName }: ReportData, noun: Noun): string {
  if (runs === longest.length) return "";
  const shorter = `the longest that starts in each ${counted(windowWidth, symbolName)}, as far as there is room`;
  const held = longest.some(({ length }) => length >= listedFrom)
    ? `all of ${number(listedFrom)} ${symbolName}s or more, and of the others ${shorter}`
    : `some of the longest, and ${shorter}`;
  return `The page holds ${counted(longest.length, noun)}: ${held}. Left out: ${number(runs - longest.length)}, which “repetend find” lists.`;
}

export function longestSection(data: ReportData, noun: Noun, map: RepeatMap): HTMLElement {
  const { longest, separator, symbolName } = data;
  const columns = noun === "run" ? RUN_COLUMNS : APPROXIMATE_COLUMNS;
  const sortKeys = Object.fromEntries(columns.map(({ heading, sortKey }) => [heading, sortKey]));
  const { head, sorted } = sortingHead<Row>({ Record: (row) => row.name, ...sortKeys }, update, "Length");
  const search = element("input", { type: "search", oninput: update });
  const [minPeriod, maxPeriod, minLength] = [0, 1, 2].map(() =>
    element("input", { type: "number", min: "1", oninput: update }),
  );
  const byLocus = element("input", { type: "checkbox", checked: true, oninput: update });
  const body = element("tbody");
  const status = element("span", { role: "status" });
  let shown = FIRST_ROWS;
  let drawn = new Map<Row, HTMLElement>();
  const more = button("Show more", () => {
    shown += MORE_ROWS;
    update();
  });

  function matching(): Row[] {
    const wanted = search.value.toLowerCase();
    return longest.filter(
      (row) =>
        map.hasInView(row) &&
        row.period >= Number(minPeriod.value) &&
        row.period <= Number(maxPeriod.value || Infinity) &&
        row.length >= Number(minLength.value) &&
        [row.name, row.unit].some((text) => text.toLowerCase().includes(wanted)),
    );
  }

  function rowOf(run: ListedRun, others: Row[]): HTMLElement {
    const cells = columns.map(({ cell }) => cell(run));
    return openingRow(run.name, cells, () => [
      run.approximate ? copiesUnderConsensus(run, run.approximate) : alignedCopies(run, separator),
      alsoHere(others, noun),
      button("Show on the map", () => map.reveal(run)),
    ]);
  }

  function update(): void {
    const rows = matching();
    const loci = byLocus.checked ? lociOf(rows) : new Map(rows.map((row) => [row, []]));
    const before = drawn;
    const first = sorted([...loci.keys()]).slice(0, shown);
    drawn = new Map(first.map((row) => [row, rowOf(row, loci.get(row) ?? [])]));
    body.replaceChildren(...drawn.values());
    for (const [row, node] of drawn) if (before.get(row)?.querySelector('[aria-expanded="true"]')) node.click();
    const among = loci.size < rows.length ? `${number(loci.size)} ${loci.size === 1 ? "locus" : "loci"}, with ` : "";
    status.textContent = `Showing ${number(drawn.size)} of ${among}${counted(rows.length, `matching ${noun}`)} in ${map.viewInWords()}.`;
    more.hidden = loci.size <= shown;
  }

  /** In the order of `find`, which is what interval tools expect. */
  function download(): void {
    const rows = matching().sort((a, b) => a.record - b.record || a.start - b.start || a.period - b.period);
    save(`longest-${noun}s.bed`, new Blob([rows.map(({ bed }) => bed).join("")], { type: "text/plain" }));
  }

  update();
  map.onMove = update;
  return section(
    "longest",
    `Longest ${noun}s in view`,
    element(
      "div",
      { className: "controls" },
      labelled("Record or unit", search),
      labelled("Least period", minPeriod),
      labelled("Greatest period", maxPeriod),
      labelled("Least length", minLength),
      element("label", { className: "switch" }, byLocus, "One row per locus"),
      button("Download BED", download),
    ),
    element("div", { className: "scrolls" }, element("table", {}, head, body)),
    note(status, " ", more),
    note(
      `Positions count ${symbolName}s from 0, and the end is exclusive. Open a row for its copies. A very long name or unit is cut, and ends in “...”. `,
      whatIsHeld(data, noun),
    ),
  );
}
