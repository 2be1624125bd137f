// A row as `find -f bed` writes it.
import { BED_TEXT } from "../rows/escapes.js";
import type { ListedRun } from "./data.js";

export const bedLine = ({ name, bedName = name, start, end, unit }: ListedRun): string =>
  `${bedName}\t${start}\t${end}\t${BED_TEXT.apply(unit)}\n`;
