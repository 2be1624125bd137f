// The columns of a list of repeats, after the record's name.
import type { Described } from "../../summary/longest.js";
import type { ListedRun } from "../data.js";
import { type Child, element } from "./dom.js";
import { copiesOf, cut, number, visible } from "./words.js";

export type Listed = Omit<Described, "file"> & Pick<ListedRun, "approximate" | "member">;

export interface Column {
  heading: string;
  sortKey(row: Listed): number | string;
  cell(row: Listed): Child;
}

const numeric = (heading: string, sortKey: (row: Listed) => number, write = number): Column => ({
  heading,
  sortKey,
  cell: (row) => write(sortKey(row)),
});

const spanOf = ({ approximate, member, length }: Listed): number => approximate?.span ?? member?.length ?? length;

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

export const RUN_COLUMNS = [...SHARED, unitColumn("Unit", 60)];

export const APPROXIMATE_COLUMNS = [
  ...SHARED,
  numeric("Score", (row) => row.approximate?.score ?? 0),
  numeric(
    "Identity",
    (row) => row.approximate?.identity ?? 0,
    (thousandths) => `${(thousandths / 10).toFixed(1)}%`,
  ),
  unitColumn("Consensus unit", 40),
];
