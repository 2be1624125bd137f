// A short text with its next-smaller-suffix arcs under both orders, and below it each run with its root.
import { type Child, element, note, section } from "../src/outputs/report/page/dom.js";
import { counted, visible } from "../src/outputs/report/page/words.js";
import { type Explained, ORDERS, type OrderName, type RootedRun } from "./roots.js";

const STEP = 26;
const ROW = 30;
/** From the middle of the text to the feet of the arcs. */
const CLEARANCE = 32;
const LABEL_ROOM = 22;
const ORDER_LABELS: Record<OrderName, string> = { given: "usual order (a < b)", reversed: "reversed order (b < a)" };

function shape(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

const left = (position: number): number => 4 + STEP * position;
const middle = (position: number): number => left(position + 0.5);
const arcHeight = (span: number): number => 15 * span ** 0.6;
const shown = (symbols: string[]): string => visible(symbols.join("")).replaceAll(" ", "␣");

const box = (from: number, to: number, y: number, className: string) =>
  shape("rect", { x: left(from), y: y - 12, width: STEP * (to - from), height: 24, rx: 3, class: className });

const letters = (symbols: string[], from: number, y: number) =>
  symbols.map((symbol, at) => shape("text", { x: middle(from + at), y: y + 5 }, shown([symbol])));

/** The usual order is above the text. The head of the arrow is at the next smaller suffix. */
function arc(from: number, to: number, order: OrderName, className = ""): SVGElement {
  const side = order === "given" ? -1 : 1;
  const [foot, x1, x2] = [side * CLEARANCE, middle(from) + 3, middle(to) - 3];
  const bend = foot + (side * arcHeight(to - from) * 4) / 3;
  const d = `M${x1},${foot}C${x1},${bend} ${x2},${bend} ${x2},${foot}m-3.5,${side * 5}L${x2},${foot}l2.5,${side * 5.5}`;
  return shape("path", { d, class: `arc ${order} ${className}` });
}

function runRow({ start, end, period, root, order }: RootedRun, symbols: string[], y: number): SVGElement {
  const label = `${start}–${end}, period ${period}`;
  const copies = Array.from({ length: Math.ceil((end - start) / period) }, (_, copy) => start + copy * period);
  return shape(
    "g",
    { class: `run ${order}`, tabindex: 0, role: "button", "aria-label": `Run ${label}, root at ${root}` },
    ...copies.map((from) => box(from, Math.min(end, from + period), y, "copy")),
    box(root, root + period, y, "root"),
    ...letters(symbols.slice(start, end), start, y),
    shape("text", { x: left(end) + 8, y: y + 4, class: "label" }, label),
  );
}

/** The root, its arc, and the stretches that match on either side of the arc's two ends. */
function highlight({ start, end, period, root, order }: RootedRun): SVGElement[] {
  const line = (from: number, to: number, y: number, side: string) =>
    shape("line", { x1: left(from) + 2, x2: left(to) - 2, y1: y, y2: y, class: `extension ${side}` });
  const matches = [0, period].flatMap((shift) => {
    const y = shift === 0 ? 17 : 24;
    return [
      ...(root > start ? [line(start + shift, root + shift, y, "left")] : []),
      line(root + shift, end - period + shift, y, "right"),
    ];
  });
  return [box(root, root + period, 0, `root ${order}`), arc(root, root + period, order, "chosen"), ...matches];
}

function explanation({ start, end, period, root, order }: RootedRun, symbols: string[]): Child[] {
  const [before, after] = [root - start, end - root - period];
  return [
    `Under the ${ORDER_LABELS[order]}, the next smaller suffix after position ${root} starts at ${root + period}. The Lyndon word between them, `,
    element("code", {}, shown(symbols.slice(root, root + period))),
    `, is the root. From these two positions the text matches for ${counted(before, "character")} to the left (dashed) and ${after} to the right (solid). `,
    `As ${before} + ${after} is at least the period ${period}, the stretch from ${start} to ${end} is a run.`,
  ];
}

export function figure({ symbols, nextSmaller, runs }: Explained): HTMLElement {
  const [above, below] = ORDERS.map(
    (order) => CLEARANCE + LABEL_ROOM + arcHeight(Math.max(...nextSmaller[order].map((next, at) => next - at))),
  );
  const [chosen, words] = [shape("g", {}), element("p", { id: "explanation", role: "status" })];
  const rows = runs.map((run, row) => runRow(run, symbols, below + ROW * (row + 1)));
  function choose(index: number): void {
    chosen.replaceChildren(...highlight(runs[index]));
    words.replaceChildren(...explanation(runs[index], symbols));
    for (const [at, row] of rows.entries()) row.ariaPressed = String(at === index);
  }
  for (const [index, row] of rows.entries()) row.onfocus = row.onpointerenter = () => choose(index);
  const lengths = runs.map(({ start, end }) => end - start);
  if (runs.length > 0) choose(lengths.indexOf(Math.max(...lengths)));
  else words.append("This text has no runs: no arc's ends match for as far as the arc is long.");

  const [width, height] = [Math.max(left(symbols.length) + 130, 300), above + below + ROW * (runs.length + 1)];
  const svg = shape(
    "svg",
    { width, height, viewBox: `0 ${-above} ${width} ${height}` },
    ...ORDERS.flatMap((order) => [
      shape(
        "text",
        { x: left(0), y: order === "given" ? 14 - above : below - 4, class: `label ${order}` },
        `Next smaller suffix, ${ORDER_LABELS[order]}`,
      ),
      ...Array.from(nextSmaller[order], (next, at) => arc(at, next, order)),
    ]),
    chosen,
    ...letters(symbols, 0, 0),
    ...[...symbols, ""].map((_, at) => shape("text", { x: middle(at), y: -18, class: "index" }, String(at))),
    shape("text", { x: middle(symbols.length) - 10, y: 4, class: "label" }, "end"),
    ...rows,
  );
  return section(
    "figure",
    `${counted(runs.length, "run")}, and how the algorithm finds them`,
    words,
    element("div", { className: "scrolls" }, svg),
    note(
      "Each row is a run, cut into its copies, with its root shaded. Point at one, or reach it with Tab. As in the paper, the end of the text is the least symbol under both orders.",
    ),
  );
}
