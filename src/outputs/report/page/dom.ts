// Builds elements. A string only ever becomes a text node, never markup.

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const button = (text: string, onclick: () => void) => element("button", { type: "button", onclick }, text);
export const labelled = (text: string, control: HTMLElement) =>
  element("label", {}, element("span", {}, text), control);
export const note = (...children: Child[]) => element("p", { className: "note" }, ...children);
export const section = (id: string, title: string, ...children: Child[]) =>
  element("section", { id }, element("h2", {}, title), ...children);

/** Keeps the keyboard's place when a button has added rows, and may itself be gone. */
export function focusRow(row: HTMLElement | undefined): void {
  if (!row) return;
  row.tabIndex = -1;
  (row.querySelector("button") ?? row).focus();
}

export function bar(share: number): HTMLElement {
  const node = element("div", { className: "bar" });
  node.style.width = `${100 * share}%`;
  return node;
}

export const tableRow = (cells: Child[]) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));

export function table(headings: string[], rows: Child[][]): HTMLTableElement {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  return element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows.map(tableRow)));
}

/** Calls `draw` once the box is laid out, and again when its width or the colour scheme changes. */
export function redrawn(box: HTMLElement, draw: () => void): void {
  let width = 0;
  new ResizeObserver(() => {
    if (box.clientWidth === width) return;
    width = box.clientWidth;
    if (width > 0) requestAnimationFrame(draw);
  }).observe(box);
  darkScheme.addEventListener("change", draw);
}

export const darkScheme = matchMedia("(prefers-color-scheme: dark)");
