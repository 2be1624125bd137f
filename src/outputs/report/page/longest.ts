// The table of the rows in the map's view: sorted, filtered, opened and saved.
import { bedLine } from "../bed.js";
import type { Findings, ListedRun, Noun } from "../data.js";
import { higherOrderOf } from "../higher-order.js";
import { lociOf } from "../loci.js";
import { byPlace } from "../order.js";
import { columnsFor } from "./columns.js";
import { findCommand } from "./command.js";
import { alignedCopies } from "./copies.js";
import { copiesUnderConsensus } from "./differences.js";
import { button, type Child, element, focusRow, note, section } from "./dom.js";
import { fileName, save } from "./downloads.js";
import { leftOutOf } from "./left-out.js";
import type { RepeatMap } from "./map.js";
import { openingRow } from "./opening-row.js";
import type { RowFilter } from "./row-filter.js";
import { sortingHead } from "./sorting.js";
import { counted, number, visible } from "./words.js";

const FIRST_ROWS = 15;
const MORE_ROWS = 100;
const NAMED_PERIODS = 8;

function alsoHere(others: ListedRun[], noun: Noun): Child {
  if (others.length === 0) return "";
  const periods = [...new Set(others.map(({ period }) => period))];
  const named = periods.slice(0, NAMED_PERIODS).sort((a, b) => a - b);
  const list = `${named.join(", ")}${periods.length > named.length ? " and others" : ""}`;
  return note(`Also at this locus: ${counted(others.length, `shorter ${noun}`)}, of period ${list}.`);
}

function structureOfRow({ structure }: ListedRun): Child {
  if (!structure) return "";
  const pure = `Longest pure tract: ${number(structure.pure)} ${structure.pure === 1 ? "copy" : "copies"}.`;
  const text = element("code", { className: "unit" }, structure.text);
  return element("div", { className: "structure" }, note("Structure: ", text), note(pure));
}

function copiesOfRow(row: ListedRun, separator: string): Child[] {
  if (row.alignment) return [copiesUnderConsensus(row, row.alignment)];
  if (!row.approximate) return [alignedCopies(row, separator)];
  return [
    element("code", { className: "unit" }, row.unit),
    note("The page has no room for this repeat’s copies. A report of a short --region around it shows them."),
  ];
}

/** The longest row of each locus, and with a monomer its higher order, or the other way round. */
function rowsOfLoci(loci: Map<ListedRun, ListedRun[]>): ListedRun[] {
  return [...loci].flatMap(([head, others]) => {
    const array = others.length > 0 && higherOrderOf(head, others);
    return array ? [array.monomer, array.higherOrder] : head;
  });
}

export function longestSection(data: Findings, noun: Noun, map: RepeatMap, filter: RowFilter): HTMLElement {
  const { longest, separator, symbolName, listedFrom } = data;
  const columns = columnsFor(data.search);
  const sortKeys = Object.fromEntries(columns.map(({ heading, sortKey }) => [heading, sortKey]));
  const { head, sorted } = sortingHead<ListedRun>({ Record: (row) => row.name, ...sortKeys }, update, "Length");
  const byLocus = element("input", { type: "checkbox", checked: true, autocomplete: "off", oninput: update });
  const body = element("tbody");
  const status = element("span", { role: "status" });
  const shortfall = element("p", { className: "remark", role: "status" });
  const saver = button("Download BED", download);
  let shown = FIRST_ROWS;
  let drawn = new Map<ListedRun, HTMLElement>();
  const more = button("Show more", () => {
    shown += MORE_ROWS;
    update();
    focusRow([...drawn.values()][shown - MORE_ROWS]);
  });

  const matching = (): ListedRun[] => filter.apply(longest.filter((row) => map.hasInView(row)));

  function rowOf(run: ListedRun, others: ListedRun[]): HTMLElement {
    const cells = columns.map(({ cell }) => cell(run));
    return openingRow(run.name, cells, () => [
      structureOfRow(run),
      ...copiesOfRow(run, separator),
      alsoHere(others, noun),
      button("Show on the map", () => map.reveal(run)),
    ]);
  }

  /** Returns how many rows the view has, in words. */
  function tellShortfall(held: number): string {
    const { least, most } = leftOutOf(data, map.view, filter.wanted);
    saver.textContent = most > 0 ? "Download partial BED" : "Download BED";
    shortfall.replaceChildren();
    const all = (least < most ? `${number(held + least)} to ` : "") + counted(held + most, `matching ${noun}`);
    if (most > 0) {
      shortfall.append(
        `This view has ${all}, and the page holds ${number(held)} of them. It had no room for all that are shorter than ${counted(listedFrom, symbolName)}. They are all in the output of: `,
        element("code", {}, visible(findCommand(data, map.view, filter.wanted))),
      );
    }
    return all;
  }

  function update(): void {
    const rows = matching();
    const loci = byLocus.checked ? lociOf(rows) : undefined;
    const listed = loci ? rowsOfLoci(loci) : rows;
    const before = drawn;
    const first = sorted(listed).slice(0, shown);
    drawn = new Map(first.map((row) => [row, rowOf(row, loci?.get(row) ?? [])]));
    body.replaceChildren(...drawn.values());
    for (const [row, node] of drawn) if (before.get(row)?.querySelector('[aria-expanded="true"]')) node.click();
    const folded = rows.length - listed.length;
    status.textContent = `Showing ${number(drawn.size)} of ${tellShortfall(rows.length)} in ${map.viewInWords()}.`;
    if (folded > 0) status.append(` “One row per locus” hides ${number(folded)} inside longer ones.`);
    more.hidden = listed.length <= shown;
  }

  function download(): void {
    const lines = matching().sort(byPlace).map(bedLine);
    const comment = shortfall.textContent ? `# Partial. ${shortfall.textContent}\n` : "";
    const name = fileName(data, `${noun}s`, ...map.viewInName(), comment && "partial");
    save(`${name}.bed`, new Blob([comment, lines.join("")], { type: "text/plain" }));
  }

  update();
  map.onMove.push(update);
  filter.onChange.push(update);
  return section(
    "longest",
    `Longest ${noun}s in view`,
    element(
      "div",
      { className: "controls" },
      ...filter.controls,
      element("label", { className: "switch" }, byLocus, "One row per locus"),
      saver,
    ),
    shortfall,
    element("div", { className: "scrolls" }, element("table", {}, head, body)),
    note(status, " ", more),
    note(
      `Positions count ${symbolName}s from 0, and the end is exclusive. Open a row for its copies${symbolName === "base" || symbolName === "residue" ? ", and for its structure if that is short and the page had room" : ""}. A very long name or unit is cut, and ends in “...”.`,
      data.search ? " An array with a higher order has two rows: one for that, and one for its monomer." : "",
    ),
  );
}
