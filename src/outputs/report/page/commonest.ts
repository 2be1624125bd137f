// The tables of the commonest single periods and motif classes.
import { shareOfKnown } from "../../summary/unknown.js";
import type { Findings, ListedRun, Noun } from "../data.js";
import { bar, button, element, note, section, table } from "./dom.js";
import { openingRow } from "./opening-row.js";
import { capitalized, counted, cut, number, percent, visible } from "./words.js";

const SHOWN_ROWS = 10;
const SHOWN_UNIT = 24;

export function commonestPeriodsSection(
  { commonestPeriods, known, symbolName }: Findings,
  noun: Noun,
  reveal: (run: ListedRun) => void,
): HTMLElement {
  const rows = commonestPeriods.slice(0, SHOWN_ROWS).map(({ period, runs, covered, example }) => {
    const unit = visible(example?.unit ?? "");
    const cells = [number(runs), number(covered), percent(shareOfKnown(covered, known))];
    return openingRow(number(period), [...cells, element("code", {}, cut(unit, SHOWN_UNIT))], () =>
      example
        ? [
            element("code", { className: "unit" }, unit),
            note(
              `From ${example.name}: ${number(example.start)}–${number(example.end)}, ${counted(example.length, symbolName)}.`,
            ),
            button("Show on the map", () => reveal(example)),
          ]
        : [],
    );
  });
  const list = table(["Period", capitalized(`${noun}s`), "Covered", "Share", "Unit"], []);
  list.tBodies[0].append(...rows);
  return section(
    "commonest",
    "Commonest periods",
    element("div", { className: "scrolls" }, list),
    note(`The periods that cover most, each with the unit of its longest ${noun}. Open a row for the whole unit.`),
  );
}

export function classesSection({ classes, maxClassPeriod, symbolName }: Findings, noun: Noun): HTMLElement {
  const rows = classes
    .slice(0, SHOWN_ROWS)
    .map((entry) => [
      element("code", {}, entry.class),
      bar(entry.runs / classes[0].runs),
      number(entry.runs),
      number(entry.symbols),
    ]);
  return section(
    "classes",
    "Commonest motif classes",
    table(["Class", "", capitalized(`${noun}s`), capitalized(`${symbolName}s`)], rows),
    note(`A class joins the rotations of a unit and of its reverse complement. Periods up to ${maxClassPeriod}.`),
  );
}
