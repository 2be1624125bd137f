// The satellite families: a table, a picture of where they lie, and what both leave out.
import type { Family } from "../../families/family.js";
import { FAMILY_FORMATS } from "../../families/formats.js";
import { shareOfKnown } from "../../summary/unknown.js";
import type { Findings, Search } from "../data.js";
import type { ListedFamilies } from "../families.js";
import { button, type Child, element, focusRow, note, redrawn, section, table } from "./dom.js";
import { figureDownloads, fileName, save } from "./downloads.js";
import { drawFamilies, PALE } from "./family-figure.js";
import { familyMark, MARK_WIDTH, OTHERS } from "./family-marks.js";
import { openingRow } from "./opening-row.js";
import { shape } from "./svg.js";
import { counted, cut, number, percent } from "./words.js";

const HEADINGS = ["Family", "Monomer (bp)", "Higher order (bp)", "Arrays", "Bases", "Share", "Consensus"];
const SHOWN_BASES = 40;
const MORE_ROWS = 100;
const TO_LIST_ALL = "“repetend families --min-bases 0” lists all.";

const inNumber = (count: number): string => `${number(count)} ${count === 1 ? "family" : "families"}`;
const sentences = (...parts: (string | false)[]) => note(parts.filter(Boolean).join(" "));

function rowOf({ family, period, higherOrder, arrays, bases, unit }: Family, rank: number, known: number): HTMLElement {
  const cells = [
    number(period),
    higherOrder ? `${number(higherOrder)} (${Math.round(higherOrder / period)} monomers)` : "–",
    number(arrays),
    number(bases),
    percent(shareOfKnown(bases, known)),
    element("code", {}, cut(unit, SHOWN_BASES)),
  ];
  const row = openingRow(family, cells, () => [element("code", { className: "unit" }, unit)]);
  const size = { width: MARK_WIDTH, height: MARK_WIDTH, "aria-hidden": "true" };
  row.querySelector("button")?.prepend(shape("svg", size, familyMark(rank, MARK_WIDTH / 2, MARK_WIDTH / 2)));
  return row;
}

function tableOf({ listed }: ListedFamilies, data: Findings): Child[] {
  const node = table(HEADINGS, []);
  const [body] = node.tBodies;
  const more = button("", () => {
    const first = body.querySelectorAll(".opens").length;
    add(first, MORE_ROWS);
    focusRow(body.querySelectorAll<HTMLElement>(".opens")[first]);
  });
  function add(first: number, count: number): void {
    body.append(...listed.slice(first, first + count).map((family, at) => rowOf(family, first + at, data.known)));
    more.hidden = listed.length <= first + count;
    more.textContent = `Show more of the ${inNumber(listed.length)}`;
  }
  add(0, OTHERS);
  const saver = (format: string) =>
    button(`Download ${format.toUpperCase()}`, () =>
      save(
        `${fileName(data, "families")}.${format}`,
        new Blob([FAMILY_FORMATS[format](listed)], { type: "text/plain" }),
      ),
    );
  return [
    element("div", { className: "scrolls" }, node),
    element("div", { className: "downloads" }, more, saver("tsv"), saver("fasta")),
  ];
}

const leftOutOfTable = ({ leftOut, unlisted }: ListedFamilies): string =>
  [
    leftOut.families > 0 &&
      `Left out: ${inNumber(leftOut.families)} of fewer than ${counted(leftOut.minBases, "base")}, with ${counted(leftOut.bases, "base")} in all.`,
    unlisted.families > 0 &&
      `The table and its files have no room for ${inNumber(unlisted.families)} more, with ${counted(unlisted.bases, "base")}.`,
    leftOut.families + unlisted.families > 0 && TO_LIST_ALL,
  ]
    .filter(Boolean)
    .join(" ");

const tableCaption = (families: ListedFamilies, { maxPeriod }: Search) =>
  sentences(
    "A family is the repeats whose units are alike, on either strand. Each base counts for one family.",
    `A higher order is named if such periods cover a quarter of the family; none above ${number(maxPeriod)} bp was searched for.`,
    leftOutOfTable(families),
    `For the same names as here, give “repetend families” this page’s options, with --max-period ${maxPeriod}.`,
  );

function pictureOf(families: ListedFamilies, data: Findings): Child[] {
  const { records, placedRecords, leastLength } = families;
  const tooShort = leastLength > 0 && `Arrays shorter than ${counted(leastLength, "base")} are not drawn.`;
  if (records.length === 0) return [sentences(tooShort)];
  const box = element("div", { className: "places" });
  redrawn(box, () => box.replaceChildren(drawFamilies(families, data.hasRegions, box.clientWidth)));
  return [
    box,
    figureDownloads(() => fileName(data, "families"), box),
    sentences(
      `An array is drawn at least one pixel wide. One that is much narrower, and shorter than ${counted(PALE.belowBases, "base")}, is pale.`,
      data.hasRegions && "Only the regions were searched, and the axis spans their arrays.",
      records.length < placedRecords &&
        `Drawn are the ${records.length} records with the most bases in these families, of ${number(data.records)}.`,
      records.length === placedRecords &&
        placedRecords < data.records &&
        `Left out: ${counted(data.records - placedRecords, "record")} with nothing to draw.`,
      tooShort,
    ),
  ];
}

export function familiesSection(data: Findings): Child {
  const { families, search } = data;
  if (!families || !search) return "";
  const parts =
    families.listed.length === 0
      ? [note(`No family has ${counted(families.leftOut.minBases, "base")} or more. ${TO_LIST_ALL}`)]
      : [...tableOf(families, data), tableCaption(families, search), ...pictureOf(families, data)];
  return section("families", "Satellite families", ...parts);
}
