// A row of a table that opens to show more beneath it.
import { type Child, element, tableRow } from "./dom.js";

/** `content` is only asked for when the row opens. */
export function openingRow(name: string, cells: Child[], content: () => Child[]): HTMLElement {
  const opener = element("button", { type: "button", className: "opener", ariaExpanded: "false", title: name }, name);
  const row = tableRow([opener, ...cells]);
  let opened: HTMLElement | undefined;
  row.onclick = () => {
    opened?.remove();
    opened = opened
      ? undefined
      : element("tr", { className: "opened" }, element("td", { colSpan: row.cells.length }, ...content()));
    if (opened) row.after(opened);
    opener.ariaExpanded = String(opened !== undefined);
  };
  row.className = "opens";
  return row;
}
