// The table with a row for each record.
import { shareOfKnown } from "../../summary/unknown.js";
import type { Noun, ReportData } from "../data.js";
import type { RecordRow } from "../records.js";
import { bar, button, element, note, section, tableRow } from "./dom.js";
import type { RepeatMap } from "./map.js";
import { sortingHead } from "./sorting.js";
import { capitalized, number, percent } from "./words.js";

const FIRST_ROWS = 25;

const shareOf = ({ covered, known }: RecordRow): number => shareOfKnown(covered, known);

export function recordsSection(
  { recordRows, records, symbolName }: ReportData,
  noun: Noun,
  map: RepeatMap,
): HTMLElement {
  const counts: Record<string, (row: RecordRow) => number> = {
    [capitalized(`${symbolName}s`)]: (row) => row.length,
    Unknown: (row) => row.unknown,
    [capitalized(`${noun}s`)]: (row) => row.runs,
    Covered: (row) => row.covered,
  };
  const { head, sorted } = sortingHead<RecordRow>({ Record: (row) => row.name, ...counts, Share: shareOf }, update);
  head.rows[0].cells[head.rows[0].cells.length - 1].colSpan = 2;
  const body = element("tbody");
  const greatestShare = Math.max(...recordRows.map(shareOf));
  const more = button(`Show all ${number(recordRows.length)}`, () => {
    more.hidden = true;
    update();
  });
  more.hidden = recordRows.length <= FIRST_ROWS;

  function rowOf(row: RecordRow): HTMLElement {
    const { name, record } = row;
    const naming = { className: "name", title: name };
    return tableRow([
      map.hasRecord(record)
        ? element("button", { ...naming, type: "button", onclick: () => map.showRecord(record) }, name)
        : element("span", naming, name),
      ...Object.values(counts).map((count) => number(count(row))),
      percent(shareOf(row)),
      bar(shareOf(row) / greatestShare),
    ]);
  }

  function update(): void {
    body.replaceChildren(
      ...sorted(recordRows)
        .slice(0, more.hidden ? undefined : FIRST_ROWS)
        .map(rowOf),
    );
  }

  update();
  const leftOut = records - recordRows.length;
  return section(
    "records",
    "Records",
    element("div", { className: "scrolls" }, element("table", {}, head, body)),
    note(
      "A record’s name leads to its map. ",
      leftOut > 0
        ? `These are the ${number(recordRows.length)} longest. Left out: ${number(leftOut)}, which “repetend summary --per-record” lists. `
        : "",
      more,
    ),
  );
}
