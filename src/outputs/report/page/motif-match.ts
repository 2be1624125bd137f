// Whether a unit is one of some motifs, as for --motif: in any rotation, and in DNA on either strand.
import { utf8 } from "../../../bytes/encoding.js";
import { motifSymbols, rootOf } from "../../../filters/motifs.js";
import { motifOf } from "../../../units/classes.js";
import type { ListedRun, SymbolName } from "../data.js";

const BASES = /^[ACGTU]+$/;
const BORDER = "\n\0";

export const motifsIn = (text: string): string[] =>
  text
    .split(",")
    .map((motif) => motif.trim())
    .filter(Boolean);

export function motifTest(motifs: string[], symbol: SymbolName): (row: Pick<ListedRun, "unit" | "period">) => boolean {
  const by = symbol === "word" || symbol === "line" || symbol === "byte" ? symbol : undefined;
  const mayBeDna = symbol === "base" || symbol === "symbol";
  const folded = (text: string) => motifSymbols(text, symbol === "base" ? "dna" : "text", by);
  const classOf = (text: string) => mayBeDna && BASES.test(text) && motifOf(utf8(text)).class;
  const tests = motifs.map((motif) => {
    const root = rootOf(folded(motif));
    const rotations = BORDER + [...root, ...root].join(BORDER) + BORDER;
    const dnaClass = classOf(root.join("").toUpperCase());
    return (unit: string, period: number) =>
      period === root.length &&
      (rotations.includes(BORDER + folded(unit).join(BORDER) + BORDER) || (dnaClass && dnaClass === classOf(unit)));
  });
  return ({ unit, period }) => tests.some((test) => test(unit, period));
}
