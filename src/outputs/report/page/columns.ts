// The columns of a list of repeats, after the record's name.
import type { ListedRun, Search } from "../data.js";
import { type Child, element } from "./dom.js";
import { copiesOf, cut, number, visible } from "./words.js";

export interface Column {
  heading: string;
  sortKey(row: ListedRun): number | string;
  cell(row: ListedRun): Child;
}

const numeric = (heading: string, sortKey: (row: ListedRun) => number, write = number): Column => ({
  heading,
  sortKey,
  cell: (row) => write(sortKey(row)),
});

const spanOf = ({ approximate, member, length }: ListedRun): number => approximate?.span ?? member?.length ?? length;

const SHARED: Column[] = [
  numeric("Start", (row) => row.start),
  numeric("End", (row) => row.end),
  numeric("Period", (row) => row.period),
  numeric("Length", (row) => row.length),
  { heading: "Copies", sortKey: (row) => spanOf(row) / row.period, cell: (row) => copiesOf(spanOf(row), row.period) },
];

const unitColumn = (heading: string, most: number): Column => ({
  heading,
  sortKey: (row) => row.unit,
  cell: ({ unit }) => element("code", {}, visible(cut(unit, most))),
});

const SCORED = [
  numeric("Score", (row) => row.approximate?.score ?? 0),
  numeric(
    "Identity",
    (row) => row.approximate?.identity ?? 0,
    (thousandths) => `${(thousandths / 10).toFixed(1)}%`,
  ),
];
const BITS = numeric("Bits", (row) => row.approximate?.bits ?? 0);

export function columnsFor(search: Search | undefined): Column[] {
  if (!search) return [...SHARED, unitColumn("Unit", 60)];
  const bits = search.isSensitive || search.minBits > 0 ? [BITS] : [];
  return [...SHARED, ...SCORED, ...bits, unitColumn("Consensus unit", 40)];
}
