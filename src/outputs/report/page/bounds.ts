// Reads the From and To fields.
import type { Track } from "../tracks.js";
import { cut, number } from "./words.js";

const POSITION = /^(\d{1,3}(?:[, ]\d{3})+|\d+|(?=\.\d))(\.\d+)?(?:e(\d))?\s*([kmg]?)(?:bp?)?$/i;

export function readPosition(text: string): number | undefined {
  const match = POSITION.exec(text.trim());
  if (!match) return undefined;
  const [, whole, fraction = "", power = 0, prefix] = match;
  const exponent = Number(power) + 3 * ["", "k", "m", "g"].indexOf(prefix.toLowerCase());
  const position = Number(`${whole.replace(/\D/g, "")}${fraction}e${exponent}`);
  return Number.isInteger(position) ? position : undefined;
}

/** An empty field is that end of the map. There is a remark wherever the bounds are not those typed. */
export function readBounds(
  texts: string[],
  { from: first, length }: Pick<Track, "from" | "length">,
): { bounds?: number[]; remark: string } {
  const last = first + length;
  const [from, to] = texts.map((text, at) => (text.trim() ? readPosition(text) : [first, last][at]));
  if (from === undefined || to === undefined) {
    const text = cut(texts[from === undefined ? 0 : 1], 30);
    return { remark: `“${text}” is no position. Write one as 50000, 50,000 or 50 kb.` };
  }
  const reach = `This map reaches from ${number(first)} to ${number(last)}`;
  if (from >= last || to <= first) return { remark: `${reach}, so the view was not changed.` };
  const bounds = [Math.max(first, from), to > from ? Math.min(last, to) : last];
  if (to <= from) return { bounds, remark: "To must be past From, so the view now reaches to the end of the map." };
  return { bounds, remark: from < first || to > last ? `${reach}, so the view was cut to that.` : "" };
}
