// The copies of a run under one another. A run is exact, so its unit spells every copy.
import type { ListedRun } from "../data.js";
import { element, note } from "./dom.js";
import { counted, number, visible } from "./words.js";

const FIRST_COPIES = 5;

export function alignedCopies(run: ListedRun, separator: string): HTMLElement {
  const { period, unit, spelled, before = "", after = "", member } = run;
  const { start, length } = member ?? run;
  const symbols = separator ? unit.split(separator) : [...unit];
  const copies = Math.ceil(length / period);
  const line = (label: string, text: string, className = "") =>
    element("div", { className }, element("span", {}, label), element("code", {}, visible(text)));
  const copy = (index: number) => {
    const count = Math.min(period, length - index * period);
    return line(number(start + index * period), count > spelled ? unit : symbols.slice(0, count).join(separator));
  };
  const skipped = copies - FIRST_COPIES - 2;
  const lines =
    skipped > 1
      ? [
          ...Array.from({ length: FIRST_COPIES }, (_, index) => copy(index)),
          line("⋮", `the same, ${counted(skipped, "more time")}`, "flank"),
          copy(copies - 2),
          copy(copies - 1),
        ]
      : Array.from({ length: copies }, (_, index) => copy(index));
  const aligned = element(
    "div",
    { className: "copies", tabIndex: 0, role: "group", ariaLabel: "Aligned copies" },
    before && line("before", before, "flank"),
    ...lines,
    after && line("after", after, "flank"),
  );
  if (!member) return aligned;
  const place = `${number(start)}–${number(start + length)}`;
  return element("div", {}, note(`This row joins several runs. Shown is the longest, at ${place}.`), aligned);
}
