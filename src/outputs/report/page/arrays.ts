// Names the monomer and the higher order of the longest arrays that have both, unless the table of families does.
import type { Family } from "../../families/family.js";
import type { Findings } from "../data.js";
import { type HigherOrderArray, higherOrderOf } from "../higher-order.js";
import { lociOf } from "../loci.js";
import { button, type Child, element, focusRow, note } from "./dom.js";
import type { RepeatMap } from "./map.js";
import { number, percent } from "./words.js";

const FIRST_ARRAYS = 3;
const MORE_ARRAYS = 30;
/** Microsatellites and short arrays would crowd out the satellites. The table still has both of their rows. */
const LEAST_LENGTH = 1000;
const LEAST_MONOMER = 5;

function lineOf({ whole, monomer, higherOrder, times, share }: HigherOrderArray, map: RepeatMap): HTMLElement {
  const place = `${whole.name}: ${number(whole.start)}–${number(whole.end)}`;
  const reading = (name: string, period: number, more = "") =>
    element("span", {}, `${name} `, element("strong", {}, `${number(period)} bp`), more, " ");
  return element(
    "li",
    {},
    reading("Monomer", monomer.period),
    reading(
      "Higher order",
      higherOrder.period,
      ` (${times} monomers${share < 0.995 ? `, in ${percent(share)} of the array` : ""})`,
    ),
    element("button", { type: "button", className: "place", title: place, onclick: () => map.reveal(whole) }, place),
  );
}

/** Rows of one array differ in period by a few bases. */
const isAbout = (period: number, other: number | null): boolean => Math.abs(period - (other ?? 0)) <= 0.02 * period;

const isToldBy = (family: Family, { monomer, higherOrder }: HigherOrderArray): boolean =>
  isAbout(monomer.period, family.period) && isAbout(higherOrder.period, family.higherOrder);

export function arraysSection({ longest, families }: Findings, map: RepeatMap): Child {
  const all = [...lociOf(longest)]
    .filter(([{ length }]) => length >= LEAST_LENGTH)
    .flatMap(([head, others]) => higherOrderOf(head, others) ?? [])
    .filter(({ monomer }) => monomer.period >= LEAST_MONOMER);
  const arrays = all.filter((array) => !families?.listed.some((family) => isToldBy(family, array)));
  const title = `${arrays.length < all.length ? "Other arrays" : "Arrays"} with a higher order`;
  if (arrays.length === 0) return "";
  const list = element("ul");
  const status = element("span");
  const more = button("Show more arrays", () => {
    const first = list.children.length;
    add(MORE_ARRAYS);
    focusRow(list.children[first] as HTMLElement);
  });
  const rest = note(status, more);
  function add(count: number): void {
    list.append(...arrays.slice(list.children.length, list.children.length + count).map((array) => lineOf(array, map)));
    status.textContent = `The longest ${list.children.length} of ${number(arrays.length)} that span ${number(LEAST_LENGTH)} bases or more. `;
    rest.hidden = list.children.length === arrays.length;
  }
  add(FIRST_ARRAYS);
  return element("section", { id: "arrays" }, element("h2", {}, title), list, rest);
}
