// The table with a row for each record.
import type { Findings, Noun } from "../data.js";
import { type RecordRow, shareOf } from "../records.js";
import { bar, button, element, focusRow, note, section, tableRow } from "./dom.js";
import type { RepeatMap } from "./map.js";
import { sortingHead } from "./sorting.js";
import { capitalized, number, percent } from "./words.js";

const FIRST_ROWS = 25;

export function recordsSection(
  { recordRows, leadingRecords, records, symbolName }: Findings,
  noun: Noun,
  map: RepeatMap,
): HTMLElement {
  const counts: Record<string, (row: RecordRow) => number> = {
    [capitalized(`${symbolName}s`)]: (row) => row.length,
    Unknown: (row) => row.unknown,
    [capitalized(`${noun}s`)]: (row) => row.runs,
    Covered: (row) => row.covered,
  };
  const leftOut = records - recordRows.length;
  const firstOrder = records > leadingRecords ? "Covered" : undefined;
  const { head, sorted } = sortingHead<RecordRow>(
    { Record: (row) => row.name, ...counts, Share: shareOf },
    update,
    firstOrder,
  );
  head.rows[0].cells[head.rows[0].cells.length - 1].colSpan = 2;
  const body = element("tbody");
  const greatestShare = Math.max(...recordRows.map(shareOf));
  const more = button(`Show ${leftOut > 0 ? "these" : "all"} ${number(recordRows.length)}`, () => {
    more.hidden = true;
    update();
    focusRow(body.rows[FIRST_ROWS]);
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
  return section(
    "records",
    "Records",
    element("div", { className: "scrolls" }, element("table", {}, head, body)),
    note(
      "A name in colour leads to the record’s map. ",
      leftOut > 0
        ? `This table has the ${number(leadingRecords)} records with the most in each column, so only a sort from the most starts as that of all records would. Left out: ${number(leftOut)}, which “repetend summary --per-record” lists. `
        : "",
      more,
    ),
  );
}
