// Builds parts of a figure. A string only ever becomes a text node or an attribute's value, never markup.
import type { Child } from "./dom.js";

export function shape(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}
