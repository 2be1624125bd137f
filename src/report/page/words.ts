// Numbers and units as the page writes them.
import type { SymbolName } from "../data.js";

export const number = (value: number): string => value.toLocaleString("en-US");
export const counted = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
export const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;
export const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Cut and not rounded, as in the command's rows. */
export const copiesOf = (length: number, period: number): string =>
  (Math.floor((100 * length) / period) / 100).toFixed(2);

/** Controls, and bytes that are no character, as one visible character each, so that copies stay aligned. */
export const visible = (text: string): string =>
  text.replace(/[\p{Cc}\udc80-\udcff]/gu, (char) =>
    char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : "\ufffd",
  );

/** The unit for an axis that reaches this far. */
export function axisUnit(reach: number, symbol: SymbolName): { size: number; name: string } {
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(reach / 2) / 3)));
  const names =
    symbol === "base"
      ? ["bp", "kb", "Mb", "Gb"]
      : ["", "thousand ", "million ", "billion "].map((many) => `${many}${symbol}s`);
  return { size: 1000 ** step, name: names[step] };
}

/** 1, 2, 5, 10 and so on, or only the powers of ten where those would be too many. */
export function periodTicks(greatest: number, most: number): number[] {
  const ticks = (steps: number[]) =>
    Array.from({ length: 10 }, (_, power) => steps.map((step) => step * 10 ** power))
      .flat()
      .filter((tick) => tick <= greatest);
  return ticks([1, 2, 5]).length <= most ? ticks([1, 2, 5]) : ticks([1]);
}

export const shortNumber = (value: number): string =>
  value < 10_000 ? number(value) : value.toLocaleString("en-US", { notation: "compact" });
