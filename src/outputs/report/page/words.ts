// Numbers and text as the page writes them.
import type { Search, SymbolName } from "../data.js";

export const number = (value: number): string => value.toLocaleString("en-US");
export const counted = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
export const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;
export const cut = (text: string, most: number): string =>
  text.length > most ? `${[...text].slice(0, most).join("")}…` : text;
export const unknownLetter = (symbol: SymbolName): string => (symbol === "residue" ? "X" : "N");
export const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Cut and not rounded, as in the command's rows. */
export const copiesOf = (length: number, period: number): string =>
  (Math.floor((100 * length) / period) / 100).toFixed(2);

export function searchInWords({ scores, minScore, maxPeriod, isSensitive, minBits, maxUnknown }: Search): string {
  const sentences = [
    isSensitive && "The search was sensitive, so it finds old repeats too.",
    `A match scores +${scores.match}, a mismatch −${scores.mismatch}, and each inserted or deleted base −${scores.gap}.`,
    `A repeat scores at least ${number(minScore)}, and has a period of at most ${number(maxPeriod)}.`,
    minBits > 0 && `It has at least ${counted(minBits, "bit")}: the more bits, the less likely it is chance.`,
    maxUnknown > 0
      ? `Unknown letters such as N count as mismatches, and more than ${maxUnknown} in a row end a repeat.`
      : isSensitive && "An unknown letter such as N ends a repeat.",
  ];
  return sentences.filter(Boolean).join(" ");
}

/** Controls, and bytes that are no character, as one visible character each, so that copies stay aligned. */
export const visible = (text: string): string =>
  text.replace(/[\p{Cc}\udc80-\udcff]/gu, (char) =>
    char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : "\ufffd",
  );
