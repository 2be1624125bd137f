// The headings of a table that sorts by the one that is pressed.
import { button, element } from "./dom.js";

type SortKey<Row> = (row: Row) => number | string;

const collator = new Intl.Collator("en", { numeric: true });
const compare = (a: number | string, b: number | string): number =>
  typeof a === "number" ? a - Number(b) : collator.compare(a, String(b));

/** Words and places sort from the first. Amounts sort from the most. */
const ASCENDING_FIRST = /^(Record|Start|End|.*unit)$/i;

/** At first rows are sorted by `descendingBy`, or without it stay as they come. */
export function sortingHead<Row>(keys: Record<string, SortKey<Row>>, onChange: () => void, descendingBy?: string) {
  let [sortedBy, direction] = [descendingBy, -1];
  const headings = Object.keys(keys).map((name) => {
    const sort = () => {
      direction = sortedBy === name ? -direction : ASCENDING_FIRST.test(name) ? 1 : -1;
      sortedBy = name;
      onChange();
    };
    return element("th", { scope: "col" }, button(name, sort));
  });
  function sorted(rows: Row[]): Row[] {
    for (const heading of headings)
      heading.ariaSort = heading.textContent !== sortedBy ? null : direction > 0 ? "ascending" : "descending";
    if (!sortedBy) return rows;
    const key = keys[sortedBy];
    return [...rows].sort((a, b) => direction * compare(key(a), key(b)));
  }
  return { head: element("thead", {}, element("tr", {}, ...headings)), sorted };
}
