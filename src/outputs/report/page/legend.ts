// A legend inside a figure's own SVG, so that a saved figure has it too.
import { shape } from "./svg.js";

/** Drawn from 0, 0, in one line of the legend. */
export interface LegendEntry {
  width: number;
  parts: SVGElement[];
}

const LINE_HEIGHT = 32;
const SPACING = 22;
const SAMPLE = { y: 3, height: 11 };
const RAMP_WIDTH = 150;

/** A little generous, at the figures' font size. */
export const textWidth = (text: string): number => 5.9 * text.length;

const label = (x: number, text: string) => shape("text", { x, y: 13, "text-anchor": "start" }, text);

export const remark = (text: string): LegendEntry => ({ width: textWidth(text), parts: [label(0, text)] });

export function swatch(text: string, paint: Record<string, string | number>): LegendEntry {
  return { width: 22 + textWidth(text), parts: [shape("rect", { ...SAMPLE, width: 16, ...paint }), label(22, text)] };
}

/** Colours and ticks are each evenly spaced. */
export function ramp(text: string, colours: string[], ticks: string[]): LegendEntry {
  const x = textWidth(text) + 16;
  const stops = colours.map((colour, at) => shape("stop", { offset: at / (colours.length - 1), "stop-color": colour }));
  const tick = (name: string, at: number) =>
    shape("text", { x: x + (RAMP_WIDTH * at) / (ticks.length - 1), y: 25, "font-size": 10 }, name);
  return {
    width: x + RAMP_WIDTH + 12,
    parts: [
      label(0, text),
      shape("linearGradient", { id: "ramp" }, ...stops),
      shape("rect", { ...SAMPLE, x, width: RAMP_WIDTH, fill: "url(#ramp)" }),
      ...ticks.map(tick),
    ],
  };
}

/** Sets the entries from `left` on, in as many lines as a figure of this width needs. */
export function legend(entries: LegendEntry[], left: number, width: number): { node: SVGElement; height: number } {
  if (entries.some((entry) => left + entry.width > width)) left = 0;
  let [x, y] = [left, 0];
  const placed = entries.map((entry) => {
    if (x > left && x + entry.width > width) [x, y] = [left, y + LINE_HEIGHT];
    const group = shape("g", { transform: `translate(${x},${y})` }, ...entry.parts);
    x += entry.width + SPACING;
    return group;
  });
  return { node: shape("g", { "aria-label": "legend" }, ...placed), height: entries.length > 0 ? y + LINE_HEIGHT : 0 };
}
