// The table of the longest runs: sorted, filtered, opened and saved.
import type { ListedRun, Noun, ReportData } from "../data.js";
import { APPROXIMATE_COLUMNS, type Column, RUN_COLUMNS } from "./columns.js";
import { alignedCopies } from "./copies.js";
import { copiesUnderConsensus } from "./differences.js";
import { button, element, labelled, note, section } from "./dom.js";
import { openingRow } from "./opening-row.js";
import { counted, number } from "./words.js";

const FIRST_ROWS = 15;
const MORE_ROWS = 100;

const RECORD: Omit<Column, "cell"> = { heading: "Record", sortKey: (row) => row.name };

const collator = new Intl.Collator("en", { numeric: true });
const compare = (a: number | string, b: number | string): number =>
  typeof a === "number" ? a - Number(b) : collator.compare(a, String(b));

function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function longestSection(
  { longest, runs, separator, symbolName }: ReportData,
  noun: Noun,
  reveal: (run: ListedRun) => void,
): HTMLElement {
  const columns = noun === "run" ? RUN_COLUMNS : APPROXIMATE_COLUMNS;
  const sortKeys = Object.fromEntries([RECORD, ...columns].map(({ heading, sortKey }) => [heading, sortKey]));
  let [sortedBy, direction, shown] = ["Length", -1, FIRST_ROWS];
  const search = element("input", { type: "search", oninput: update });
  const [minPeriod, maxPeriod, minLength] = [0, 1, 2].map(() =>
    element("input", { type: "number", min: "1", oninput: update }),
  );
  const body = element("tbody");
  const status = element("span", { role: "status" });
  const more = button("Show more", () => {
    shown += MORE_ROWS;
    update();
  });
  const headings = Object.keys(sortKeys).map((name) => {
    const sort = () => {
      direction = sortedBy === name ? -direction : 1;
      sortedBy = name;
      update();
    };
    return element("th", { scope: "col" }, button(name, sort));
  });

  function matching(): ReportData["longest"] {
    const wanted = search.value.toLowerCase();
    return longest.filter(
      ({ name, unit, period, length }) =>
        period >= Number(minPeriod.value) &&
        period <= Number(maxPeriod.value || Infinity) &&
        length >= Number(minLength.value) &&
        [name, unit].some((text) => text.toLowerCase().includes(wanted)),
    );
  }

  function rowOf(run: ListedRun): HTMLElement {
    const cells = columns.map(({ cell }) => cell(run));
    return openingRow(run.name, cells, () => [
      run.approximate ? copiesUnderConsensus(run, run.approximate) : alignedCopies(run, separator),
      button("Show on the map", () => reveal(run)),
    ]);
  }

  function update(): void {
    const key = sortKeys[sortedBy];
    const rows = matching().sort((a, b) => direction * compare(key(a), key(b)));
    body.replaceChildren(...rows.slice(0, shown).map(rowOf));
    for (const heading of headings)
      heading.ariaSort = heading.textContent !== sortedBy ? null : direction > 0 ? "ascending" : "descending";
    status.textContent = `Showing ${number(body.rows.length)} of ${counted(rows.length, `matching ${noun}`)}.`;
    more.hidden = rows.length <= shown;
  }

  /** In the order of `find`, which is what interval tools expect. */
  function download(): void {
    const rows = matching().sort((a, b) => a.offset - b.offset || a.start - b.start || a.period - b.period);
    save(`longest-${noun}s.bed`, rows.map(({ bed }) => bed).join(""));
  }

  update();
  const leftOut = runs - longest.length;
  return section(
    "longest",
    `Longest ${noun}s`,
    element(
      "div",
      { className: "controls" },
      labelled("Record or unit", search),
      labelled("Least period", minPeriod),
      labelled("Greatest period", maxPeriod),
      labelled("Least length", minLength),
      button("Download BED", download),
    ),
    element(
      "div",
      { className: "scrolls" },
      element("table", {}, element("thead", {}, element("tr", {}, ...headings)), body),
    ),
    note(status, " ", more),
    note(
      `Positions count ${symbolName}s from 0, and the end is exclusive. Open a row for its copies. A very long name or unit is cut, and ends in “...”. `,
      leftOut > 0
        ? `The table and its download hold the ${number(longest.length)} longest ${noun}s. Left out: ${number(leftOut)}, which “repetend find” lists.`
        : "",
    ),
  );
}
